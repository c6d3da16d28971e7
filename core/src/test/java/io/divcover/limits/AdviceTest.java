package io.divcover.limits;

import static io.divcover.limits.Change.Parameter.CELLS;
import static io.divcover.limits.Change.Parameter.COMPARED_LENGTH;
import static io.divcover.limits.Change.Parameter.DRIVER_HEAP;
import static io.divcover.limits.Change.Parameter.EPSILON;
import static io.divcover.limits.Change.Parameter.EXECUTOR_HEAP;
import static io.divcover.limits.Change.Parameter.LANDMARKS;
import static io.divcover.limits.Change.Parameter.MAX_DIM;
import static io.divcover.limits.Change.Parameter.MAX_SIMPLICES;
import static io.divcover.limits.Change.Parameter.MIN_LENGTH;
import static io.divcover.limits.Change.Parameter.POINTS;
import static io.divcover.limits.Change.Parameter.THRESHOLD;
import static io.divcover.limits.Change.lower;
import static io.divcover.limits.Change.to;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class AdviceTest {
  private static Shortage memory(Change... changes) {
    return MemoryBudget.shortage(1000 << 20, 500 << 20, List.of(changes));
  }

  private static void assertAdvises(String remedy, Change... changes) {
    assertThat(Advice.on(memory(changes)))
        .isEqualTo(
            "The reduction needs about 1,000 MB or more, and the memory limit leaves it 500 MB. "
                + remedy
                + "; or give Spark more, as in --driver-memory 3g.");
  }

  @Test
  void theChangesMakeOneSentence() {
    assertAdvises(
        "Pass --landmarks 1200, or a --threshold such as 0.25, or --epsilon 0.5; or lower --max-dim",
        to(LANDMARKS, 1200),
        new Change(THRESHOLD, Change.Direction.INTRODUCE, 0.25),
        to(EPSILON, 0.5),
        lower(MAX_DIM));
    assertAdvises("Pass a lower --threshold, or lower --max-dim", lower(THRESHOLD), lower(MAX_DIM));
    assertAdvises("Use a run with fewer --landmarks", lower(LANDMARKS));
    assertAdvises(
        "Pass a lower --max-simplices or --max-dim", lower(MAX_SIMPLICES), lower(MAX_DIM));
    assertAdvises(
        "Pass a lower --max-simplices, or fewer --cells", lower(MAX_SIMPLICES), lower(CELLS));
    assertAdvises(
        "Use `divcover rips`, or pass fewer points or a lower --max-dim",
        lower(POINTS),
        lower(MAX_DIM));
  }

  @Test
  void callersAmendTheShortageAndNotItsWords() {
    LimitException refusal =
        LimitException.of(memory(lower(THRESHOLD)))
            .after("Group a: ")
            .amended(shortage -> shortage.preferring(to(THRESHOLD, 2)))
            .amended(shortage -> shortage.moving(DRIVER_HEAP, EXECUTOR_HEAP));

    assertThat(refusal.messageIn(Terms.COMMAND_LINE))
        .startsWith("Group a: The reduction needs")
        .endsWith(
            "Pass --threshold 2, which allows smaller tiles and joins; or give Spark more, as in --executor-memory 3g.");
    assertThat(refusal).hasMessageContainingAll("threshold(2)", "spark.executor.memory=3g");
  }

  @Test
  void tooManyBarsHaveOtherAdviceInAComparison() {
    Shortage bars =
        Shortage.of(
            Shortage.Resource.BARS, 2000, 1000, to(MIN_LENGTH, 0.5), MemoryBudget.heapFor(1));

    assertThat(Advice.on(bars))
        .isEqualTo(
            "The run has 2,000 bars, and the driver's memory holds 1,000. Work on them in Spark, with allBarsFrame(); or run with a --min-length, such as 0.5; or give Spark more, as in --driver-memory 1g.");
    assertThat(Advice.on(bars.moving(MIN_LENGTH, COMPARED_LENGTH)))
        .contains("holds 1,000. Give compare a --min-length, such as 0.5; or give");
  }
}

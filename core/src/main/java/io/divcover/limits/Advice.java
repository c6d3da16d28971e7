package io.divcover.limits;

import io.divcover.limits.Change.Direction;
import io.divcover.limits.Change.Parameter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;

/** Puts a {@link Shortage} into words, with flags that {@link Terms} can translate. */
final class Advice {
  private final Shortage shortage;
  private final List<Change> changes;
  private final String needed;
  private final String allowed;

  private Advice(Shortage shortage) {
    this.shortage = shortage;
    changes = shortage.changes();
    needed = Limits.count((long) shortage.needed());
    allowed = Limits.count((long) shortage.allowed());
  }

  static String on(Shortage shortage) {
    Advice advice = new Advice(shortage);
    return advice.problem() + ". " + advice.remedy() + ".";
  }

  private String problem() {
    return switch (shortage.resource()) {
      case MEMORY ->
          "The reduction needs about %s or more, and the memory limit leaves it %s"
              .formatted(Limits.megabytes(shortage.needed()), Limits.megabytes(shortage.allowed()));
      case HEAP ->
          "The reduction does not fit beside the other data in a heap of "
              + Limits.megabytes(shortage.allowed());
      case HEAP_FOR_DATA ->
          "The data does not fit Java's heap of " + Limits.megabytes(shortage.allowed());
      case ARRAY_LENGTH ->
          "The reduction needs a list of more than " + allowed + " simplices, which is the limit";
      case DIMENSIONS -> "--max-dim " + (long) shortage.needed() + " is above the limit";
      case FIELD_SIZE -> "--field " + (long) shortage.needed() + " is above the limit";
      case COVER_LEVELS -> "The cover would be more than " + allowed + " levels deep";
      case COVER_SIMPLICES -> "The cover's nerve passes the limit of " + allowed + " simplices";
      case CECH_SIMPLICES ->
          "The Čech nerve of %s points at --max-dim %s passes the limit of --max-simplices %s, which allows %s points"
              .formatted(
                  given(Parameter.POINTS),
                  given(Parameter.MAX_DIM),
                  allowed,
                  Limits.count((long) changes.get(0).value()));
      case RIPS_LANDMARKS -> needed + " landmarks are above the limit";
      case RIPS_SIMPLICES ->
          "The Rips complex has about %s simplices or more in one dimension, and the limit is %s"
              .formatted(
                  new BigDecimal(shortage.needed(), new MathContext(2, RoundingMode.DOWN))
                      .toString()
                      .replace("E+", "e"),
                  allowed);
      case SIMPLEX_BITS ->
          "The simplices of %s landmarks at --max-dim %s pass the limit of what 64 bits can number"
              .formatted(given(Parameter.LANDMARKS), given(Parameter.MAX_DIM));
      case ALPHA_LANDMARKS -> "The limit is " + allowed + " landmarks";
      case LANDMARKS_FOR_ERROR ->
          "--error %s may need up to %s landmarks, and %s %s"
              .formatted(
                  Limits.scale(shortage.given().get(Parameter.ERROR)),
                  needed,
                  shortage.allowed() == Limits.ALPHA_LANDMARKS
                      ? "the limit is"
                      : "the memory holds",
                  allowed);
      case TETRAHEDRA ->
          "The triangulation grows with the square of the points, as it does for two skew lines: the first %s make %s tetrahedra"
              .formatted(given(Parameter.POINTS), needed);
      case TILES ->
          "These %s points cannot be cut into tiles of %s"
              .formatted(about(shortage.needed()), allowed);
      case JOIN ->
          "Some %s of the %s points would reach one join of the tiles, which holds %s. Too many lie on large empty balls, as those of a smooth closed surface do"
              .formatted(
                  Limits.count(
                      new BigDecimal(shortage.needed(), new MathContext(2, RoundingMode.DOWN))
                          .longValue()),
                  about(shortage.given().get(Parameter.POINTS)),
                  allowed);
      case BARS ->
          "The run has %s, and the driver's memory holds %s"
              .formatted(Limits.count((long) shortage.needed(), "bar"), allowed);
    };
  }

  /** A number of points, with two digits if it comes from a sample. */
  private String about(double points) {
    return shortage.given().containsKey(Parameter.SAMPLE)
        ? "about " + Limits.count(new BigDecimal(points, new MathContext(2)).longValue())
        : Limits.count((long) points);
  }

  private String remedy() {
    return switch (shortage.resource()) {
      case MEMORY, HEAP, ARRAY_LENGTH, RIPS_SIMPLICES, LANDMARKS_FOR_ERROR, BARS -> alternatives();
      case HEAP_FOR_DATA -> "Pass less of it" + further(changes.get(0));
      case TETRAHEDRA -> alternatives() + ", or use rips";
      case DIMENSIONS -> "Pass at most " + (long) shortage.allowed();
      case FIELD_SIZE -> "Pass a prime up to " + (long) shortage.allowed();
      case COVER_LEVELS -> "Pass a larger --resolution or fewer --cells";
      case COVER_SIMPLICES ->
          "Use fewer or smaller members or a lower maxDim, or raise maxSimplices and the heap";
      case CECH_SIMPLICES ->
          "Use `divcover rips` or `divcover nerve`, or pass fewer points"
              + (changes.size() > 1 ? " or --max-simplices " + (long) changes.get(1).value() : "");
      case RIPS_LANDMARKS -> "Pass --landmarks " + (long) shortage.allowed() + " or fewer";
      case SIMPLEX_BITS ->
          (changes.size() > 1 ? first(changes.get(0)) + " or" : "Pass") + " a lower --max-dim";
      case ALPHA_LANDMARKS -> "Pass a lower --landmarks";
      case TILES -> "Raise --tile-points, or give the executors more memory";
      case JOIN ->
          changes.isEmpty()
              ? "No threshold helps: give the executors more memory, or leave out --exact"
              : "Pass --threshold %s, which works; a lower one is quicker"
                  .formatted(Limits.scale(changes.get(0).value()));
    };
  }

  /** All the changes in one sentence. */
  private String alternatives() {
    StringBuilder sentence = new StringBuilder(first(changes.get(0)));
    changes.stream().skip(1).map(this::further).forEach(sentence::append);
    return sentence.toString();
  }

  private static String first(Change change) {
    boolean exact = change.direction() == Direction.TO;
    return switch (change.parameter()) {
      case POINTS -> "Use `divcover rips`, or pass fewer points";
      // Only labelling, whose landmarks are those of a finished run, names no number.
      case LANDMARKS -> exact ? "Pass " + option(change) : "Use a run with fewer --landmarks";
      case THRESHOLD ->
          "Pass " + option(change) + (exact ? ", which allows smaller tiles and joins" : "");
      case ERROR -> "Pass " + option(change) + ", which fits";
      case MIN_LENGTH ->
          "Work on them in Spark, with allBarsFrame(); or run with a --min-length, such as "
              + Limits.scale(change.value());
      case COMPARED_LENGTH ->
          "Give compare a --min-length, such as " + Limits.scale(change.value());
      default -> "Pass " + option(change);
    };
  }

  private String further(Change change) {
    return switch (change.parameter()) {
      case DRIVER_HEAP, EXECUTOR_HEAP ->
          "; or give Spark more, as in --%s-memory %dg"
              .formatted(
                  change.parameter() == Parameter.DRIVER_HEAP ? "driver" : "executor",
                  (long) Math.ceil(change.value() / (1 << 30)));
      case MAX_DIM ->
          switch (changes.get(0).parameter()) {
            case LANDMARKS -> "; or lower --max-dim";
            case MAX_SIMPLICES -> " or --max-dim";
            case POINTS -> " or a lower --max-dim";
            default -> ", or lower --max-dim";
          };
      case CELLS -> ", or fewer --cells";
      default -> ", or " + option(change);
    };
  }

  private static String option(Change change) {
    String flag = "--" + change.parameter().name().toLowerCase(Locale.ROOT).replace('_', '-');
    String example = Double.isNaN(change.value()) ? "" : " such as " + change.value();
    return switch (change.direction()) {
      case TO -> flag + " " + Limits.scale(change.value());
      case LOWER -> "a lower " + flag + example;
      case INTRODUCE -> "a " + flag + example;
    };
  }

  private String given(Parameter parameter) {
    return Limits.count(shortage.given().get(parameter).longValue());
  }
}

package io.divcover.limits;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TermsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          Pass --landmarks 500. | Pass landmarks(500). | Pass landmarks=500.
          Pass --radii Si=0.375,O=1.275. | Pass option("radii", "Si=0.375,O=1.275"). | Pass radii={"Si": 0.375, "O": 1.275}.
          Pass --elements Si,O. | Pass elements("Si", "O"). | Pass elements=["Si", "O"].
          Pass --cells 1,200, or wait. | Pass cells(1200), or wait. | Pass cells=1200, or wait.
          --threshold 3.5E-6 works | threshold(3.5E-6) works | threshold=3.5E-6 works
          a lower --max-dim. | a lower maxDim(...). | a lower `max_dim`.
          --bad-rows skip left | skipBadRows() left | bad_rows="skip" left
          --columns x,y,3 or --columns x,y. | columns("x", "y", "3") or columns("x", "y"). | columns=["x", "y", 3] or columns=["x", "y"].
          in --columns, --group-by, --id | in columns(...), groupBy(...), id(...) | in `columns`, `group_by`, `id`
          pass --group-by file. | pass groupBy("file"). | pass group_by="file".
          --group-by file,frame. | groupBy("file", "frame"). | group_by=["file", "frame"].
          coarser --group-by columns. | coarser groupBy(...) columns. | coarser `group_by` columns.
          --range 0,1.5. | range(0, 1.5). | range=(0, 1.5).
          --format edge-list. | format("edge-list"). | format="edge-list".
          --metric "a --id b" is | metric("a --id b") is | metric="a --id b" is
          --metric class:a.B is | metric("class:a.B") is | metric="class:a.B" is
          --densest auto, or --densest 95. | densestAuto(), or densest(95, ...). | densest="auto", or densest=95.
          pass --delay 5 --lag 3. | pass delay(5, 3, ...). | pass delay=5, lag=3.
          --landmarks 9 --threshold 2, or | landmarks(9).threshold(2), or | landmarks=9, threshold=2, or
          alpha --exact --periodic shows | Settings.alpha().exact().periodic(...) shows | divcover.alpha(exact=True, periodic=...) shows
          divcover alpha INPUT --max-dim 1 --exact | Settings.alpha().maxDim(1).exact() | divcover.alpha(data, max_dim=1, exact=True)
          --periodic 1.5,inf, or | periodic(1.5, Double.POSITIVE_INFINITY), or | periodic=(1.5, math.inf), or
          --densest 95 --neighbors 9 | densest(95, 9) | densest=95, neighbors=9
          Use `divcover rips`, or | Use Settings.rips(), or | Use divcover.rips(), or
          Pass --overwrite, or give --out another path. | Pass overwrite = true, or give another path. | Pass overwrite=True, or give another path.
          its own --out. | its own path. | its own path.
          Use groups() or barcodeFrame(). | Use groups() or barcodeFrame(). | Use group_diagrams or barcode.
          --driver-memory 4g. | spark.driver.memory=4g (Java's -Xmx4g without spark-submit). | spark.driver.memory=4g (or the environment variable SPARK_DRIVER_MEMORY).
          with --executor-memory, | with spark.executor.memory, | with spark.executor.memory,
          --packages a.b:c:0.2 (on | spark.jars.packages=a.b:c:0.2 (on | spark.jars.packages=a.b:c:0.2 (on
          --conf a.b=false before the command. | Spark's setting a.b=false before Spark starts. | Spark's setting a.b=false before Spark starts.
          Column "x" or "a --id": use --jars. | Column "x" or "a --id": use spark.jars. | Column "x" or "a --id": use spark.jars.
          """)
  void eachFrontEndHasItsOwnWords(String flags, String java, String python) {
    assertEquals(flags, Terms.COMMAND_LINE.say(flags));
    assertEquals(java, Terms.JAVA.say(flags));
    assertEquals(python, Terms.PYTHON.say(flags));
    assertEquals(java, Terms.JAVA.say(java));
    assertEquals(python, Terms.PYTHON.say(python));
    assertEquals(python, Terms.PYTHON.messageOf(new BadInputException(flags)));
    assertEquals(python, Terms.PYTHON.messageOf(new LimitException(flags).after("")));
  }

  @Test
  void aValueMayStandOnTheNextLineOfASummary() {
    assertEquals("Pass max_dim=2 for voids.", Terms.PYTHON.say("Pass --max-dim\n  2 for voids."));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "The column \"--id\" or \"see groups() --exact\" is text.",
        "runs/--exact is missing",
        "--exact/run.csv is missing",
        "--landmarks.csv line 3",
        "a--exact and alpha --unknown and --",
        "data/groups() is empty",
        ""
      })
  void quotedTextAndPathsStayAsTheyAre(String text) {
    for (Terms terms : Terms.values()) {
      assertEquals(text, terms.say(text));
    }
  }
}

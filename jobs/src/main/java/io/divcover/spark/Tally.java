package io.divcover.spark;

import io.divcover.limits.BadInputException;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;

/**
 * What some partitions held. Every pass tallies the points again, and must find the same.
 *
 * @param checksum the sum of the points' hashes
 * @param faulty whether reading stopped at a fault
 */
public record Tally(long points, long checksum, long skipped, boolean faulty)
    implements Serializable {
  public static final Tally NONE = of(0, 0);

  public static Tally of(long points, long checksum) {
    return new Tally(points, checksum, 0, false);
  }

  /** Runs a job that adds up tallies. */
  public static Tally sum(JavaRDD<Tally> tallies) {
    return Trees.aggregate(tallies, Trees.SMALL_BYTES, Tally::total, Tally::plus).value();
  }

  private static Tally total(Iterator<Tally> tallies) {
    Tally sum = NONE;
    while (tallies.hasNext()) {
      sum = sum.plus(tallies.next());
    }
    return sum;
  }

  public Tally plus(Tally other) {

    return new Tally(
        points + other.points,
        checksum + other.checksum,
        skipped + other.skipped,
        faulty || other.faulty);
  }

  /** Refuses to go on if a later pass saw other points than this one. */
  public void requireSame(Tally later) {
    if (later.points != points || later.checksum != checksum) {
      throw new BadInputException(
          "The input changed during the run: Spark lost cached points, read them again and got"
              + " others (%s points at first, %s now). Run on files that stay as they are, and save"
                  .formatted(points, later.points)
              + " a random or unordered DataFrame before analysing it.");
    }
  }
}

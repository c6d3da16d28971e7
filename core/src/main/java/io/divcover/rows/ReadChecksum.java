package io.divcover.rows;

import io.divcover.limits.BadInputException;
import io.divcover.limits.Limits;
import io.divcover.metric.MetricSpace;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The counts and the checksum of the points in some partitions. Every pass computes them again, to
 * detect an input that has changed. Internal.
 *
 * @param checksum the sum of the points' hashes
 * @param faulty whether reading stopped at a fault
 */
public record ReadChecksum(long points, long checksum, long skipped, boolean faulty)
    implements Serializable {
  public static final ReadChecksum NONE = of(0, 0);

  public static ReadChecksum of(long points, long checksum) {
    return new ReadChecksum(points, checksum, 0, false);
  }

  /** The checksum of the first {@code points} points of an array. */
  public static ReadChecksum of(MetricSpace space, double[] coordinates, int points) {
    long checksum = 0;
    for (int point = 0; point < points; point++) {
      checksum += space.hash(coordinates, point * space.dimensions());
    }
    return of(points, checksum);
  }

  /**
   * This checksum mixed with a group's key, so that a sum over groups changes if a point moves to
   * another group.
   */
  public ReadChecksum inGroup(String key) {
    return new ReadChecksum(
        points,
        checksum * (2 * HashCommon.murmurHash3((long) key.hashCode()) + 1),
        skipped,
        faulty);
  }

  /** The checksum of a batch's points, each {@link #inGroup in the group} of its first keys. */
  public static ReadChecksum inGroups(MetricSpace space, Batch batch, int groupKeys) {
    ReadChecksum sum = NONE;
    for (int from = 0, to = 0; from < batch.rows(); from = to) {
      String[] keys = groupKeys == 0 ? new String[0] : Arrays.copyOf(batch.keys()[from], groupKeys);
      long checksum = 0;
      do {
        checksum += space.hash(batch.coordinates(), to++ * space.dimensions());
      } while (to < batch.rows()
          && (groupKeys == 0 || Arrays.equals(keys, 0, groupKeys, batch.keys()[to], 0, groupKeys)));
      sum = sum.plus(of(to - from, checksum).inGroup(GroupKeys.join(keys)));
    }
    return sum;
  }

  public ReadChecksum plus(ReadChecksum other) {
    return new ReadChecksum(
        points + other.points,
        checksum + other.checksum,
        skipped + other.skipped,
        faulty || other.faulty);
  }

  /** Refuses to go on if a later pass saw other points than this one. */
  public void requireSame(ReadChecksum later) {
    if (later.points != points || later.checksum != checksum) {
      throw changed(
          later.points == points
              ? "the same number of them"
              : "%s, after %s".formatted(Limits.count(later.points), Limits.count(points)));
    }
  }

  /** The refusal of an input that had a bad row in one read, and none in another. */
  public static BadInputException badInOneRead() {
    return changed("a bad row in only one of them");
  }

  private static BadInputException changed(String how) {
    return new BadInputException(
        "The input changed during the run: a second read gave other points than the first (%s). Run on files that stay as they are, and save a random or unordered DataFrame before analysing it."
            .formatted(how));
  }
}

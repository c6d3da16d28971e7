package io.divcover.bars;

import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.persistence.Radii;
import io.divcover.points.RowStore;
import io.divcover.prominence.Findings;
import io.divcover.prominence.Holes;
import io.divcover.prominence.PeriodicBox;
import io.divcover.prominence.Prominence;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts the bars in a row store, and brings the longest of them to the driver. Internal.
 *
 * @param threshold as the user gave it, or infinity
 * @param offset a bar is certain if it lasts longer
 * @param minLength shorter bars were only counted
 * @param cloud what the rule for prominent bars needs to know of the points
 */
public record BarSelector(
    int maxDim, double threshold, double offset, double minLength, Cloud cloud) {
  /**
   * The points of an exact run.
   *
   * @param distinct about how many of them differ
   * @param width their number of coordinates
   * @param pieces how many pieces stand out in a sample of them
   * @param checksum the sum of their hashes
   */
  public record Cloud(
      long points,
      long distinct,
      int width,
      int pieces,
      PeriodicBox box,
      Radii radii,
      long checksum) {}

  /**
   * The counts of all the bars, with those that are listed.
   *
   * @param findings what stands out among those
   */
  public record Taken(ExactCounts exact, Barcode barcode, Findings findings) {}

  /**
   * Lists up to so many bars of each dimension. If that is all of them, it closes the row store.
   */
  public Taken take(RowStore rowStore, int most) {
    BarCounts counts =
        rowStore.fold(
            "bars: count, and find the longest",
            new BarCounts.Count(maxDim, threshold, offset, cloud.distinct, cloud.radii, most));
    // The last piece is certain whatever the offset.
    counts.certain[0] = Math.max(1, counts.certain[0]);
    BarRows listed =
        new BarRows(
            Arrays.stream(counts.longest)
                .flatMapToDouble(own -> Arrays.stream(own.rows()))
                .toArray());
    Barcode barcode = new Barcode(maxDim, listed.bars());
    boolean whole = listed.size() == Arrays.stream(counts.bars).sum();

    if (whole) {
      rowStore.close();
    }
    long[] prominent = counts.prominent;
    prominent[0] = Math.min(counts.bars[0], Math.max(prominent[0], cloud.pieces));
    Findings findings =
        holes(counts, listed, barcode)
            .judge(
                IntStream.range(0, (int) Math.min(prominent[0], most)).boxed().toList(),
                Prominence.Sampling.exact(cloud.points, cloud.radii.plain(threshold), true),
                cloud.box);
    // The counts judged each hole alone. For those that are listed, the whole rule takes over.
    IntStream.range(barcode.bars(0).size(), listed.size())
        .filter(row -> isAboveNoise(listed, row))
        .forEach(row -> prominent[listed.dimension(row)]--);
    findings.bars().stream()
        .filter(row -> listed.dimension(row) > 0)
        .forEach(row -> prominent[listed.dimension(row)]++);
    double start = Math.min(0, counts.first);
    double end =
        Math.min(threshold, counts.last > start ? start + 1.05 * (counts.last - start) : threshold);
    return new Taken(
        new ExactCounts(
            counts.bars,
            counts.certain,
            prominent,
            counts.shorter,
            listed,
            whole
                ? ListedBars.ALL
                : new DistributedBars(BarHistogram.of(rowStore, maxDim, start, end), rowStore),
            cloud.checksum),
        barcode,
        findings);
  }

  private Holes holes(BarCounts counts, BarRows listed, Barcode barcode) {
    return new Holes(
        barcode,
        cloud.radii::plain,
        cloud.distinct,
        listed::spacing,
        dimension -> {
          List<Bar> bars = barcode.bars(dimension);
          return bars.size() < counts.bars[dimension]
              ? bars.get(bars.size() - 1).length()
              : counts.shorter[dimension] > 0 ? minLength : 0;
        },
        () -> filling(counts, listed, barcode));
  }

  /**
   * Where a periodic box's largest hole closes; null for a sheet whose voids were not asked for.
   */
  private Findings.Filling filling(BarCounts counts, BarRows listed, Barcode barcode) {
    if (cloud.box.isSheet()) {
      int first = barcode.bars(0).size() + barcode.bars(1).size();
      return first < listed.size()
          ? new Findings.Filling(listed.birth(first), listed.point(first, cloud.width))
          : null;
    }
    return counts.filledPlace != null
        ? new Findings.Filling(counts.filledAt, Arrays.copyOf(counts.filledPlace, cloud.width))
        : Findings.Filling.NEVER;
  }

  private boolean isAboveNoise(BarRows rows, int row) {
    return rows.isAboveNoise(row, threshold, cloud.distinct, cloud.radii);
  }
}

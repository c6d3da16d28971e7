package io.divcover.spark;

import io.divcover.input.PointSource;
import io.divcover.limits.BadInputException;
import io.divcover.metric.MetricSpace;
import io.divcover.metric.NormedSpace;
import io.divcover.rows.Batch;
import io.divcover.rows.Objection;
import io.divcover.rows.ReadChecksum;
import io.divcover.rows.Wording;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/** A source's rows as points of a metric space, in the partitions that the user asked for. */
public final class CheckedInput {
  private final PointSource source;
  private final MetricSpace space;
  private final FirstFault firstFault;
  private final JavaRDD<Batch> batches;

  private CheckedInput(
      PointSource source, MetricSpace space, FirstFault firstFault, JavaRDD<Batch> batches) {
    this.source = source;
    this.space = space;
    this.firstFault = firstFault;
    this.batches = batches;
  }

  /**
   * Prepares a source, and reads nothing yet.
   *
   * @param partitions how many to shuffle the points into, or 0 to leave them where they are
   */
  public static CheckedInput of(
      PointSource source, MetricSpace space, boolean skipBadRows, int partitions) {
    JavaRDD<Batch> batches = source.batches();
    if (batches.getNumPartitions() == 0) {
      throw noPoints(source, 0);
    }
    FirstFault firstFault =
        new FirstFault(batches.map(batch -> dropInvalid(space, batch, skipBadRows)));
    batches = firstFault.batches();
    if (partitions > 0) {
      batches =
          batches
              .flatMap(batch -> slices(batch, space.dimensions(), partitions).iterator())
              .repartition(partitions)
              .map(Serialized::value);
    }
    return new CheckedInput(source, space, firstFault, batches);
  }

  /** This input with its batches replaced by others that were derived from them. */
  public CheckedInput with(JavaRDD<Batch> others) {
    return new CheckedInput(source, space, firstFault, others);
  }

  public PointSource source() {
    return source;
  }

  public MetricSpace space() {
    return space;
  }

  public JavaRDD<Batch> batches() {
    return batches;
  }

  /** Runs the job that first reads all the rows. A bad row ends it early, with a refusal. */
  public <T> T read(String purpose, RunProgress progress, Supplier<T> job) {
    return progress.job(purpose, () -> firstFault.guard(job, this::refusal));
  }

  /** Reads all the rows, only to refuse the first bad one. */
  public void check(RunProgress progress) {
    JavaRDD<ReadChecksum> checksums =
        batches.map(batch -> batch.leftOut().plus(ReadChecksum.of(batch.rows(), 0)));
    admit(read("read: check the rows", progress, () -> TreeAggregation.sum(checksums)));
  }

  /**
   * Brings all the points to the driver, a partition at a time, and returns the bad rows skipped.
   */
  public long forEachPoint(String purpose, RunProgress progress, Consumer<double[]> action) {
    int width = space.dimensions();
    JavaRDD<Serialized<Batch>> copies =
        batches.map(batch -> Serialized.packed(batch.slice(0, batch.rows(), width)));
    ReadChecksum all =
        read(
            purpose,
            progress,
            () -> {
              ReadChecksum checksum = ReadChecksum.NONE;
              for (Iterator<Serialized<Batch>> rest = copies.toLocalIterator();
                  !checksum.faulty() && rest.hasNext(); ) {
                Batch batch = rest.next().value();
                Arrays.stream(batch.points(width)).forEach(action);
                checksum = checksum.plus(batch.leftOut()).plus(ReadChecksum.of(batch.rows(), 0));
              }
              return checksum;
            });
    admit(all);
    return all.skipped();
  }

  /** Up to so many of the first points. */
  public double[][] firstPoints(int count, RunProgress progress) {
    int width = space.dimensions();
    JavaRDD<double[]> points =
        source.batches().flatMap(batch -> List.of(batch.points(width)).iterator());
    return progress
        .job("read: look at the first rows", () -> points.take(count))
        .toArray(double[][]::new);
  }

  /** Throws if the checksum of all the rows counts no point. */
  public void admit(ReadChecksum checksum) {
    if (checksum.points() == 0) {
      throw noPoints(source, checksum.skipped());
    }
  }

  private RuntimeException refusal(Serializable fault) {
    return fault instanceof Objection objection
        ? objection.refusal(source.name(), source.columns())
        : source.refusal(fault);
  }

  private static BadInputException noPoints(PointSource source, long skipped) {
    Optional<String> leftOut = source.shortfall(0);
    if (skipped == 0 && leftOut.isPresent()) {
      return new BadInputException(source.name() + " has no points to analyse. " + leftOut.get());
    }
    return Wording.noPoints(source.name(), skipped);
  }

  /**
   * Removes, in place, the rows that are invalid in the space. Unless they are to be skipped, the
   * first ends the batch with a fault.
   */
  private static Batch dropInvalid(MetricSpace space, Batch batch, boolean skip) {
    if (space instanceof NormedSpace) {
      return batch;
    }
    int width = space.dimensions();
    double[] points = batch.coordinates();
    int kept = 0;
    for (int row = 0; row < batch.rows(); row++) {
      String objection = space.objection(points, row * width);
      if (objection == null) {
        System.arraycopy(points, row * width, points, kept * width, width);
        if (batch.keys() != null) {
          batch.keys()[kept] = batch.keys()[row];
        }
        kept++;
      } else if (!skip) {
        long bad =
            IntStream.range(row, batch.rows())
                .filter(later -> space.objection(points, later * width) != null)
                .count();
        Objection fault = Objection.to(space, points, row * width, bad, batch.rows());
        return new Batch(points, kept, batch.keys(), batch.skipped(), fault);
      }
    }
    long skipped = batch.skipped() + batch.rows() - kept;
    return new Batch(points, kept, batch.keys(), skipped, batch.fault());
  }

  /** Splits a batch into slices, so that a shuffle can spread it evenly. */
  private static List<Serialized<Batch>> slices(Batch batch, int width, int partitions) {
    int count = Math.max(1, Math.min(batch.rows(), Math.min(partitions, 64)));
    List<Serialized<Batch>> slices = new ArrayList<>();
    for (int slice = 0; slice < count; slice++) {
      int from = batch.rows() * slice / count;
      int to = batch.rows() * (slice + 1) / count;
      slices.add(Serialized.packed(batch.slice(from, to, width)));
    }
    return slices;
  }
}

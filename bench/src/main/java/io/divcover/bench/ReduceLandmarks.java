package io.divcover.bench;

import io.divcover.complex.rips.Rips;
import io.divcover.complex.rips.RipsSettings;
import io.divcover.metric.DistanceMatrix;
import io.divcover.persistence.Bar;
import io.divcover.persistence.Barcode;
import io.divcover.reduction.ReductionSettings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * divcover's side of {@code reduction.py}: reduces a distance matrix several times, and prints the
 * times, the memory and the barcode as JSON.
 *
 * <p>Arguments: a file of n × n little-endian doubles, the highest dimension, the threshold, the
 * threads, the number of calls, and the cycles to find in each dimension.
 */
public final class ReduceLandmarks {
  private ReduceLandmarks() {}

  public static void main(String[] args) throws IOException {
    DistanceMatrix matrix = read(Path.of(args[0]));
    ReductionSettings reduction =
        new ReductionSettings(Integer.parseInt(args[1]), 2, Integer.parseInt(args[5]));
    RipsSettings rips = new RipsSettings(Double.parseDouble(args[2]), 0, Integer.parseInt(args[3]));
    Files.writeString(Path.of("/proc/self/clear_refs"), "5");
    long base = peakBytes();
    long peak = 0;
    List<Double> seconds = new ArrayList<>();
    Barcode barcode = null;
    for (int call = 0; call < Integer.parseInt(args[4]); call++) {
      long start = System.nanoTime();
      barcode = Rips.reduce(matrix, rips, reduction).barcode();
      seconds.add((System.nanoTime() - start) / 1e9);
      peak = call == 0 ? peakBytes() : peak;
    }
    List<List<Number>> bars = new ArrayList<>();
    for (Bar bar : barcode.bars()) {
      bars.add(List.of(bar.dimension(), bar.birth(), bar.death()));
    }
    System.out.printf(
        "{\"seconds\": %s, \"base\": %s, \"peak\": %s, \"bars\": %s}%n", seconds, base, peak, bars);
  }

  private static DistanceMatrix read(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      int n = (int) Math.sqrt((double) channel.size() / Double.BYTES);
      ByteBuffer row = ByteBuffer.allocate(n * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      double[][] lower = new double[n][];
      for (int i = 0; i < n; i++) {
        channel.read(row.clear());
        lower[i] = new double[i];
        row.flip().asDoubleBuffer().get(lower[i]);
      }
      return new DistanceMatrix(lower);
    }
  }

  /** The most resident memory since the mark was last cleared. */
  private static long peakBytes() throws IOException {
    for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
      if (line.startsWith("VmHWM:")) {
        return 1024 * Long.parseLong(line.replaceAll("\\D", ""));
      }
    }
    throw new IOException("/proc/self/status has no VmHWM");
  }
}

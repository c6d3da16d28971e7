package io.divcover.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.divcover.testing.LasFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A regular polygon of radius 1 in many files, some of which cannot be read as they are. */
record AdviceInputs(Path folder) {
  static final int CORNERS = 24;
  private static final String RING = "x,y\n" + rows("%2$.9f,%3$.9f\n");

  void write() throws IOException {
    Files.createDirectories(folder.resolve("mixed"));
    writeText();
    writeSeries();
    writeDistances();
    writeArrays();
    writeScans();
    write("dashes.conf", "--field = 3\n");
    write("yes.conf", "keep-sites = yes\n");
    write("plain.conf", "field = 3\nkeep-sites = true\n");
  }

  private void writeText() throws IOException {
    write("ring.csv", RING);
    write("wide.csv", "a,b,c,d\n" + rows("%2$s,%3$s,0,0\n"));
    write("atoms.csv", "x,y,kind,tag,r\n" + rows("%2$s,%3$s,O,a,0\n"));
    write("keyed.csv", "x,y,g\n" + rows("%2$s,%3$s,7\n"));
    write("labelled.csv", "x,y,divcover_labels\n" + rows("%2$s,%3$s,a\n"));
    write("indexes.csv", RING.replace("x,y", "id,index"));
    write("late.csv", "x,y,w\n" + rows("%2$s,%3$s,\n").repeat(400) + "1,0,5\n");
    write("mixed/a.csv", RING);
    write("mixed/b.csv", "x,y,w\n" + rows("%2$s,%3$s,%1$s\n"));
    write("globe.csv", "a,b,c\n" + each(i -> (120 + x(i)) + "," + y(i) + ",5\n"));
    write("empty.csv", "");
    write("prose.txt", rows("corner at(%2$.3f/%3$.3f)\n"));
    write("units.csv", RING + "1 m,0\n");
    write("unnamed.csv", "a,b,c\n" + rows("%2$s,%3$s,0,0\n"));
    // Only x has a decimal comma.
    String sheet =
        each(i -> String.format(Locale.GERMANY, "%.2f;%.0f\n", 1000 * x(i), 1000 * y(i)));
    write("commas.csv", ("x;y\n" + sheet).replace(';', ','));
    write("semicolons.csv", "x;y\n" + sheet);
    write(
        "line.csv",
        RING + IntStream.range(2, 20_100).mapToObj(x -> x + ",0\n").collect(Collectors.joining()));
    write("thousands.csv", "x\ty\n" + each(i -> "1,%03d\t2,%03d\n".formatted(i, 2 * i)));
    String whole =
        each(i -> Math.round(200 + 100 * x(i)) + "," + Math.round(200 + 100 * y(i)) + "\n");
    write("pairs.csv", "x\n" + whole);
    write("whole.csv", "x,y\n" + whole);
    write("ring.json", rows("[%2$s, %3$s]\n"));
    write(
        "nested.json", "[\n" + rows("  {\n    \"x\": %2$s,\n    \"y\": %3$s\n  },\n") + "  {}\n]");
    write("arrays.json", rows("{\"place\": [%2$s, %3$s], \"colour\": [%1$s, 0, 0]}\n"));
    gzip("ring.csv");
    zip("ring.csv", "ring.zip");
    write("ring.xz", "\u00fd7zXZ\0\0");
  }

  /** A cosine, and itself a quarter of a period later, go round the ring. */
  private void writeSeries() throws IOException {
    String wave =
        IntStream.range(0, 2 * CORNERS)
            .mapToObj(t -> t + "," + x(t % CORNERS) + "\n")
            .collect(Collectors.joining());
    write("wave.csv", "t,v\n" + wave);
    write("waves.csv", "t,v,g\n" + wave.replace("\n", ",a\n") + wave.replace("\n", ",b\n"));
    write("untimed.csv", "t,v\n" + wave.replace("\n12,", "\n,"));
    write("noon.csv", "t,v\n" + wave.replace("\n12,", "\nnoon,"));
  }

  private void writeDistances() throws IOException {
    String matrix = each(i -> each(j -> chord(i, j) + " ") + "\n");
    write("matrix.txt", matrix);
    write("matrix.json", each(i -> "[" + each(j -> (j > 0 ? ", " : "") + chord(i, j)) + "]\n"));
    write("lopsided.txt", matrix.replaceFirst(" \\S+", " 9"));
    write("worded.txt", matrix.replaceFirst("\\S+ \n$", "zero\n"));
    write("lower.txt", each(i -> each(j -> j < i ? chord(i, j) + " " : "") + "\n"));
    write("condensed.txt", each(i -> each(j -> j > i ? chord(i, j) + " " : "")));
    String edges =
        each(
            i ->
                each(
                    j -> j > i && chord(i, j) < 1.9 ? i + "," + j + "," + chord(i, j) + "\n" : ""));
    write("edges.csv", edges);
    write("links.csv", "a,b,d,cost\n" + edges.replace("\n", ",1\n"));
    write("negative.csv", edges.replaceFirst("0,1,", "0,1,-"));
  }

  private void writeArrays() throws IOException {
    String ring = each(i -> bytes(x(i)) + bytes(y(i)));
    write("matrix.npy", npy(">f8", "24, 24") + each(i -> each(j -> bytes(chord(i, j)))));
    write("ring.npy", npy(">f8", "24, 2") + ring);
    write("cube.npy", npy(">f8", "24, 1, 2, 1") + ring);
    write("two.npy", (npy(">f8", "24, 2") + ring).repeat(2));
    write("objects.npy", npy("|O", "24, 2") + ring);
    write("cut.npy", npy(">f8", "24, 2") + ring.substring(9));
    gzip("ring.npy");
    zip("ring.npy", "ring.npz");
    write("ring.h5", "\u0089HDF\r\n\u001a\n");
  }

  private void writeScans() throws IOException {
    double[][] points = new double[CORNERS][];
    Arrays.setAll(points, i -> new double[] {x(i), y(i), 0});
    byte[] las = Files.readAllBytes(new LasFile(points).write(folder.resolve("ring.las")));
    Files.write(folder.resolve("cut.las"), Arrays.copyOf(las, 200));
    String ply = "ply\nformat ascii 1.0\nelement vertex 24\nproperty float x\nproperty float y\n";
    write("ring.ply", ply + "end_header\n" + rows("%2$s %3$s\n"));
    write(
        "lists.ply",
        ply.replace("ascii", "binary_big_endian")
            + "property list uchar int n\nend_header\n"
            + "\0".repeat(9 * CORNERS));
    write("ring.off", "4OFF\n24 0 0\n" + rows("%2$s %3$s 0 1\n"));
    write("homogeneous.off", "4OFF BINARY\n\0\0\0\u0018" + "\0".repeat(8 + 16 * CORNERS));
    write("ring.e57", "ASTM-E57\0");
    write("ring.vtk", "# vtk DataFile Version 3.0\n");
  }

  private void gzip(String name) throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve(name + ".gz")))) {
      Files.copy(folder.resolve(name), out);
    }
  }

  private void zip(String name, String archive) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(Files.newOutputStream(folder.resolve(archive)))) {
      out.putNextEntry(new ZipEntry(name));
      Files.copy(folder.resolve(name), out);
    }
  }

  /** Each character is a byte. */
  private void write(String name, String content) throws IOException {
    Files.writeString(folder.resolve(name), content, ISO_8859_1);
  }

  private static String npy(String type, String shape) {
    String header =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }\n".formatted(type, shape);
    return "\u0093NUMPY\1\0" + (char) header.length() + "\0" + header;
  }

  private static String bytes(double value) {
    return new String(ByteBuffer.allocate(Double.BYTES).putDouble(value).array(), ISO_8859_1);
  }

  /** A line for each corner; the format gets its number, x and y. */
  private static String rows(String format) {
    return each(i -> String.format(Locale.ROOT, format, i, x(i), y(i)));
  }

  private static String each(IntFunction<String> ofCorner) {
    return IntStream.range(0, CORNERS).mapToObj(ofCorner).collect(Collectors.joining());
  }

  private static double x(int corner) {
    return Math.cos(2 * Math.PI * corner / CORNERS);
  }

  private static double y(int corner) {
    return Math.sin(2 * Math.PI * corner / CORNERS);
  }

  private static double chord(int i, int j) {
    return Math.hypot(x(i) - x(j), y(i) - y(j));
  }
}

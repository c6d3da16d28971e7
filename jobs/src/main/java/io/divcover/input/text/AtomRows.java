package io.divcover.input.text;

import io.divcover.input.files.InputFile;
import io.divcover.input.molecule.Atoms;
import io.divcover.input.molecule.FrameIndex;
import io.divcover.input.molecule.MoleculeFormat;
import io.divcover.input.scan.Fault;
import io.divcover.input.scan.Rows;
import io.divcover.input.scan.Split;
import io.divcover.limits.BadInputException;
import io.divcover.rows.Wording;
import io.divcover.rows.columns.InputColumn;
import io.divcover.rows.columns.Selection;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/**
 * The atoms of some whole frames as rows. After the file's own columns come the frame, the file,
 * and the atom's place in its frame.
 */
final class AtomRows implements Rows {
  /**
   * How all files are read.
   *
   * @param own the columns of the first file's first frame
   */
  record Layout(MoleculeFormat format, List<InputColumn> own, Selection selection)
      implements Serializable {}

  /** So many atoms, from the start of a frame on. */
  record Frames(InputFile file, Layout layout, FrameIndex.Frame first, long atoms, long bytes)
      implements Split {
    @Override
    public Rows open(Configuration hadoop) throws IOException {
      return new AtomRows(
          this, Lines.of(file, Encoding.of(file, hadoop), first.offset(), Long.MAX_VALUE, hadoop));
    }
  }

  private final Frames split;
  private final Layout layout;
  private final Lines lines;
  private final Atoms atoms;
  private final int[] coordinates;
  private final Numbers numbers = new Numbers(Notation.PLAIN);
  private long left;
  private long frame = -1;
  private String frameText;
  private long atom;
  private String[] fields;

  private AtomRows(Frames split, Lines lines) throws IOException {
    this.split = split;
    this.lines = lines;
    layout = split.layout;
    atoms = layout.format.open(split.file.name(), () -> lines.next() ? lines.text() : null);
    if (split.first.offset() > 0) {
      atoms.skipTo(split.first);
    }
    coordinates = layout.selection.coordinates();
    left = split.atoms;
  }

  @Override
  public boolean next() throws IOException {
    if (left == 0 || !atoms.next()) {
      return false;
    }
    left--;
    atom++;
    if (atoms.frame() != frame) {
      frame = atoms.frame();
      frameText = Long.toString(frame);
      atom = 0;
      checkFrame();
    }
    fields = atoms.fields();
    return true;
  }

  private void checkFrame() {
    List<InputColumn> columns = atoms.columns();
    boolean same =
        IntStream.concat(Arrays.stream(coordinates), Arrays.stream(layout.selection.keys()))
            .filter(c -> c < layout.own.size())
            .allMatch(c -> c < columns.size() && columns.get(c).equals(layout.own.get(c)));
    if (!same) {
      throw new BadInputException(
          "%s has other columns in frame %s than the first frame has. Write all frames alike."
              .formatted(split.file.name(), frame));
    }
  }

  @Override
  public void read(double[] into, int at) {
    for (int axis = 0; axis < coordinates.length; axis++) {
      into[at + axis] = value(coordinates[axis]);
    }
  }

  @Override
  public Fault.BadRow fault(int axis, double value) {
    String text = text(coordinates[axis]);
    String problem = text == null ? Wording.MISSING : Wording.unusable(Wording.quote(text), value);
    return new Fault.BadRow(
        split.file,
        0,
        atoms.lineNumber(),
        fields == null ? null : layout.selection.coordinateNames().get(axis),
        fields == null ? "the line is not a whole atom" : problem);
  }

  @Override
  public String text(int column) {
    int width = layout.own.size();
    if (column >= width) {
      return column == width
          ? frameText
          : column == width + 1 ? split.file.name() : Long.toString(atom);
    }
    String text = fields == null || column >= fields.length ? null : fields[column];
    return text == null || text.isEmpty() ? null : text;
  }

  @Override
  public Double number(int column) {
    double value = value(column);
    return Double.isNaN(value) ? null : value;
  }

  private double value(int column) {
    String text = text(column);
    return text == null ? Double.NaN : numbers.parse(text);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}

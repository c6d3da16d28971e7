package io.divcover.input.format;

import io.divcover.input.files.Compression;
import io.divcover.input.files.InputFile;
import io.divcover.input.files.Listing;
import io.divcover.input.molecule.OtherMolecules;
import io.divcover.input.text.Encoding;
import io.divcover.limits.BadInputException;
import io.divcover.rows.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** Tells a format by the first bytes of a file. Names and extensions play no part. */
final class Formats {
  private static final int HEAD_BYTES = 1 << 14;

  /** What may stand above the first word of a mesh or a scan. */
  private static final Pattern COMMENTS =
      Pattern.compile("(?:\\xef\\xbb\\xbf)?(?:\\s++|#[^\\r\\n]*+)*+");

  private static final String NUMBERS = "[ \\t]*+(?:[-+.\\deE]++[ \\t]*+){%d}[\\r\\n]++";

  private static final List<Signature> READ =
      List.of(
          new Signature("PAR[1E].*[\\x00-\\x08]", "parquet"),
          new Signature("ORC.{0,40}[\\x00-\\x08]", "orc"),
          new Signature("Obj\\x01", "avro"),
          new Signature("\\x93NUMPY", "npy"),
          new Signature("(?i)ply\\s*[\\r\\n]\\s*(format|comment|obj_info)", "ply"),
          new Signature("LASF.{0,40}[\\x00-\\x08]", "las"),
          new Signature("(VERSION[^\\n]*\\s+)?(FIELDS|COLUMNS)[ \\t].*\\nDATA[ \\t]", "pcd"),
          new Signature("(ST)?C?N?4?n?OFF(\\s*(#[^\\n]*\\s+)?\\d+\\s|\\s+(#|BINARY))", "off"),
          new Signature(
              "(?:(?:#|mtllib |usemtl |v[nt] |[ogs][ \\t\\r\\n])[^\\n]*+\\n|\\s)*+v[ \\t]+[-+\\d.]\\S*[ \\t]+\\S+[ \\t]+\\S",
              "obj"),
          new Signature(
              "(?:\\d++\\s++){2}" + NUMBERS.formatted(3).repeat(4) + NUMBERS.formatted(4).repeat(4),
              "ptx"));

  private static final String SAVE_AS_CSV = "Save the sheet as CSV, and give that file.";
  private static final String EXPORT = "Export the points as Parquet, .npy or CSV.";
  private static final List<Signature> REFUSED =
      List.of(
          new Signature(
              "PK\\x03\\x04.*(\\[Content_Types]|_rels/|docProps/|xl/|opendocument)",
              "a workbook. " + SAVE_AS_CSV),
          new Signature("\\xd0\\xcf\\x11\\xe0", "a workbook. " + SAVE_AS_CSV),
          new Signature(
              "PK\\x03\\x04.*\\.npy", "a NumPy .npz archive. Unzip it, and give one .npy file."),
          new Signature(
              "PK\\x03\\x04", "a zip archive or a workbook. Unzip it, or save it as CSV."),
          new Signature(".{257}ustar", "a tar archive. Unpack it, and give the files."),
          new Signature("\\xfd7zXZ", "compressed with xz. Unpack it, or use gzip."),
          new Signature(
              "\\x89divcover sketch",
              "a sketch, which has no rows to label or to read with other files. Give the rows that it was made from, or give an analysis only sketches."),
          new Signature("\\x89HDF|MATLAB \\d", "an HDF5 or MATLAB file. " + EXPORT),
          new Signature("ARROW1", "an Arrow file. " + EXPORT),
          new Signature("ASTM-E57", "an E57 scan. Convert it to LAS or PLY, as with PDAL."),
          new Signature("# vtk DataFile", "a VTK file. Convert it to PLY."),
          new Signature("solid[^\\n]*\\n\\s*facet", "an STL mesh. Convert it to PLY."),
          new Signature("%%MatrixMarket", "a Matrix Market file. " + EXPORT),
          new Signature("(?i)\\s*<(\\?xml|!doctype|html)", "XML or a web page. " + EXPORT),
          new Signature("version https://git-lfs", "a Git LFS pointer. Run git lfs pull."));

  /**
   * An object or an array below any comments. An array with a field behind it is delimited text.
   */
  private static final Pattern JSON =
      Pattern.compile(
          "(?:\\xef\\xbb\\xbf)?(?:\\s++|(?:[#%]|/[/*])[^\\r\\n]*+)*+"
              + "(?:\\{\\s*\"|\\[\\s*(?:[\\[{]|[-\\d](?![^\\]\\n]*+][,;| \\t]++[^\\s\\[\\]])[^\\]\\n]*,))");

  /** Objects on two lines in a row, below a title or a damaged line. */
  private static final Pattern JSON_FURTHER_DOWN =
      Pattern.compile("(?:[^\\r\\n]*+[\\r\\n]++){1,5}\\{\\s*\"[^\\r\\n]*}\\s++\\{\\s*\"");

  private Formats() {}

  /** The name under which a given format is known here. */
  static String named(String format) {
    return switch (format.toLowerCase(Locale.ROOT)) {
      case "text", "csv", "tsv", "txt", "xyz" -> "text";
      case "json", "jsonl", "ndjson" -> "json";
      case "npy", "numpy" -> "npy";
      case "las", "laz", "copc" -> "las";
      case "ply", "pcd", "off", "obj", "ptx", "parquet", "orc" -> format.toLowerCase(Locale.ROOT);
      default -> format;
    };
  }

  /**
   * The format of an input's first file that has any content. Refuses formats that are known and
   * not read.
   */
  static String detect(Listing listing, Configuration hadoop) {
    for (InputFile file : listing.files()) {
      try {
        // Spark writes an empty first part, which has bytes once it is compressed.
        if (Compression.of(file, hadoop).head(file, hadoop, 1).length > 0) {
          return detect(file, hadoop);
        }
      } catch (IOException | UncheckedIOException e) {
        throw Wording.unreadable(file.name(), e);
      }
    }
    return "text";
  }

  private static String detect(InputFile file, Configuration hadoop) throws IOException {
    Compression compression = Compression.of(file, hadoop);
    String head = latin(compression.head(file, hadoop, HEAD_BYTES));
    String uncommented = COMMENTS.matcher(head).replaceFirst("");
    for (Signature signature : READ) {
      if (signature.matches(head)
          || (signature.mayFollowComments() && signature.matches(uncommented))) {
        if (compression != Compression.NONE) {
          throw new BadInputException(
              "%s is a compressed %s file. Unpack it first."
                  .formatted(file.name(), signature.meaning()));
        }
        return signature.meaning();
      }
    }
    for (Signature signature : REFUSED) {
      if (signature.matches(head)) {
        throw new BadInputException(file.name() + " is " + signature.meaning());
      }
    }
    OtherMolecules.refuse(file.name(), head);
    try (InputStream in = Encoding.of(file, hadoop).open(file, hadoop)) {
      String text = latin(in.readNBytes(HEAD_BYTES));
      return JSON.matcher(text).lookingAt() || JSON_FURTHER_DOWN.matcher(text).lookingAt()
          ? "json"
          : "text";
    }
  }

  private static String latin(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private record Signature(String start, String meaning) {
    boolean mayFollowComments() {
      return meaning.matches("pcd|off|obj");
    }

    boolean matches(String head) {
      return Pattern.compile(start, Pattern.DOTALL).matcher(head).lookingAt();
    }
  }
}

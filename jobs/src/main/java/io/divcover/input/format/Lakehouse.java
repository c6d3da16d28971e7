package io.divcover.input.format;

import io.divcover.input.files.InputFile;
import io.divcover.input.files.Listing;
import io.divcover.limits.BadInputException;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Finds the Delta, Iceberg or Hudi table that some Parquet files belong to. Such files hold deleted
 * and outdated rows, which only the table's own reader leaves out.
 */
final class Lakehouse {
  private Lakehouse() {}

  /**
   * The Spark source for a listing of Parquet files, or a refusal if there is none that is right.
   */
  static String sourceOf(Listing listing, Configuration hadoop) {
    // Any table among the sub-folders would show in one of these.
    Set<Path> folders = new LinkedHashSet<>();
    listing.folders().stream()
        .filter(folder -> !folder.getName().contains("="))
        .forEach(folders::add);
    for (InputFile file :
        List.of(listing.files().get(0), listing.files().get(listing.files().size() - 1))) {
      for (Path above = new Path(file.uri()).getParent();
          above != null;
          above = above.getParent()) {
        folders.add(above);
      }
    }
    for (Path folder : folders) {
      if (has(folder, "_delta_log", hadoop)) {
        if (isTableOrPartition(listing, folder)) {
          return "delta";
        }
        throw refusal(listing, folder, "Delta", "Give that folder, or one partition's");
      }
      if (has(folder, ".hoodie", hadoop)) {
        throw refusal(listing, folder, "Hudi", "Give that folder with --format hudi");
      }
      if (folder.getName().equals("data")
          && has(folder.getParent(), "metadata/*.metadata.json", hadoop)) {
        throw refusal(listing, folder.getParent(), "Iceberg", "Give it as table:NAME");
      }
    }
    return "parquet";
  }

  private static boolean isTableOrPartition(Listing listing, Path table) {
    if (listing.folders().isEmpty()) {
      return false;
    }
    Path folder = listing.folders().get(0);
    boolean named = listing.pattern().replace("\\", "").equals(folder.toString());
    while (!folder.equals(table) && folder.getName().contains("=")) {
      folder = folder.getParent();
    }
    return named && folder.equals(table);
  }

  private static boolean has(Path folder, String entry, Configuration hadoop) {
    try {
      Path path = new Path(folder, entry);
      FileSystem system = folder.getFileSystem(hadoop);
      return entry.contains("*") ? system.globStatus(path).length > 0 : system.exists(path);
    } catch (IOException | RuntimeException e) {
      // A user may lack the right to look above the input.
      return false;
    }
  }

  private static BadInputException refusal(
      Listing listing, Path table, String kind, String remedy) {
    return new BadInputException(
        "%s has files of the %s table %s, which may hold deleted rows. %s; or pass --format parquet to read them all the same."
            .formatted(listing.input(), kind, InputFile.of(table, 0).name(), remedy));
  }
}

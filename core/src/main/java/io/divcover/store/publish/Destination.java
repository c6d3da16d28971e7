package io.divcover.store.publish;

import io.divcover.limits.BadInputException;
import io.divcover.limits.Terms;
import io.divcover.store.files.LocalStorage;
import io.divcover.store.files.Location;
import io.divcover.store.files.PathResolver;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * A path that a result may be written to, on any storage. The result, a folder or a single file,
 * appears whole or not at all, and replaces nothing but an earlier result.
 */
public final class Destination {
  /** Writes a result. */
  @FunctionalInterface
  public interface Writer {
    /** Creates a file or a folder at a temporary path, which does not exist yet. */
    void write(Location temporary) throws IOException;
  }

  /** The result could not be written. The message names its path and the cause. */
  public static final class WriteFailure extends UncheckedIOException implements Terms.Worded {
    private static final long serialVersionUID = 1;

    private WriteFailure(String message, IOException cause) {
      super(message, cause);
    }

    /** The failure to write to a path that is no {@link Destination}. */
    public static WriteFailure of(String name, IOException cause) {
      String reason = NoSpace.reason(cause).orElse(cause.getMessage());
      return new WriteFailure("Could not write " + name + ": " + reason + ".", cause);
    }

    @Override
    public String getMessage() {
      return messageIn(Terms.JAVA);
    }

    @Override
    public String messageIn(Terms terms) {
      return terms.say(super.getMessage());
    }
  }

  private final String name;
  private final boolean overwrite;
  private final Location target;
  private final OutputPath output;

  /** Identifies the result that was at the path when it was claimed. */
  private final String edition;

  private Destination(String name, boolean overwrite, Location target) throws IOException {
    this.name = name;
    this.overwrite = overwrite;
    this.target = target;
    this.output = new OutputPath(target);
    this.edition = output.edition();
  }

  /**
   * Checks a path before any work is done, and writes nothing.
   *
   * @param inputs the files, folders and globs that the work reads
   * @throws BadInputException if the path cannot be written, or holds something that must stay
   */
  public static Destination claim(
      PathResolver paths, String path, boolean overwrite, List<String> inputs) {
    try {
      Location target = paths.resolveResult(path);
      if (target.isRoot()) {
        throw new BadInputException(
            path + " is the root of its file system. Give --out a folder below it.");
      }
      Destination destination = new Destination(path, overwrite, target);
      if (target.exists()) {
        for (String input : inputs) {
          destination.checkApart(paths, input);
        }
      }
      destination.checkReplaceable();
      destination.checkWritable();
      return destination;
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot write to %s: %s. Give --out another path.".formatted(path, e.getMessage()), e);
    }
  }

  /** The name of the file that lists what was written into a result's folder. */
  public static String marker() {
    return Ownership.MARKER;
  }

  /** Where the result will be, in full. */
  public Location path() {
    return target;
  }

  /**
   * Has a result written, then moves it into place. If that fails, the earlier result stays. Of
   * runs that claimed the path while it held the same result, only the first to get here succeeds.
   *
   * @throws BadInputException if the path was taken since it was claimed
   * @throws UncheckedIOException if the file system fails
   */
  public void publish(Writer writer) {
    Location attempt = output.staging().child(UUID.randomUUID().toString());
    Closeable cleanup = () -> leave(attempt);
    try (cleanup) {
      checkUnchanged();
      Location fresh = attempt.child("result");
      try {
        attempt.child("ticket").writeText("");
        writer.write(fresh);
        finish(fresh);
      } catch (Exception | Error e) { // Hadoop throws an Error for a full local disk.
        // The first run to publish deletes the staging folders of the others, which makes their
        // writes fail.
        checkUnchanged();
        throw e;
      }
      commit(attempt, fresh);
    } catch (IOException e) {
      throw failure(e, e.getMessage());
    } catch (Exception | Error e) {
      if (NoSpace.reason(e).isPresent()) {
        throw failure(new IOException(e), null);
      }
      throw e;
    }
  }

  private UncheckedIOException failure(IOException cause, String otherwise) {
    String reason =
        NoSpace.reason(cause)
            .map(full -> full + ". Make room, or give --out another path.")
            .orElse(otherwise);
    return new WriteFailure("Could not write " + name + ": " + reason, cause);
  }

  private void finish(Location fresh) throws IOException {
    if (fresh.isFolder()) {
      dropChecksums(fresh);
      fresh.child(Ownership.SUCCESS).delete();
      Ownership.markFolder(fresh);
      fresh.child(Ownership.SUCCESS).writeText("");
    } else if (!fresh.isFile()) {
      throw new IOException(
          "nothing arrived in " + fresh + ". On a cluster, use a file system that all nodes share");
    }
  }

  private void commit(Location attempt, Location fresh) throws IOException {
    List<String> outrun;
    OutputLock lock = OutputLock.take(output.staging());
    try (lock) {
      checkUnchanged();
      checkReplaceable();
      output.recover();
      // These attempts belong to killed runs, or to runs that can no longer publish.
      outrun = output.staging().names().stream().filter(OutputPath::isLeftover).toList();
      if (!attempt.child("ticket").exists()) {
        throw new IOException("its unfinished files were removed meanwhile");
      }
      if (fresh.isFile()) {
        Ownership.markFile(fresh, target);
      }
      Closeable rollBack = output::recover;
      try (rollBack) {
        output.replaceWith(fresh);
      }
    }
    outrun.forEach(other -> output.staging().child(other).tryToDelete(true));
  }

  private void checkUnchanged() throws IOException {
    if (!output.edition().equals(edition)) {
      throw new BadInputException(
          "Another run wrote %s while this one was at work, and its result stays. Give each run its own --out."
              .formatted(name));
    }
  }

  private void leave(Location attempt) {
    attempt.tryToDelete(true);
    output.staging().tryToDelete(false);
  }

  private void dropChecksums(Location folder) throws IOException {
    if (!folder.isLocal()) {
      return;
    }
    for (String entry : folder.names()) {
      if (Ownership.isChecksum(entry)) {
        folder.child(entry).delete();
      } else {
        dropChecksums(folder.child(entry));
      }
    }
  }

  private void checkReplaceable() throws IOException {
    boolean marked = Ownership.isMarked(target);
    boolean empty = !target.isFile() && target.names().isEmpty();
    if (!marked && !empty && !Ownership.ownsFile(target)) {
      throw new BadInputException(
          name
              + " already exists and is not a result as divcover wrote it, so even --overwrite"
              + " leaves it alone. Give --out another path.");
    }
    List<Location> holders = output.holders();
    // What a killed run left unfinished is no result, and must not stop its rerun.
    boolean unfinished = output.staging().exists() && holders.isEmpty();
    if (!overwrite && !unfinished && (target.exists() || !holders.isEmpty())) {
      String where = target.exists() ? "" : ", set aside in " + output.staging();
      throw new BadInputException(
          "%s already exists%s. Pass --overwrite to replace it, or give --out another path."
              .formatted(name, where));
    }
    Optional<String> stranger = marked ? Ownership.stranger(target) : Optional.empty();
    if (stranger.isPresent()) {
      throw new BadInputException(
          "%s holds %s, which divcover did not write. Move that away, or give --out another path."
              .formatted(name, stranger.get()));
    }
  }

  private void checkWritable() throws IOException {
    if (LocalStorage.isMountPoint(target)) {
      throw new IOException(
          "it is the root of a volume, and only a folder below that can be moved");
    }
    Location above = target.parent();
    while (!above.isRoot() && !above.exists()) {
      above = above.parent();
    }
    if (above.isFile()) {
      throw new IOException(above.path() + " is a file, not a folder");
    }
    if (!above.storage().mayWriteIn(above.path())) {
      throw new IOException("there is no permission to write in " + above.path());
    }
  }

  private void checkApart(PathResolver paths, String input) throws IOException {

    for (Location file : filesOf(paths, input)) {
      for (Location above = file; above != null; above = above.parent()) {
        if (above.equals(target)) {
          throw new BadInputException(
              "%s %s the input %s, which is never replaced. Give --out another path."
                  .formatted(name, above.equals(file) ? "is" : "holds", input));
        }
      }
    }
  }

  /** An input taken both as a name and as a glob. */
  private static List<Location> filesOf(PathResolver paths, String input) {
    List<Location> files = new ArrayList<>();
    try {
      files.add(paths.resolve(input));
      files.addAll(paths.matches(input));
      return files;
    } catch (IOException | IllegalArgumentException e) {
      // Not a path, or not a glob. If that is a fault, the reader of the input will name it.
      return files;
    }
  }
}

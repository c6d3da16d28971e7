package io.divcover.output.publish;

import static io.divcover.output.publish.Ownership.MARKER;
import static io.divcover.output.publish.Ownership.SUCCESS;
import static io.divcover.output.publish.Storage.child;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * The place of one result, and how a new result takes it. The earlier one is first set aside, in a
 * hidden folder next to it, and is deleted only when the new one is whole. Wherever a process dies,
 * the last whole result is in the first of these that applies:
 *
 * <ol>
 *   <li>the target, if that is whole;
 *   <li>the folder aside, if that is whole;
 *   <li>both together, if the folder aside has its marker: a move file by file was under way.
 * </ol>
 */
public final class Slot {
  private static final String ASIDE = "earlier";

  private final Storage storage;
  private final Ownership ownership;
  private final Path target;
  private final Path workshop;
  private final Path aside;

  public Slot(Storage storage, Path target) {
    this.storage = storage;
    this.ownership = new Ownership(storage);
    this.target = target;
    this.workshop = child(target.getParent(), "." + target.getName() + ".divcover-tmp");
    this.aside = child(workshop, ASIDE);
  }

  /** The hidden folder for unfinished work. */
  Path workshop() {
    return workshop;
  }

  /** Where the files of the last whole result are, in the order to look; empty without one. */
  public List<Path> holders() throws IOException {
    if (isWhole(target)) {
      return List.of(target);
    }
    if (!storage.isFile(aside) && !ownership.isMarked(aside)) {
      return List.of();
    }
    return isWhole(aside) ? List.of(aside) : List.of(target, aside);
  }

  /** What tells the last whole result from any other; empty without one. */
  String edition() throws IOException {
    List<Path> holders = holders();
    try {
      return holders.isEmpty() ? "" : ownership.edition(holders.get(holders.size() - 1), target);
    } catch (FileNotFoundException | NoSuchFileException e) {
      return "another run is moving it";
    }
  }

  /** Whether a name in the workshop is that of some run's attempt. */
  static boolean isLeftover(String name) {
    return !name.equals(ASIDE) && !name.startsWith(Turn.PREFIX);
  }

  /** Undoes what an interrupted {@link #replaceWith} left half done. */
  void recover() throws IOException {
    List<Path> holders = holders();
    if (!holders.contains(target)) {
      discardTarget();
    }
    if (holders.contains(aside)) {
      move(aside, target);
    }
    discardAside();
  }

  /** Puts a whole, marked result in the place of the earlier one, if any. */
  void replaceWith(Path fresh) throws IOException {
    boolean oneStep = storage.isLocal() && storage.isFile(fresh) && storage.isFile(target);
    if (!oneStep && storage.exists(target)) {
      move(target, aside);
    }
    move(fresh, target);
    discardAside();
  }

  private boolean isWhole(Path result) throws IOException {
    return storage.isFile(result) || storage.exists(child(result, SUCCESS));
  }

  /** Can be repeated after an interruption. Neither side has _SUCCESS while it lacks a file. */
  private void move(Path from, Path to) throws IOException {
    if (storage.isFile(from) || (storage.renamesAtomically() && !storage.exists(to))) {
      storage.rename(from, to);
      return;
    }
    if (!storage.exists(child(to, MARKER))) {
      storage.writeText(child(to, MARKER), storage.readText(child(from, MARKER)));
    }
    storage.delete(child(from, SUCCESS));
    for (String name : storage.names(from)) {
      if (!name.equals(MARKER)) {
        merge(child(from, name), child(to, name));
      }
    }
    storage.writeText(child(to, SUCCESS), "");
    storage.delete(from);
  }

  /** An object appears whole, so one that is already there has been copied. */
  private void merge(Path from, Path to) throws IOException {
    if (!storage.exists(to)) {
      storage.rename(from, to);
      return;
    }
    for (String name : storage.names(from)) {
      merge(child(from, name), child(to, name));
    }
  }

  /** The marker goes last, so that what remains is still known as divcover's. */
  private void discardTarget() throws IOException {
    if (!ownership.isMarked(target) && !storage.names(target).isEmpty()) {
      throw new IOException("something else has appeared at " + target);
    }
    for (String name : storage.names(target)) {
      if (!name.equals(MARKER)) {
        storage.delete(child(target, name));
      }
    }
    storage.delete(target);
  }

  /** The marker goes first, so that what remains is never taken for a result. */
  private void discardAside() throws IOException {
    if (storage.isFolder(aside)) {
      storage.delete(child(aside, MARKER));
    }
    storage.delete(aside);
  }
}

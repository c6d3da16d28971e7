package io.divcover.spark.storage;

import io.divcover.store.files.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.security.AccessControlException;

/**
 * One of Hadoop's file systems, such as HDFS or S3. Internal.
 *
 * @param base any URI on it, for its scheme and authority
 */
public record HadoopStorage(FileSystem system, URI base, Configuration hadoop) implements Storage {
  /** The Hadoop setting for {@link #lockTimeout}. */
  public static final String LOCK_TIMEOUT = "divcover.turn.patience";

  private static final Set<String> HDFS = Set.of("hdfs", "webhdfs", "swebhdfs");

  @Override
  public Kind kind(String path) throws IOException {
    try {
      return system.getFileStatus(at(path)).isDirectory() ? Kind.FOLDER : Kind.FILE;
    } catch (FileNotFoundException e) {
      return Kind.NOTHING;
    }
  }

  @Override
  public long length(String file) throws IOException {
    return system.getFileStatus(at(file)).getLen();
  }

  @Override
  public SortedMap<String, Long> list(String folder) throws IOException {
    SortedMap<String, Long> lengths = new TreeMap<>();
    try {
      if (kind(folder) == Kind.FOLDER) {
        for (FileStatus status : system.listStatus(at(folder))) {
          lengths.put(status.getPath().getName(), status.getLen());
        }
      }
      return lengths;
    } catch (FileNotFoundException e) {
      return lengths;
    }
  }

  @Override
  public InputStream open(String file) throws IOException {
    return system.open(at(file));
  }

  @Override
  public OutputStream create(String file) throws IOException {
    return system.create(at(file), true);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    if (!system.rename(at(from), at(to))) {
      throw new IOException("cannot rename " + at(from) + " to " + at(to));
    }
  }

  @Override
  public void replace(String from, String to) throws IOException {
    if (system instanceof DistributedFileSystem hdfs) {
      hdfs.rename(at(from), at(to), Options.Rename.OVERWRITE);
    } else {
      Storage.super.replace(from, to);
    }
  }

  @Override
  public void delete(String path, boolean recursive) throws IOException {
    if (!system.delete(at(path), recursive) && system.exists(at(path))) {
      throw new IOException("cannot delete " + at(path));
    }
  }

  @Override
  public boolean renamesAtomically() {
    return HDFS.contains(base.getScheme());
  }

  @Override
  public boolean mayWriteIn(String folder) throws IOException {
    try {
      if (HDFS.contains(base.getScheme())) {
        system.access(at(folder), FsAction.WRITE);
      }
      return true;
    } catch (AccessControlException e) {
      return false;
    }
  }

  @Override
  public Duration lockTimeout() {
    long usual = Storage.super.lockTimeout().toNanos();
    return Duration.ofNanos(hadoop.getTimeDuration(LOCK_TIMEOUT, usual, TimeUnit.NANOSECONDS));
  }

  private Path at(String path) {
    return new Path(base.getScheme(), base.getAuthority(), path);
  }
}

package io.divcover.spark.connect;

import io.divcover.limits.BadInputException;
import io.divcover.store.files.LocalStorage;
import io.divcover.store.files.Location;
import io.divcover.store.files.PathResolver;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The paths that a client of Spark Connect reaches: its own files, mounted volumes too. Internal.
 */
public enum ClientPaths implements PathResolver {
  FILES;

  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][\\w+.-]+:/");

  @Override
  public Location resolve(String path) throws IOException {
    return LocalStorage.FILES.resolve(local(path));
  }

  @Override
  public List<Location> matches(String glob) throws IOException {
    return LocalStorage.FILES.matches(local(glob));
  }

  private static String local(String path) {
    String bare = path.replaceFirst("^file:(//)?(?=/)", "");
    if (SCHEME.matcher(bare).lookingAt()) {
      throw new BadInputException(
          "A client of Spark Connect reaches only its own files, and not %s. Give a local path, or one on a mounted volume."
              .formatted(path));
    }
    return bare;
  }
}

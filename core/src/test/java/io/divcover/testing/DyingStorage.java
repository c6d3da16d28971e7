package io.divcover.testing;

import io.divcover.store.files.LocalStorage;
import io.divcover.store.files.Location;
import io.divcover.store.files.PathResolver;
import io.divcover.store.files.Storage;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Local files as a process sees them that is killed after some changes, and makes no more. */
public final class DyingStorage {
  /** Stands for the kill. */
  public static final class Killed extends Error {
    private static final long serialVersionUID = 1;
  }

  private DyingStorage() {}

  /** A file that it dies in the making of is left empty. It takes any other's lock for dead. */
  public static PathResolver after(int changes) {
    AtomicInteger left = new AtomicInteger(changes);
    Storage storage =
        (Storage)
            Proxy.newProxyInstance(
                Storage.class.getClassLoader(),
                new Class<?>[] {Storage.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("lockTimeout")) {
                    return Duration.ZERO;
                  }
                  if (method.getName().matches("create|rename|replace|delete")
                      && left.decrementAndGet() < 0) {
                    if (left.get() == -1 && method.getName().equals("create")) {
                      LocalStorage.FILES.create((String) arguments[0]).close();
                    }
                    throw new Killed();
                  }
                  try {
                    return method.invoke(LocalStorage.FILES, arguments);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
    return path -> new Location(storage, "file:", path);
  }
}

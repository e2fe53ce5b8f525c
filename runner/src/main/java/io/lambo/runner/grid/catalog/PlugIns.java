package io.lambo.runner.grid.catalog;

import io.lambo.runner.errors.BadInput;
import io.lambo.solver.Problem;
import io.lambo.solver.Solver;
import io.lambo.solver.subspace.Subspace;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;

/** Finds plug-ins, and the jars that they come from. */
public final class PlugIns {
  private static final List<Class<?>> SERVICES =
      List.of(Solver.class, Problem.class, Subspace.class);

  private PlugIns() {}

  /**
   * Returns a loader that adds these jars. Some may be libraries, but one must hold a plug-in.
   *
   * @throws BadInput if a jar cannot be read, or none holds a plug-in
   */
  public static ClassLoader loader(List<Path> jars, ClassLoader parent) {
    check(jars);
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      try {
        urls.add(jar.toUri().toURL());
      } catch (java.net.MalformedURLException e) {
        throw new BadInput("--jars: " + e.getMessage(), e);
      }
    }
    return jars.isEmpty() ? parent : new URLClassLoader(urls.toArray(URL[]::new), parent);
  }

  /** Throws if a jar cannot be read or none holds a plug-in, as {@link #loader} would. */
  public static void check(List<Path> jars) {
    boolean found = jars.isEmpty();
    for (Path jar : jars) {
      if (!Files.isRegularFile(jar)) {
        throw new BadInput("--jars: there is no file " + jar);
      }
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        found |= SERVICES.stream().anyMatch(service -> zip.getEntry(registry(service)) != null);
      } catch (IOException e) {
        throw new BadInput("--jars: " + jar + " is not a jar: " + e.getMessage());
      }
    }
    if (!found) {
      throw new BadInput(
          "--jars: no plug-in in "
              + jars.stream().map(Path::toString).collect(Collectors.joining(", "))
              + "; a jar names its plug-in classes in one of the files "
              + SERVICES.stream().map(PlugIns::registry).collect(Collectors.joining(", ")));
    }
  }

  static <T> void load(Class<T> service, ClassLoader loader, Consumer<T> sink) {
    String which = "of " + registry(service);
    try {
      for (ServiceLoader.Provider<T> provider :
          ServiceLoader.load(service, loader).stream().toList()) {
        which = provider.type().getName() + " in " + jarName(provider.type());
        sink.accept(provider.get());
      }
    } catch (BadInput e) {
      throw e;
    } catch (ServiceConfigurationError | RuntimeException | LinkageError e) {
      throw new BadInput(
          "the plug-in " + which + " failed to load: " + (e.getCause() == null ? e : e.getCause()));
    }
  }

  static String jarName(Class<?> plugIn) {
    return String.valueOf(location(plugIn).getFileName());
  }

  private static Path location(Class<?> plugIn) {
    try {
      return Path.of(plugIn.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot locate the jar of " + plugIn.getName(), e);
    }
  }

  private static String registry(Class<?> service) {
    return "META-INF/services/" + service.getName();
  }
}

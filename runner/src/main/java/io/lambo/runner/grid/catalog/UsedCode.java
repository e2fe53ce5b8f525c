package io.lambo.runner.grid.catalog;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.text.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * All in the user's jars on which one plug-in depends: the classes that it reaches, and their
 * resources.
 */
final class UsedCode {
  /** The prefix that tells a plug-in's digest from the digest of a script or a SIF file. */
  static final String MARK = "classes-";

  private static final Pattern PACKAGING =
      Pattern.compile("META-INF/(MANIFEST.MF|maven/.*|services/io\\.lambo\\.solver\\..*)|.*/");
  private static final Pattern OURS = Pattern.compile("(java|io/lambo/(solver|runner|shaded))/.*");

  private final ClassLoader loader;
  private final Optional<Path> home;
  private final Map<String, String> digests = new TreeMap<>();
  private final Set<String> seen = new HashSet<>();
  private final Deque<String> waiting = new ArrayDeque<>();

  private UsedCode(Class<?> plugIn) {
    loader = plugIn.getClassLoader();
    String path = plugIn.getName().replace('.', '/') + ".class";
    home = jar(loader.getResource(path));
    waiting.add(path);
  }

  static String digest(Class<?> plugIn) {
    return MARK + new Digest().add(of(plugIn).digests.toString()).hex();
  }

  /** Loads and links the classes, without initialising them. */
  @SuppressWarnings("ReturnValueIgnored") // Asking for its methods links a class.
  static void load(Class<?> plugIn) {
    for (String path : of(plugIn).digests.keySet()) {
      try {
        if (path.endsWith(".class")) {
          String name = path.substring(0, path.lastIndexOf('.')).replace('/', '.');
          Class.forName(name, false, plugIn.getClassLoader()).getDeclaredMethods();
        }
      } catch (ClassNotFoundException | LinkageError | SecurityException e) {
        // A library may name classes that it never needs. If one is needed, the run will say so.
      }
    }
  }

  private static UsedCode of(Class<?> plugIn) {
    UsedCode used = new UsedCode(plugIn);
    try {
      used.read(used.waiting.remove());
      while (!used.waiting.isEmpty()) {
        String path = used.waiting.remove();
        if (used.seen.add(path) && used.isUsers(path)) {
          used.read(path);
        }
      }
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new BadInput("cannot read the classes that " + plugIn.getName() + " uses: " + e, e);
    }
    return used;
  }

  /**
   * Whether a class or resource is the user's. Spark's and the JDK's come from the system class
   * loader, and are not.
   */
  private boolean isUsers(String path) {
    URL found = OURS.matcher(path).matches() ? null : loader.getResource(path);
    return found != null
        && (ClassLoader.getSystemResource(path) == null
            || (home.isPresent() && home.equals(jar(found))));
  }

  private void read(String path) throws IOException {
    URL url = Objects.requireNonNull(loader.getResource(path), path);
    URLConnection connection = url.openConnection();
    connection.setUseCaches(false);
    byte[] bytes;
    try (InputStream in = connection.getInputStream()) {
      bytes = in.readAllBytes();
    }
    if (path.endsWith(".class")) {
      ClassFile file = new ClassFile(bytes);
      bytes = file.code();
      waiting.addAll(file.classes());
      waiting.addAll(file.resources());
      if (file.loadsAnyClass() || file.readsAnyResource()) {
        // The class looks names up at run time, so everything in its jar and the plug-in's jar
        // counts.
        for (Path jar : Stream.concat(jar(url).stream(), home.stream()).toList()) {
          addEntries(jar, file.loadsAnyClass());
        }
      }
    }
    digests.put(path, new Digest().add(bytes).hex());
  }

  private void addEntries(Path jar, boolean classesToo) throws IOException {
    if (!seen.add(jar + "!" + classesToo)) {
      return;
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      zip.stream()
          .map(ZipEntry::getName)
          .filter(
              name ->
                  !PACKAGING.matcher(name).matches() && (classesToo || !name.endsWith(".class")))
          .forEach(waiting::add);
    }
  }

  private static Optional<Path> jar(@Nullable URL resource) {
    String text = String.valueOf(resource);
    return text.startsWith("jar:file:")
        ? Optional.of(Path.of(URI.create(text.substring("jar:".length(), text.indexOf("!/")))))
        : Optional.empty();
  }
}

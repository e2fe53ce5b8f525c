package io.lambo.runner.execution.recovery;

import io.lambo.runner.execution.batch.JavaSerialization;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.CatalogFiles;
import io.lambo.runner.recording.RunMaker;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.solvers.scripts.process.CallerEnvironment;
import io.lambo.runner.system.threads.Threads;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.StandardProtocolFamily;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A second JVM that makes runs, with this one's classes, options and heap limit. They talk over a
 * private socket, since native code may print anything. The child ends when its standard input
 * does, so it cannot outlive its parent.
 */
final class ChildJvm implements RunMaker {
  /**
   * The logger on which Breeze's BLAS announces itself. Without a strong reference, the level set
   * on it would be lost.
   */
  private static final java.util.logging.Logger NETLIB =
      java.util.logging.Logger.getLogger("dev.ludovic.netlib");

  private static final String INHERITED =
      "-D.*|-Xss.*|--(add-|enable-|sun-misc-).*|-XX:(MaxVectorSize|Tiered|MaxDirect).*";

  private final Path crashLog =
      Path.of(System.getProperty("java.io.tmpdir"), "lambo-crash-" + UUID.randomUUID() + ".log");
  private final Process process;
  private final SocketChannel channel;

  ChildJvm(ClassLoader loader, CatalogFiles files, Conditions conditions) throws IOException {
    Path folder = Files.createTempDirectory("lambo");
    Path socket = folder.resolve("socket");
    try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(socket));
      process =
          CallerEnvironment.giveTo(new ProcessBuilder(command(loader, socket, crashLog)))
              .redirectErrorStream(true)
              .start();
      Threads.daemons("lambo-child").newThread(() -> relay(process, server)).start();
      channel = server.accept();
      send(channel, conditions);
      send(channel, files);
      receive(channel, Boolean.class);
    } catch (java.nio.channels.ClosedChannelException | EOFException e) {
      throw new IOException("a child JVM ended before it could make a run");
    } finally {
      Files.deleteIfExists(socket);
      Files.delete(folder);
    }
  }

  @Override
  public Outcome make(RunKey key) throws IOException, InterruptedException {
    try {
      send(channel, key);
      return receive(channel, Outcome.class);
    } catch (IOException e) {
      if (!process.waitFor(1, TimeUnit.MINUTES)) {
        throw e;
      }
      return Outcome.of(RunRow.fatal(key, causeOfDeath()));
    }
  }

  /**
   * Describes why the child died. HotSpot exits with 1 after a crash that dumps no core, so only
   * its log reveals such a crash.
   */
  private String causeOfDeath() {
    if (Files.exists(crashLog)) {
      return "a native crash, described in " + crashLog;
    }
    String likely =
        switch (process.exitValue()) {
          case 134, 139 -> "as after a native crash";
          case 137 -> RunRow.BY_THE_SYSTEM;
          default -> "as after System.exit";
        };
    return "exit code " + process.exitValue() + ", " + likely;
  }

  @Override
  public void close() {
    process.destroyForcibly();
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs the child JVM. The one argument is the path of the socket. */
  public static void main(String[] args) throws InterruptedException {
    Locale.setDefault(Locale.ROOT);
    NETLIB.setLevel(java.util.logging.Level.SEVERE);
    Threads.daemons("lambo-parent").newThread(ChildJvm::followParent).start();
    try (SocketChannel parent = SocketChannel.open(UnixDomainSocketAddress.of(args[0]));
        RunMaker maker =
            RunMaker.here(
                receive(parent, Conditions.class),
                receive(parent, CatalogFiles.class).open(ChildJvm.class.getClassLoader()),
                () -> false)) {
      send(parent, true);
      while (true) {
        send(parent, maker.make(receive(parent, RunKey.class)));
      }
    } catch (IOException e) {
      // The parent has gone.
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private static void followParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // A broken stream also means that the parent has gone.
    }
    Runtime.getRuntime().halt(1);
  }

  /**
   * Passes on what the child prints. When the child ends, closes the server, so that the parent
   * stops waiting for a connection.
   */
  private static void relay(Process child, ServerSocketChannel server) {
    try (server) {
      child.getInputStream().transferTo(System.err);
    } catch (IOException e) {
      // Killing the child closes the stream.
    }
  }

  private static List<String> command(ClassLoader loader, Path socket, Path crashLog) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches(INHERITED))
        .forEach(command::add);
    Stream.of("log4j2.configurationFile", "lambo.log")
        .filter(key -> System.getProperty(key) != null)
        .forEach(key -> command.add("-D" + key + "=" + System.getProperty(key)));
    String heap =
        ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class)
            .getVMOption("MaxHeapSize")
            .getValue();
    command.addAll(
        List.of(
            "-Xms128m", "-Xmx" + heap, "-XX:-CreateCoredumpOnCrash", "-XX:ErrorFile=" + crashLog));
    command.addAll(List.of("-cp", classPath(loader), ChildJvm.class.getName(), socket.toString()));
    return command;
  }

  private static String classPath(@Nullable ClassLoader loader) {
    if (loader == null) {
      return System.getProperty("java.class.path");
    }
    StringBuilder path = new StringBuilder(classPath(loader.getParent()));
    for (URL url : loader instanceof URLClassLoader jars ? jars.getURLs() : new URL[0]) {
      path.append(File.pathSeparator).append(URI.create(url.toString()).getPath());
    }
    return path.toString();
  }

  private static void send(SocketChannel channel, Serializable message) throws IOException {
    byte[] bytes = JavaSerialization.toBytes(message);
    java.io.DataOutputStream out = new java.io.DataOutputStream(Channels.newOutputStream(channel));
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static <T> T receive(SocketChannel channel, Class<T> type) throws IOException {
    java.io.DataInputStream in = new java.io.DataInputStream(Channels.newInputStream(channel));
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return JavaSerialization.fromBytes(bytes, type);
  }
}

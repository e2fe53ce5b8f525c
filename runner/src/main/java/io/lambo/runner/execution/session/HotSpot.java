package io.lambo.runner.execution.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import javax.management.JMException;
import javax.management.ObjectName;
import org.apache.logging.log4j.LogManager;

/** Requests to the JVM that make a short Spark job quicker. Each may fail without harm. */
public final class HotSpot {

  private static boolean sparkStarted;

  private HotSpot() {}

  /**
   * Applies conf/jit.json, which stops the optimising compiler from compiling Spark's planner and
   * similar code. That code runs for a few seconds, and compiling it would take a whole core. Given
   * as a JVM option, the file would make the JVM print to standard output.
   */
  static void beforeSpark() {
    String conf = System.getenv("LAMBO_CONF_DIR");
    if (conf != null && !sparkStarted) {
      command("compilerDirectivesAdd", quoted(Path.of(conf, "jit.json")));
    }
    sparkStarted = true;
  }

  /**
   * Writes the class-data archive that submit.sh asks for. The JVM's own dump at exit would also
   * run after a rejected command, and could leave a partial file under the final name.
   */
  public static void afterSuccess() {
    String archive = System.getProperty("lambo.classes");
    if (archive == null || !sparkStarted) {
      return;
    }
    System.err.println("Saving the loaded classes, once, so that later commands start faster.");
    Path partial = Path.of(archive + "." + ProcessHandle.current().pid());
    // The JDK would announce the name of the partial file.
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    command("vmCds", "dynamic_dump", quoted(partial));
    try {
      Files.move(partial, Path.of(archive), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LogManager.getLogger(HotSpot.class).warn("No class archive was made", e);
    }
  }

  private static String quoted(Path path) {
    return "\"" + path + "\"";
  }

  private static void command(String name, String... arguments) {
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              name,
              arguments.length == 0 ? null : new Object[] {arguments},
              arguments.length == 0 ? null : new String[] {String[].class.getName()});
    } catch (JMException | RuntimeException e) {
      LogManager.getLogger(HotSpot.class).warn("This JVM does not take the command " + name, e);
    }
  }
}

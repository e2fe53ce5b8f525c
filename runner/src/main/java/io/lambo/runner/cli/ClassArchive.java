package io.lambo.runner.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.apache.logging.log4j.LogManager;

/**
 * Leaves the class-data archive that submit.sh asks for, from which later commands start faster.
 * The JVM's own dump at exit would also follow a refusal, and could be cut off under its final
 * name.
 */
final class ClassArchive {
  private static boolean worthIt;

  private ClassArchive() {}

  static void sparkWasUsed() {
    worthIt = true;
  }

  static void leave() {
    String archive = System.getProperty("lambo.classes");
    if (archive == null || !worthIt) {
      return;
    }
    System.err.println("Saving the loaded classes, once, so that later commands start faster.");
    Path partial = Path.of(archive + "." + ProcessHandle.current().pid());
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "vmCds",
              new Object[] {new String[] {"dynamic_dump", "\"" + partial + "\""}},
              new String[] {String[].class.getName()});
      Files.move(partial, Path.of(archive), StandardCopyOption.ATOMIC_MOVE);
    } catch (JMException | JMRuntimeException | IOException e) {
      LogManager.getLogger(ClassArchive.class)
          .warn("No class archive; commands will start more slowly", e);
    }
  }
}

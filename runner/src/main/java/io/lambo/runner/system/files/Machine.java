package io.lambo.runner.system.files;

import io.lambo.runner.text.Digest;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The computer that runs this code. */
public final class Machine {
  /** Enough digits of a digest to tell a group's machines apart. */
  private static final int DIGITS = 6;

  private static final Pattern PROCESSOR = Pattern.compile("(?m)^model name\\s*:\\s*(.+)$");

  private Machine() {}

  /** Describes this machine for results that may be published, and so without its host name. */
  public static String description() {
    Matcher processor = PROCESSOR.matcher(read("/proc/cpuinfo"));
    return anonymous("host", hostName())
        + " ("
        + (processor.find() ? processor.group(1).strip() : System.getProperty("os.arch"))
        + ")";
  }

  /** Returns a word that stands for a host or a cluster, and does not give its name away. */
  public static String anonymous(String kind, String name) {
    return kind + " " + new Digest().add(name).hex().substring(0, DIGITS);
  }

  static String hostName() {
    try {
      String name = read("/proc/sys/kernel/hostname").strip();
      return name.isEmpty() ? InetAddress.getLocalHost().getHostName() : name;
    } catch (IOException e) {
      return "unnamed-" + UUID.randomUUID();
    }
  }

  /**
   * Returns the text of a file under /proc, or "" if it cannot be read, as on systems other than
   * Linux.
   */
  static String read(String file) {
    try {
      return Files.readString(Path.of(file), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }
}

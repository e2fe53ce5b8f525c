package io.lambo.runner.system.files;

import io.lambo.runner.text.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The process that holds a lock.
 *
 * @param machine a digest that two processes share only if they see the same process ids
 * @param started when the process began, which tells it from a later one with its id
 */
record LockOwner(String host, String machine, long pid, String started) {

  enum State {
    ALIVE,
    DEAD,
    UNKNOWN
  }

  static LockOwner self() {
    String host = Machine.hostName().replaceAll("[^A-Za-z0-9.-]", "-");
    // Containers can share a host name, so on Linux the boot and the process namespace count too.
    String machine =
        new Digest()
            .add(host)
            .add(Machine.read("/proc/sys/kernel/random/boot_id"))
            .add(namespace())
            .hex();
    long pid = ProcessHandle.current().pid();
    return new LockOwner(
        host.substring(0, Math.min(host.length(), 80)), machine, pid, startOf(pid).orElse(""));
  }

  static LockOwner parse(String text) {
    String[] parts = text.split("_", -1);
    return parts.length == 4 && parts[2].matches("\\d{1,18}")
        ? new LockOwner(parts[0], parts[1], Long.parseLong(parts[2]), parts[3])
        : new LockOwner("an unknown machine", "", 0, "");
  }

  /** Returns whether this owner is alive, as far as {@code observer} can tell without waiting. */
  State state(LockOwner observer) {
    if (!machine.equals(observer.machine)) {
      return State.UNKNOWN;
    }
    return startOf(pid).filter(started::equals).isPresent() ? State.ALIVE : State.DEAD;
  }

  @Override
  public String toString() {
    return host + "_" + machine + "_" + pid + "_" + started;
  }

  /**
   * Returns a process's start time, or nothing if the process has ended. On Linux it reads /proc,
   * which shows zombies and gives ticks since boot that no change of the clock moves.
   */
  private static Optional<String> startOf(long pid) {
    String stat = Machine.read("/proc/" + pid + "/stat");
    if (!stat.isEmpty()) {
      String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
      return fields[0].equals("Z") ? Optional.empty() : Optional.of(fields[19]);
    }
    return ProcessHandle.of(pid)
        .map(
            process ->
                process.info().startInstant().map(at -> "" + at.getEpochSecond()).orElse(""));
  }

  private static String namespace() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString();
    } catch (IOException e) {
      return "";
    }
  }
}

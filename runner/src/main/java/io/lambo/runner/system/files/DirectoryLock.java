package io.lambo.runner.system.files;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.system.threads.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps a directory to one writer, with no atomic operation and no shared clock.
 *
 * <p>A writer creates a file of its own and then lists the folder, so of two that start together at
 * least one sees the other and withdraws. A holder shows that it is alive by renaming its file with
 * the next heartbeat number. A holder is dead if it ran on this machine and its process is gone, or
 * if its number stands still for {@link #SILENCE}. A holder that was only paused finds its file
 * gone, and stops before it commits anything.
 */
public final class DirectoryLock implements Closeable {
  public static final Duration SILENCE = Duration.ofSeconds(30);
  private static final long BEAT_MILLIS = 2_000;
  private static final long LOOK_MILLIS = 250;

  /** When this JVM first saw each file of another writer. No name is used twice. */
  private static final Map<String, Long> FIRST_SEEN = new ConcurrentHashMap<>();

  private final Folder folder;
  private final String id = UUID.randomUUID().toString().replace("-", "");
  private final LockOwner self = LockOwner.self();
  private final ScheduledExecutorService heartbeat =
      Executors.newSingleThreadScheduledExecutor(Threads.daemons("lambo-lock"));

  /** Lets many commits check the lock file at once, but none while a heartbeat renames it. */
  private final ReadWriteLock renaming = new ReentrantReadWriteLock();

  private long beat;

  private DirectoryLock(Folder folder) {
    this.folder = folder;
  }

  /**
   * Acquires the lock, waiting at most {@code silence} to learn whether another holder is alive.
   *
   * @throws BadInput if another holder is alive
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing the executor ends the beats.
  public static DirectoryLock acquire(Folder folder, Duration silence, Consumer<String> notes)
      throws IOException, InterruptedException {
    DirectoryLock lock = new DirectoryLock(folder);
    try {
      folder.write(lock.name(), new byte[0]);
      lock.heartbeat.scheduleWithFixedDelay(
          lock::beat, BEAT_MILLIS, BEAT_MILLIS, TimeUnit.MILLISECONDS);
      lock.awaitOtherWriters(silence, notes);
      return lock;
    } catch (BadInput | IOException | InterruptedException e) {
      lock.close();
      throw e;
    }
  }

  /**
   * Notes the other writers' lock files without writing anything, so that a later {@link #acquire}
   * counts their silence from now.
   */
  public static void notice(Folder folder) throws IOException {
    folder.names().forEach(name -> FIRST_SEEN.putIfAbsent(name, System.nanoTime()));
  }

  public String id() {
    return id;
  }

  /** Fails if another writer has taken over. */
  public void check() throws IOException {
    renaming.readLock().lock();
    try {
      if (!folder.fs().exists(folder.file(name()))) {
        throw new IOException("another writer took the directory over while this one was silent");
      }
    } finally {
      renaming.readLock().unlock();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    heartbeat.shutdown();
    folder.delete(name());
  }

  /**
   * Returns the lock file's name. The name holds all the data, because an empty file needs no room
   * on a full disk and cannot be read half written.
   */
  private String name() {
    return id + "_" + self + "_" + beat;
  }

  private synchronized void beat() {
    String old = name();
    renaming.writeLock().lock();
    try {
      beat++;
      folder.moveInto(old, folder, name());
    } catch (IOException e) {
      // Either the lock is lost, which check() reports, or the next beat will work.
      beat--;
    } finally {
      renaming.writeLock().unlock();
    }
  }

  private void awaitOtherWriters(Duration silence, Consumer<String> notes)
      throws IOException, InterruptedException {
    Set<String> suspects = new HashSet<>();
    // A listing can miss a file while it is renamed, so look twice.
    for (String name : Stream.concat(others().stream(), others().stream()).toList()) {
      switch (holder(name).state(self)) {
        case ALIVE -> throw busy(name);
        case DEAD -> folder.delete(name);
        case UNKNOWN -> suspects.add(name);
      }
    }
    if (suspects.isEmpty()) {
      return;
    }
    notes.accept(
        "Another machine left a lock; waiting up to "
            + silence.toSeconds()
            + " s to see whether its writer lives.");
    Set<String> ids = suspects.stream().map(DirectoryLock::owner).collect(Collectors.toSet());
    long since =
        suspects.stream()
            .mapToLong(name -> FIRST_SEEN.getOrDefault(name, System.nanoTime()))
            .max()
            .orElseThrow();
    while (System.nanoTime() - since < silence.toNanos()) {
      Thread.sleep(LOOK_MILLIS);
      for (String name : others()) {
        if (ids.contains(owner(name)) && !suspects.contains(name)) {
          throw busy(name);
        }
      }
    }
    for (String name : suspects) {
      folder.delete(name);
    }
    if (!others().isEmpty()) {
      throw busy(others().get(0));
    }
  }

  private List<String> others() throws IOException {
    return folder.names().stream()
        .filter(name -> name.matches("\\w{32}_.*_\\d+") && !name.startsWith(id))
        .toList();
  }

  private static String owner(String name) {
    return name.substring(0, name.indexOf('_'));
  }

  private static LockOwner holder(String name) {
    return LockOwner.parse(name.substring(name.indexOf('_') + 1, name.lastIndexOf('_')));
  }

  private BadInput busy(String name) {
    LockOwner holder = holder(name);
    return new BadInput(
        "another lambo is writing to "
            + folder.parent().parent()
            + " (process "
            + holder.pid()
            + " on "
            + holder.host()
            + "); wait for it or stop it");
  }
}

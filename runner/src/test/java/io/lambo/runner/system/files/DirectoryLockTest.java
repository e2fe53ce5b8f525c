package io.lambo.runner.system.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.Stored;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.store.StoreWriter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class DirectoryLockTest {
  private static final Duration BRIEF = Duration.ofMillis(600);
  private static final String OTHER = "0".repeat(32) + "_";
  private static final LockOwner FAR = new LockOwner("far", "another-machine", 7, "1");

  @TempDir Path temp;

  private DirectoryLock acquire(Duration silence) throws IOException, InterruptedException {
    return DirectoryLock.acquire(Stored.folder(temp), silence, note -> {});
  }

  @Test
  void aLiveWriterIsRefusedAndKeepsItsLock() throws Exception {
    try (DirectoryLock first = acquire(BRIEF)) {
      assertThatThrownBy(() -> acquire(BRIEF))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining("process " + ProcessHandle.current().pid());
      first.check();
    }
    acquire(BRIEF).close();
    assertThat(temp).isEmptyDirectory();
  }

  @Test
  @Timeout(20)
  void aDeadWriterOnThisMachineCostsNoWait() throws Exception {
    LockOwner self = LockOwner.self();
    Path stale =
        Files.createFile(
            temp.resolve(
                OTHER + new LockOwner(self.host(), self.machine(), self.pid(), "earlier") + "_3"));
    acquire(Duration.ofHours(1)).close();
    assertThat(stale).doesNotExist();
  }

  @Test
  void aSilentWriterElsewhereIsTakenOver() throws Exception {
    Path stale = Files.createFile(temp.resolve(OTHER + FAR + "_3"));
    acquire(BRIEF).close();
    assertThat(stale).doesNotExist();
  }

  @Test
  void silenceCountsFromTheFirstLookAtThatBeat() throws Exception {
    Path stale = Files.createFile(temp.resolve(OTHER + FAR + "_77"));
    DirectoryLock.notice(Stored.folder(temp));
    Thread.sleep(BRIEF.toMillis());
    AtomicInteger looks = new AtomicInteger();
    FileSystem counting =
        new org.apache.hadoop.fs.FilterFileSystem(Stored.folder(temp).fs()) {
          @Override
          public FileStatus[] listStatus(org.apache.hadoop.fs.Path path) throws IOException {
            looks.incrementAndGet();
            return super.listStatus(path);
          }
        };
    DirectoryLock.acquire(new Folder(counting, Stored.folder(temp).path()), BRIEF, note -> {})
        .close();
    assertThat(stale).doesNotExist();
    // Two before the wait, one after it, and none during it.
    assertThat(looks).hasValue(3);
  }

  @Test
  void aBeatingWriterElsewhereIsRefused() throws Exception {
    File beat = Files.createFile(temp.resolve(OTHER + FAR + "_3")).toFile();
    File next = temp.resolve(OTHER + FAR + "_4").toFile();
    assertThatThrownBy(
            () -> DirectoryLock.acquire(Stored.folder(temp), BRIEF, waiting -> beat.renameTo(next)))
        .hasMessageContaining("process 7 on far");
    assertThat(temp.toFile().listFiles()).containsExactly(next);
  }

  @Test
  void aWriterThatWasTakenOverCommitsNothing() throws Exception {
    try (StoreWriter writer = StoreWriter.open(Stored.folder(temp), note -> {})) {
      Stored.folder(temp).child("_work").delete("locks");
      assertThatThrownBy(() -> writer.commit(writer.stage().output()))
          .hasMessageContaining("another writer took the directory over");
    }
  }
}

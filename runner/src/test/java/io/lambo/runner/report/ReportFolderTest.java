package io.lambo.runner.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.CrashPoints;
import io.lambo.runner.FaultyFileSystem;
import io.lambo.runner.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportFolderTest {
  @TempDir Path temp;
  private int drafts;

  @AfterEach
  void mend() {
    FaultyFileSystem.fault = (operation, path) -> {};
  }

  private Path paper() {
    return temp.resolve("paper");
  }

  private static void write(Path folder, String... pathsAndTexts) throws IOException {
    for (int i = 0; i < pathsAndTexts.length; i += 2) {
      Path file = folder.resolve(pathsAndTexts[i]);
      Files.createDirectories(file.getParent());
      Files.writeString(file, pathsAndTexts[i + 1]);
    }
  }

  private void report(String... pathsAndTexts) throws IOException {
    Path draft = temp.resolve("draft" + drafts++);
    write(draft, pathsAndTexts);
    new ReportFolder(CrashPoints.faulty(paper())).replaceWith(draft, "57a3b");
  }

  @Test
  void onlyItsOwnUnchangedFilesAreReplacedOrDeleted() throws IOException {
    report("notes.txt", "1", "figures/a/old.pdf", "1", "figures/b/edited.pdf", "1");
    write(paper(), "figures/mine.pdf", "mine", "figures/b/edited.pdf", "mine");
    report("notes.txt", "2");
    assertThat(Stored.files(paper()))
        .containsOnlyKeys("_files", "notes.txt", "figures/mine.pdf", "figures/b/edited.pdf");
    assertThat(paper().resolve("notes.txt")).hasContent("2");
  }

  @Test
  void aClashIsNamedAndNothingIsWritten() throws IOException {
    report("notes.txt", "1", "ranking.tex", "1");
    write(paper(), "notes.txt", "mine", "figures/all/a.pdf", "mine", "problems.tex/inside", "mine");
    Map<String, String> before = Stored.files(paper());
    assertThatThrownBy(
            () ->
                report(
                    "notes.txt",
                    "2",
                    "ranking.tex",
                    "2",
                    "figures/all/a.pdf",
                    "2",
                    "problems.tex",
                    "2"))
        .hasMessageContaining("since: figures/all/a.pdf, notes.txt, problems.tex;");
    assertThat(Stored.files(paper())).isEqualTo(before);
  }

  @Test
  void aFileInThePlaceOfAFolderIsAClash() throws IOException {
    write(paper(), "figures", "mine");
    assertThatThrownBy(() -> report("notes.txt", "1", "figures/all/a.pdf", "1"))
        .hasMessageContaining("since: figures;");
    assertThat(Stored.files(paper())).containsOnlyKeys("figures");
  }

  @Test
  void aListCannotNameAFileOutsideItsFolder() throws IOException {
    report("notes.txt", "1");
    write(temp, "outside.txt", "1");
    Path list = paper().resolve("_files");
    Files.writeString(list, Files.readString(list).replace("notes.txt", "../outside.txt"));
    report("ranking.tex", "1");
    assertThat(temp.resolve("outside.txt")).exists();
  }

  @Test
  void aReportThatIsCutShortIsNoClashForTheNext() throws IOException {
    report("notes.txt", "0");
    boolean finished = false;
    for (int cut = 0; !finished; cut++) {
      AtomicInteger allowed = new AtomicInteger(cut);
      FaultyFileSystem.fault =
          (operation, path) -> {
            if (allowed.getAndDecrement() <= 0) {
              throw new IOException("cut");
            }
          };
      try {
        report("notes.txt", "1", "figures/a.pdf", "1");
        finished = true;
      } catch (IOException e) {
        assertThat(e).hasMessage("cut");
      }
      mend();
      report("notes.txt", "0");
      assertThat(Stored.files(paper())).containsOnlyKeys("_files", "notes.txt");
    }
  }

  @Test
  void aReportWithoutAListIsSetAsideUnlessItWasEdited() throws IOException {
    write(
        paper(),
        "notes.txt",
        "old",
        "figures/all/data-1e-3.pdf",
        "old",
        "figures/all/mine.pdf",
        "mine",
        "_stamp",
        "0123456789abcdef");
    Path notes = paper().resolve("notes.txt");
    FileTime written = Files.getLastModifiedTime(notes);
    Files.setLastModifiedTime(notes, FileTime.fromMillis(written.toMillis() + 60_000));
    assertThatThrownBy(() -> report("notes.txt", "new")).hasMessageContaining("since: notes.txt;");
    Files.setLastModifiedTime(notes, written);
    report("notes.txt", "new");
    assertThat(Stored.files(paper()))
        .containsOnlyKeys(
            "_files",
            "notes.txt",
            "figures/all/mine.pdf",
            "before-format-4/notes.txt",
            "before-format-4/figures/all/data-1e-3.pdf");
  }

  @Test
  void filesThatOnlyHaveTheNamesOfItsOwnAreTheUsers() throws IOException {
    write(paper(), "_files", "my list", "_stamp", "my stamp", "index.html", "mine");
    Map<String, String> before = Stored.files(paper());
    assertThatThrownBy(() -> report("index.html", "1"))
        .hasMessageContaining("since: _files, index.html;");
    assertThat(Stored.files(paper())).isEqualTo(before);
    Files.delete(paper().resolve("_files"));
    report("notes.txt", "1");
    assertThat(Stored.files(paper())).containsKeys("_stamp", "index.html");
  }
}

package io.lambo.runner.grid.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.PlugInJar;
import io.lambo.runner.TwoSolvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsedCodeTest {

  @TempDir Path temp;

  private Map<String, String> digests(String source, String data) throws IOException {
    Path jar = PlugInJar.nested(Files.createTempFile(temp, "mine", ".jar"), source, data);
    CodeDigests digests =
        new CodeDigests(new Catalog(PlugIns.loader(List.of(jar), getClass().getClassLoader())));
    return new TreeMap<>(
        Map.of(
            "problem P",
            digests.ofProblem("P"),
            "solver a",
            digests.ofSolver("a"),
            "solver b",
            digests.ofSolver("b")));
  }

  private static List<String> changed(Map<String, String> before, Map<String, String> after) {
    return before.keySet().stream().filter(key -> !before.get(key).equals(after.get(key))).toList();
  }

  @Test
  void onlyWhatReachesAChangeIsStale() throws IOException {
    Map<String, String> before = digests(TwoSolvers.SOURCE, "1");
    assertThat(changed(before, digests("\n\n static class New {} " + TwoSolvers.SOURCE, "2")))
        .isEmpty();
    assertThat(changed(before, digests(TwoSolvers.edited("a", "2 *"), "1")))
        .containsExactly("solver a");
    assertThat(changed(before, digests(TwoSolvers.edited("shared", "2 *"), "1")))
        .containsExactly("problem P", "solver b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"data.txt\"", "\"/data.txt\"", "name() + \".txt\""})
  void aResourceCountsForWhatMayReadIt(String name) throws IOException {
    String source = TwoSolvers.edited("p", "getClass().getResource(" + name + ");");
    assertThat(changed(digests(source, "1"), digests(source, "2"))).containsExactly("problem P");
  }

  @Test
  void aClassThatMayBeLoadedByNameCounts() throws IOException {
    String source = TwoSolvers.edited("p", "try { Class.forName(name()); } catch (Exception e) {}");
    assertThat(changed(digests(source, ""), digests(source + "static class New {}", "")))
        .containsExactly("problem P");
  }
}

package io.lambo.runner.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.PlugInJar;
import io.lambo.runner.TwoSolvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsedCodeTest {

  @TempDir Path temp;

  private Map<String, String> digests(String source, String data) throws IOException {
    Path jar = PlugInJar.nested(Files.createTempFile(temp, "mine", ".jar"), source, data);
    return CodeDigests.of(
        List.of("P"),
        List.of("a", "b"),
        new Catalog(PlugIns.loader(List.of(jar), getClass().getClassLoader())));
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

  @Test
  void theDigestOfAWholeJarIsRefinedOnlyByThatJar() throws IOException {
    Path jar = PlugInJar.nested(temp.resolve("old.jar"), TwoSolvers.SOURCE, "");
    Catalog old = new Catalog(PlugIns.loader(List.of(jar), getClass().getClassLoader()));
    String whole = PlugIns.jarDigest(old.solvers().get("a").plugIn());
    assertThat(
            CodeDigests.refined(
                Map.of("solver a", whole, "solver b", whole, "problem P", whole), old))
        .isEqualTo(CodeDigests.of(List.of("P"), List.of("a", "b"), old));
    Map<String, String> other = Map.of("solver a", "0123456789abcdef0123");
    assertThat(CodeDigests.refined(other, old)).isEqualTo(other);
  }
}

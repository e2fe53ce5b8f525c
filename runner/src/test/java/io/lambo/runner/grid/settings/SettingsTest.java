package io.lambo.runner.grid.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.lambo.runner.Reference;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final String CLEAN =
      """
      # Grüße
      problems = [CUBE, ROSENBR]
      solvers = ["s6:step=cubic", lbfgs]
      noise-level = 0.5
      timeout = 90s
      """;

  private static List<Object> resolve(byte[] file) {
    Settings settings = new Settings();
    SettingsFile.apply("my.conf", file, settings);
    return List.of(settings.grid(Reference.CATALOG), settings.conditions(), settings.scoring());
  }

  private static List<Object> resolve(String file) {
    return resolve(file.getBytes(UTF_8));
  }

  @Test
  void aCleanFileGivesItsValues() {
    List<Object> read = resolve(CLEAN);
    assertThat(((Grid) read.get(0)).sizes())
        .isEqualTo(Map.of("CUBE", List.of(100), "ROSENBR", List.of(100)));
    assertThat(((Grid) read.get(0)).solvers()).containsExactly("s6:step=cubic", "lbfgs");
    assertThat((Conditions) read.get(1))
        .extracting(Conditions::noiseLevel, Conditions::timeout)
        .containsExactly(0.5, Duration.ofSeconds(90));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void encodingAndLineEndsDoNotMatter(String name) {
    Charset charset = Charset.forName(name);
    for (String mark : name.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        byte[] bytes = (mark + CLEAN.replace("\n", end)).getBytes(charset);
        if (mark.isEmpty() && name.matches("UTF-(16|32).*")) {
          assertThatThrownBy(() -> resolve(bytes)).hasMessageContaining("save it as UTF-8");
        } else {
          assertThat(resolve(bytes)).isEqualTo(resolve(CLEAN));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "PROBLEMS = cube, Rosenbr # two\n"
            + "Solvers: S6:Step=Cubic, LBFGS,\n"
            + "Noise-Level=5E-1\n"
            + "timeout = 1.5 MIN",
        "problems = \"CUBE\", \"ROSENBR\"\n"
            + "solvers = [s6:step=cubic, 'lbfgs']\n"
            + "noise-level = \".5\"\n"
            + "timeout = 90 seconds",
        "problems =\n"
            + "[\n"
            + " CUBE\n"
            + " ROSENBR, CUBE\n"
            + "]\n"
            + "solvers = “s6:step=cubic, lbfgs”\n"
            + "noise-level\u00A0= 0.5 // high\n"
            + "timeout = 90000ms"
      })
  void spellingDoesNotMatter(String typed) {
    assertThat(resolve(typed)).isEqualTo(resolve(CLEAN));
  }

  @Test
  void theLocaleDoesNotMatter() {
    Locale before = Locale.getDefault();
    String file =
        "MAX-ITERATIONS = 5\n"
            + "problems = artif\n"
            + "forms = NOISY3, RELWILD:NOISE=0.25\n"
            + "size = MEDIUM\n"
            + "noise-level = 0.5";
    List<Object> expected = resolve(file);
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertThat(resolve(file)).isEqualTo(expected);
      assertThat(SettingsText.of((Conditions) expected.get(1)))
          .containsEntry(Setting.NOISE_LEVEL, "0.5");
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      value = {
        "solver = s6 => my.conf:2: unknown setting 'solver'; did you mean 'solvers'?",
        "noise_level = 1 => my.conf:2: unknown setting 'noise_level'; did you mean 'noise-level'?",
        "solvers = s17 => my.conf:2: solvers: unknown solver 's17'; did you mean 's1'?",
        "problems = rosenbrock => my.conf:2: problems: unknown problem 'ROSENBROCK'; did you mean"
            + " 'ROSENBR'?",
        "forms = smooth:noise=1 => my.conf:2: forms: smooth:noise=1: unknown option 'noise'",
        "replicates = many => my.conf:2: replicates: expected a whole number from 1 to 2000000, not"
            + " 'many'",
        "replicates = 0 => my.conf:2: replicates: expected a whole number from 1",
        "seed = 1e999999999 => my.conf:2: seed: expected a whole number",
        "noise-level = 0,01 => my.conf:2: noise-level: expected a number of at least 0 with a"
            + " decimal point",
        "noise-level = NaN => my.conf:2: noise-level: expected a number",
        "timeout = 60 => my.conf:2: timeout: expected a time with its unit",
        "tolerances = 1 => my.conf:2: tolerances: expected a number above 0",
        "solvers =\\nseed = 1 => my.conf:2: solvers: the list is empty",
        "solvers = [] => my.conf:2: solvers: the list is empty",
        "seed { a = 1 } => my.conf:2: seed: expected a value or a list",
        "seed = ${HOME} => my.conf:2: Could not resolve",
        "size = hueg => my.conf:2: size: unknown size 'hueg'",
        "size = 2000000000 => my.conf:2: size: expected a whole number from 1 to 10000000",
        "size = 6000 => CHANDHEQ takes at most 5000 variables, not 6000",
        "replicates = 1000000 => 6,080,000,000 runs are more than the limit of 2,000,000",
        "size = large\\nsolvers = s9:derivatives=none => takes at most 200 variables",
        "size = large\\nnewton-errors = true => takes at most 200 variables",
        "seed = 1\\nSEED = 2 => my.conf:3: seed: it is set twice",
        "seed = 1\\nseed = 2 => my.conf:3: seed: it is set twice"
      })
  void aFaultNamesFileLineAndCause(String lines, String message) {
    assertThatThrownBy(() -> resolve("# first\n" + lines.replace("\\n", "\n")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void anOversizedFileIsRefused() {
    assertThatThrownBy(() -> resolve(new byte[Limits.SETTINGS_BYTES + 1]))
        .hasMessageContaining("at most 1048576 bytes");
  }

  @Test
  void aFileFetchesNothing() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.close();
        });
    server.start();
    try {
      String url = "\"http://127.0.0.1:" + server.getAddress().getPort() + "/a.conf\"";
      for (String what :
          List.of(
              url,
              "url(" + url + ")",
              "required(url(" + url + "))",
              "file(\"a.conf\")",
              "classpath(\"a.conf\")")) {
        assertThatThrownBy(() -> resolve("include " + what))
            .isInstanceOf(BadInput.class)
            .hasMessageContaining("cannot include");
      }
    } finally {
      server.stop(0);
    }
    assertThat(requests).hasValue(0);
  }

  @Test
  void sweepsGiveEveryCombination() {
    Grid grid =
        (Grid)
            resolve(
                    "problems = BRATU2D\n"
                        + "size = 10, 15, 20\n"
                        + "solvers = s6:sigma=0.01|1:step=stcg|cubic\n"
                        + "forms = relnormal:noise=0.1|0.2")
                .get(0);
    assertThat(grid.solvers())
        .containsExactly(
            "s6:sigma=0.01:step=stcg",
            "s6:sigma=0.01:step=cubic",
            "s6:sigma=1:step=stcg",
            "s6:sigma=1:step=cubic");
    assertThat(grid.forms()).containsExactly("relnormal:noise=0.1", "relnormal:noise=0.2");
    assertThat(grid.sizes()).isEqualTo(Map.of("BRATU2D", List.of(16, 25)));
    assertThat(grid.runs()).hasSize(16).doesNotHaveDuplicates();
  }

  @Test
  void aLabelKeepsItsCommasAndQuotes() {
    for (String text :
        List.of("label = [\"s6=Ours, it's #1\"]", "label { s6 = \"Ours, it's #1\" }")) {
      Settings settings = new Settings();
      SettingsFile.apply("a.conf", text.getBytes(UTF_8), settings);
      assertThat(settings.get(Setting.LABEL).text()).isEqualTo("s6=Ours, it's #1");
    }
  }

  @ParameterizedTest
  @CsvSource({"150(n+1), 600", "150 * (N + 1), 600", "1e3(n+1), 4000", "77, 77", "200n, 600"})
  void aBudgetMayGrowWithTheSize(String text, long atThree) {
    Settings settings = new Settings();
    SettingsFile.apply("f", ("max-evaluations = " + text).getBytes(UTF_8), settings);
    assertThat(settings.conditions().maxEvaluations().at(3)).isEqualTo(atThree);
    for (String wrong : List.of("n", "(n+1)", "0(n+1)", "2.5(n+1)", "150(n+2)")) {
      settings.set(Setting.MAX_EVALUATIONS, wrong, "--max-evaluations");
      assertThatThrownBy(settings::conditions).hasMessageContaining("such as 200n or 150(n+1)");
    }
  }

  @Test
  void thePapersFileStatesEveryDefault() throws IOException {
    String paper = Files.readString(Path.of("../conf/paper.conf"));
    assertThat(resolve(paper)).isEqualTo(resolve("limits = paper"));
    assertThat(((Grid) resolve(paper).get(0)).runs()).hasSize(6080);
    assertThat(EnumSet.range(Setting.PROBLEMS, Setting.TIME_FLOOR))
        .allMatch(setting -> paper.contains("\n" + setting.key() + " = "));
  }

  @ParameterizedTest
  @CsvSource({
    "quick, 60",
    "baselines, 1140",
    "newton-error, 6080",
    "derivative-free, 760",
    "large, 7600",
    "sweep, 1296"
  })
  void everyExperimentResolves(String name, int runs) throws IOException {
    assertThat(
            ((Grid) resolve(Files.readAllBytes(Path.of("../conf", name + ".conf"))).get(0)).runs())
        .hasSize(runs);
  }
}

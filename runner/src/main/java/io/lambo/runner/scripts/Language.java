package io.lambo.runner.scripts;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** How a script is started. */
enum Language {
  PYTHON("lambo_client.py", "python3", "LAMBO_PYTHON", "PYSPARK_PYTHON"),
  OCTAVE("lambo_client.m", "octave", "LAMBO_OCTAVE"),
  R("lambo_client.R", "Rscript", "LAMBO_RSCRIPT"),
  /** A program that speaks the protocol itself. */
  EXECUTABLE("", "");

  private final String client;
  private final String usual;

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  private final List<String> variables;

  Language(String client, String usual, String... variables) {
    this.client = client;
    this.usual = usual;
    this.variables = List.of(variables);
  }

  static Language of(String file) {
    return switch (file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "py" -> PYTHON;
      case "m" -> OCTAVE;
      case "r" -> R;
      default -> EXECUTABLE;
    };
  }

  /** Returns the resources that speak the protocol for it. */
  List<String> clientFiles() {
    return switch (this) {
      case PYTHON -> List.of(client, "lambo_pipe.py", "lambo_problem.py", "lambo_sparse.py");
      case OCTAVE, R -> List.of(client);
      case EXECUTABLE -> List.of();
    };
  }

  List<String> variables() {
    return variables;
  }

  /** Returns the command for a script in the working folder, with the client in another. */
  List<String> command(String script, Path clients, Map<String, String> environment) {
    String path = clients.resolve(client).toString();
    return switch (this) {
      case PYTHON -> List.of(interpreter(environment), "-u", "-B", path);
      case OCTAVE ->
          List.of(
              interpreter(environment),
              "--no-window-system",
              "--quiet",
              "--no-history",
              "--path",
              clients.toString(),
              "--eval",
              "lambo_client");
      case R -> List.of(interpreter(environment), path);
      case EXECUTABLE -> List.of("./" + script);
    };
  }

  /** Says how to choose another interpreter. */
  String hint() {
    return variables.isEmpty()
        ? ""
        : "; install it, or set " + variables.get(0) + " to another interpreter";
  }

  private String interpreter(Map<String, String> environment) {
    String name =
        variables.stream()
            .map(variable -> environment.getOrDefault(variable, ""))
            .filter(value -> !value.isBlank())
            .findFirst()
            .orElse(usual);
    Stream<Path> places =
        name.contains("/")
            ? Stream.of(Path.of(name))
            : Arrays.stream(environment.getOrDefault("PATH", "").split(":"))
                .map(folder -> Path.of(folder, name));
    return places
        .filter(place -> Files.isRegularFile(place) && Files.isExecutable(place))
        .findFirst()
        .orElseThrow(() -> new ScriptFailure("there is no program " + name + hint()))
        .toAbsolutePath()
        .toString();
  }
}

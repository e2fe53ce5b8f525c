package io.lambo.runner.solvers.scripts.process;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** How a script is started. */
public enum Language {
  PYTHON("lambo_client.py", "python3", "LAMBO_PYTHON", "PYSPARK_PYTHON"),

  /** Functions that the Python package has pickled, in a zip file with their modules. */
  PACKED("lambo_client.py", "python3", "LAMBO_PYTHON", "PYSPARK_PYTHON"),

  OCTAVE("lambo_client.m", "octave", "LAMBO_OCTAVE"),
  R("lambo_client.R", "Rscript", "LAMBO_RSCRIPT"),
  /** A program that speaks the protocol itself. */
  EXECUTABLE("", "");

  public static final String PACKED_SOLVER = ".lambo-solver";
  public static final String PACKED_PROBLEMS = ".lambo-problems";

  /** The system property in which the Python package names its own interpreter. */
  static final String CALLER = "lambo.python";

  /** The part of runner/python that the jar carries. */
  private static final List<String> PYTHON_CLIENT =
      Stream.of(
              "__init__",
              "_child/__init__",
              "_child/callers",
              "_child/curvature",
              "_child/errors",
              "_child/inputs",
              "_child/isolation",
              "_child/loading",
              "_child/main",
              "_child/options",
              "_child/observer",
              "_child/pipe",
              "_child/problems",
              "_child/signature",
              "_child/solver",
              "_shared/__init__",
              "_shared/bundle",
              "_shared/constraints",
              "_shared/definition",
              "_shared/evaluation",
              "_shared/generators",
              "_shared/locations",
              "_shared/messages",
              "_shared/numerics",
              "_shared/oracle",
              "_shared/snapshot",
              "_shared/sparse")
          .map(module -> "lambo/" + module + ".py")
          .toList();

  private final String client;
  private final String usual;

  @SuppressWarnings("ImmutableEnumChecker") // From List.of.
  private final List<String> variables;

  Language(String client, String usual, String... variables) {
    this.client = client;
    this.usual = usual;
    this.variables = List.of(variables);
  }

  public static Language of(String file) {
    if (file.endsWith(PACKED_SOLVER) || file.endsWith(PACKED_PROBLEMS)) {
      return PACKED;
    }
    return switch (file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
      case "py" -> PYTHON;
      case "m" -> OCTAVE;
      case "r" -> R;
      default -> EXECUTABLE;
    };
  }

  public boolean isPython() {
    return this == PYTHON || this == PACKED;
  }

  /** Returns the resources that make up this language's client of the protocol. */
  List<String> clientFiles() {
    return switch (this) {
      case PYTHON, PACKED -> Stream.concat(Stream.of(client), PYTHON_CLIENT.stream()).toList();
      case OCTAVE, R -> List.of(client);
      case EXECUTABLE -> List.of();
    };
  }

  List<String> variables() {
    return variables;
  }

  /**
   * Returns the command that runs a script from the working folder, with the protocol's client in
   * the folder {@code clients}.
   */
  List<String> command(String script, Path clients, Map<String, String> environment) {
    String path = clients.resolve(client).toString();
    return switch (this) {
      case PYTHON, PACKED -> List.of(interpreter(environment), "-u", "-B", path);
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
  public String hint() {
    return variables.isEmpty()
        ? ""
        : "; install it, or set " + variables.get(0) + " to another interpreter";
  }

  /**
   * Returns the path of the interpreter. Pickled functions need the caller's own Python, on any
   * machine that has it. A script takes that Python unless LAMBO_PYTHON names another.
   */
  private String interpreter(Map<String, String> environment) {
    List<String> choices = new ArrayList<>(variables);
    if (isPython() && Files.isRegularFile(Path.of(environment.getOrDefault(CALLER, "")))) {
      choices.add(this == PACKED ? 0 : 1, CALLER);
    }
    String name =
        choices.stream()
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

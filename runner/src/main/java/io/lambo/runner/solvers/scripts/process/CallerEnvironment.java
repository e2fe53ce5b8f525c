package io.lambo.runner.solvers.scripts.process;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The environment in which scripts start on this machine. It is this JVM's, unless the Python
 * package has given its own, which may have changed since it started the JVM.
 */
public final class CallerEnvironment {
  /** spark-submit sets this, so that the order of a set of strings is the same in every run. */
  private static final String HASH_SEED = "PYTHONHASHSEED";

  private static final String ID_VARIABLE = "LAMBO_CALLER";

  /**
   * Identifies the caller. Child JVMs inherit the id with the environment, and other machines do
   * not.
   */
  static final String ID = System.getenv().getOrDefault(ID_VARIABLE, UUID.randomUUID().toString());

  private static volatile Map<String, String> variables = System.getenv();

  private CallerEnvironment() {}

  /**
   * Replaces the environment in which scripts start.
   *
   * @param entries NAME=VALUE pairs, separated by NUL characters
   */
  public static void set(String entries) {
    Map<String, String> given = new HashMap<>();
    Optional.ofNullable(System.getenv(HASH_SEED)).ifPresent(seed -> given.put(HASH_SEED, seed));
    Stream.of(entries.split("\0", -1))
        .map(entry -> entry.split("=", 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> given.put(parts[0], parts[1]));
    variables = given;
  }

  static Map<String, String> variables() {
    return variables;
  }

  /** Gives this environment to a process that is about to start. */
  public static ProcessBuilder giveTo(ProcessBuilder process) {
    Map<String, String> wanted = variables;
    Map<String, String> environment = process.environment();
    // An inherited value is left alone, since Java may not be able to encode it again.
    environment.keySet().removeIf(name -> !wanted.containsKey(name));
    wanted.forEach(
        (name, value) -> {
          if (!value.equals(environment.get(name))) {
            environment.put(name, value);
          }
        });
    environment.put(ID_VARIABLE, ID);
    return process;
  }
}

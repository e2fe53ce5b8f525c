package io.lambo.runner.solvers.scripts.process;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One file to be run, with those that were given beside it. It travels to the executors. */
public final class Script implements Serializable {
  /** The function of a script's solver, unless the user names another. */
  public static final String MINIMIZE = "minimize";

  /** In place of a function, this asks for the problems that a Python file defines. */
  public static final String PROBLEMS = "";

  private static final long serialVersionUID = 1;

  /** Matches the call of a derivative, and the setting needs_gradient. */
  private static final Pattern DERIVATIVE =
      Pattern.compile(
          "[.$_'\"](gradient|jacobian|hessian|product|jac)\\b(?!-)|\\b(jac|grad)\\b|\\bgradient\\s*[(,)]");

  private final String id = UUID.randomUUID().toString();
  private final String title;
  private final String file;
  private final String function;
  private final String advice;
  private final TreeMap<String, byte[]> files;
  private final Caller caller;
  private volatile @Nullable Description description;

  /**
   * Describes a script without starting its process.
   *
   * @param files the contents by relative path, which include those of {@code file}
   * @param advice what to say if a package is missing
   */
  public Script(
      String title,
      String file,
      String function,
      Map<String, byte[]> files,
      String advice,
      Caller caller) {
    this.title = title;
    this.file = file;
    this.function = function;
    this.files = new TreeMap<>(files);
    this.advice = advice;
    this.caller = caller;
  }

  /** Returns the folder from which a file is run: its own, or the one that holds its package. */
  public static String workingFolder(String file, Set<String> files) {
    String folder = file.replaceFirst("[^/]*$", "");
    while (!folder.isEmpty() && files.contains(folder + "__init__.py")) {
      folder = folder.replaceFirst("[^/]*/$", "");
    }
    return folder;
  }

  /** Returns a random id that tells this script from other versions of the same file. */
  String id() {
    return id;
  }

  /** Returns the script's name in messages. */
  public String title() {
    return title;
  }

  String advice() {
    return advice;
  }

  public String file() {
    return file;
  }

  public String function() {
    return function;
  }

  Map<String, byte[]> files() {
    return files;
  }

  public Caller caller() {
    return caller;
  }

  public Language language() {
    return Language.of(file);
  }

  /**
   * Returns what the script says of itself. Loads the script first, unless that has been done here
   * or on the driver.
   */
  public Description description() {
    if (description == null) {
      Interpreters.giveBack(this, Interpreters.take(this));
    }
    return Objects.requireNonNull(description);
  }

  /**
   * Whether the script needs a gradient. One that does not say needs none if all its code is here
   * as text, and none of that names a derivative.
   */
  public boolean needsGradient() {
    return description().needsGradient()
        && (!function.equals(MINIMIZE)
            || !file.matches("(?i).*\\.(py|r|m)")
            || !description().imported().isEmpty()
            || files.values().stream()
                .anyMatch(
                    content ->
                        DERIVATIVE.matcher(new String(content, StandardCharsets.UTF_8)).find()));
  }

  /**
   * Asks a Python interpreter which values some inputs have now, as its next run would see them.
   */
  public Map<String, String> currentInputs(Set<String> keys) throws IOException {
    Interpreter interpreter = Interpreters.take(this);
    List<String> asked = List.copyOf(keys);
    try {
      interpreter.channel().send(Channel.INPUTS, String.join("\n", asked));
      interpreter.channel().receiveAnswer();
    } catch (IOException e) {
      throw new IOException("could not check the inputs of " + title, interpreter.death());
    }
    Iterator<String> values = List.of(interpreter.channel().text().split("\n", -1)).iterator();
    Interpreters.giveBack(this, interpreter);
    Map<String, String> inputs = new HashMap<>();
    asked.forEach(key -> inputs.put(key, values.next()));
    return inputs;
  }

  /**
   * Stores the description that a new interpreter gave, and throws if its version or code differs
   * from the known one. A directory records one version, so all interpreters must agree.
   */
  void confirm(Description found) {
    Description known = description;
    if (known != null && !known.version().equals(found.version())) {
      throw new ScriptFailure(
          "this machine has " + found.version() + ", and the driver " + known.version());
    } else if (known != null && !known.code().equals(found.code())) {
      throw new ScriptFailure(
          "the code that it names has changed since the command began, or differs from the"
              + " driver's");
    }
    description = found;
  }
}

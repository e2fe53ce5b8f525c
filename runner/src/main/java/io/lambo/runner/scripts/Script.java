package io.lambo.runner.scripts;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One solver's file, with those that were given beside it. It travels to the executors. */
final class Script implements Serializable {
  private static final long serialVersionUID = 1;

  private final String id = UUID.randomUUID().toString();
  private final String title;
  private final String file;
  private final String advice;
  private final TreeMap<String, byte[]> files;
  private final HashMap<String, String> environment = new HashMap<>(Interpreter.choices());
  private volatile @Nullable Description description;

  /** Takes also the advice to give if a package is missing. */
  Script(String title, String file, Map<String, byte[]> files, String advice) {
    this.advice = advice;
    this.title = title;
    this.file = file;
    this.files = new TreeMap<>(files);
  }

  /** Tells it from other versions of the file. */
  String id() {
    return id;
  }

  /** Returns its name in messages. */
  String title() {
    return title;
  }

  String advice() {
    return advice;
  }

  String file() {
    return file;
  }

  Map<String, byte[]> files() {
    return files;
  }

  Map<String, String> environment() {
    return environment;
  }

  Language language() {
    return Language.of(file);
  }

  /** Loads the script, unless that has been done here or on the driver. */
  Description description() {
    if (description == null) {
      Interpreters.giveBack(this, Interpreters.take(this));
    }
    return Objects.requireNonNull(description);
  }

  /** Takes what a new interpreter says. The report names one version, so all must have it. */
  void confirm(Description found) {
    Description known = description;
    if (known != null && !known.version().equals(found.version())) {
      throw new ScriptFailure(
          "this machine has " + found.version() + ", and the driver " + known.version());
    }
    description = found;
  }
}

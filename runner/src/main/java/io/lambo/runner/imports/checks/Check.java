package io.lambo.runner.imports.checks;

import java.io.IOException;
import java.util.Optional;

/** One rule that imported results must meet, unless the user has said how to read them. */
@FunctionalInterface
interface Check<T> {
  /** Returns nothing if the rule holds, or else a question with the flags that answer it. */
  Optional<String> question(T subject) throws IOException;
}

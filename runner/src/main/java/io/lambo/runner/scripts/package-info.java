/** Solvers in other languages, as child processes that speak the protocol of docs/protocol.md. */
@NullMarked
package io.lambo.runner.scripts;

import org.jspecify.annotations.NullMarked;

/** Makes one run and its rows, from the calls of its solver. docs/rules.md states the rules. */
@NullMarked
package io.lambo.runner.recording;

import org.jspecify.annotations.NullMarked;

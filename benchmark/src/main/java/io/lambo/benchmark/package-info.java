/** The measurements behind docs/performance.md. Each is a ratio of two things timed in one run. */
@NullMarked
package io.lambo.benchmark;

import org.jspecify.annotations.NullMarked;

/** Says why each solver failed where it did, and what those problems share. */
@NullMarked
package io.lambo.runner.report.explanation;

import org.jspecify.annotations.NullMarked;

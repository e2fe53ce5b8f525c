/** The data behind each figure, and its caveats. */
@NullMarked
package io.lambo.runner.report.findings;

import org.jspecify.annotations.NullMarked;

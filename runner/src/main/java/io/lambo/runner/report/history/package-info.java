/** Lists the versions of a directory, and compares two versions or two directories. */
@NullMarked
package io.lambo.runner.report.history;

import org.jspecify.annotations.NullMarked;

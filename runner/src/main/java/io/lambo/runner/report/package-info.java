/** Writes a report: a page, figures and LaTeX tables about a results directory. */
@NullMarked
package io.lambo.runner.report;

import org.jspecify.annotations.NullMarked;

/** The figures and LaTeX tables, one in each file. */
@NullMarked
package io.lambo.runner.report.figures;

import org.jspecify.annotations.NullMarked;

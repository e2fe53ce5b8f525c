/** Lays charts out as lines and text, and writes them as SVG, PDF and pgfplots. */
@NullMarked
package io.lambo.runner.report.drawing;

import org.jspecify.annotations.NullMarked;

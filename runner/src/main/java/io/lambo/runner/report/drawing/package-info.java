/** Lines and text on a sheet, and the formats that they are written in. */
@NullMarked
package io.lambo.runner.report.drawing;

import org.jspecify.annotations.NullMarked;

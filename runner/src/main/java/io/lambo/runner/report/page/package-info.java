/** The HTML page. Its template and scripts are resources. */
@NullMarked
package io.lambo.runner.report.page;

import org.jspecify.annotations.NullMarked;

/** What a report shows, computed from the tables. It knows no file format but CSV. */
@NullMarked
package io.lambo.runner.report.findings;

import org.jspecify.annotations.NullMarked;

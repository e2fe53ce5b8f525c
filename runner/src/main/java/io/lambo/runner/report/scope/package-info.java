/** Which solvers and instances a report shows, and under which names and styles. */
@NullMarked
package io.lambo.runner.report.scope;

import org.jspecify.annotations.NullMarked;

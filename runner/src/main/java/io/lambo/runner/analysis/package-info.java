/** From stored traces to scores and profiles, in Spark SQL. The queries are resources beside it. */
@NullMarked
package io.lambo.runner.analysis;

import org.jspecify.annotations.NullMarked;

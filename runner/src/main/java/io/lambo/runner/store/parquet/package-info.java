/** The one reader and the one writer of Parquet files outside Spark SQL. */
@NullMarked
package io.lambo.runner.store.parquet;

import org.jspecify.annotations.NullMarked;

/**
 * From scores to a page, figures and tables. Spark aggregates and thins, with the queries that lie
 * beside this package as resources; the driver lays out what is left.
 */
@NullMarked
package io.lambo.runner.report;

import org.jspecify.annotations.NullMarked;

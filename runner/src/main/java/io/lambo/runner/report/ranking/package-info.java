/** Ranks the solvers, and says whether a lead is more than noise. */
@NullMarked
package io.lambo.runner.report.ranking;

import org.jspecify.annotations.NullMarked;

/** What a run spends, and the costs that weigh it. */
@NullMarked
package io.lambo.runner.grid.costs;

import org.jspecify.annotations.NullMarked;

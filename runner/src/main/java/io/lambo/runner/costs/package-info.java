/** What a run spends, and the costs that weigh it. */
@NullMarked
package io.lambo.runner.costs;

import org.jspecify.annotations.NullMarked;

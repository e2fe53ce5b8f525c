/** Names the runs of an experiment, and the conditions under which they are made and scored. */
@NullMarked
package io.lambo.runner.grid;

import org.jspecify.annotations.NullMarked;

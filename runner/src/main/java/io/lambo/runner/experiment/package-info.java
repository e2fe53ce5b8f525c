/** From settings to a grid of runs. Nothing here knows of Spark. */
@NullMarked
package io.lambo.runner.experiment;

import org.jspecify.annotations.NullMarked;

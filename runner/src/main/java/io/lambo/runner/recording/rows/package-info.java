/** What one run leaves for the tables. */
@NullMarked
package io.lambo.runner.recording.rows;

import org.jspecify.annotations.NullMarked;

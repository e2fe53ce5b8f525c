/** What the commands share: lock a directory, change it, score it and report. */
@NullMarked
package io.lambo.runner.workflow;

import org.jspecify.annotations.NullMarked;

/** Finds and reads the files that a user names: settings, jars, scripts and SIF files. */
@NullMarked
package io.lambo.runner.workflow.inputs;

import org.jspecify.annotations.NullMarked;

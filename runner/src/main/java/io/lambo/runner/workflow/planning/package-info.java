/**
 * Compares a request with a directory: which versions become current, and which runs are missing.
 */
@NullMarked
package io.lambo.runner.workflow.planning;

import org.jspecify.annotations.NullMarked;

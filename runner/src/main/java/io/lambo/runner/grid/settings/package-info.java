/** Reads settings from files and flags, and resolves them into a request. */
@NullMarked
package io.lambo.runner.grid.settings;

import org.jspecify.annotations.NullMarked;

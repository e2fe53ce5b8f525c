/** Reads a file of results as headings and rows of text, with a class for each format. */
@NullMarked
package io.lambo.runner.imports.formats;

import org.jspecify.annotations.NullMarked;

/** One plug-in of each kind, and two programs that use the library on its own. */
@NullMarked
package io.lambo.examples;

import org.jspecify.annotations.NullMarked;

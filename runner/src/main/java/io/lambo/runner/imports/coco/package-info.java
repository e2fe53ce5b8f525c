/** Reads the data that COCO's loggers write, and that its archive publishes. */
@NullMarked
package io.lambo.runner.imports.coco;

import org.jspecify.annotations.NullMarked;

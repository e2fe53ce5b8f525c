/**
 * Changes that rewrite stored parts: moving runs into and out of the tables, removing them, merging
 * small parts and upgrading old ones. Each takes effect at one moment, or not at all.
 */
@NullMarked
package io.lambo.runner.store.changes;

import org.jspecify.annotations.NullMarked;

/** What a results directory was made with, and the file manifest.json that records it. */
@NullMarked
package io.lambo.runner.store.manifest;

import org.jspecify.annotations.NullMarked;

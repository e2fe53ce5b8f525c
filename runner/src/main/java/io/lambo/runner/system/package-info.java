/** Threads and file systems, which every stage uses. */
package io.lambo.runner.system;

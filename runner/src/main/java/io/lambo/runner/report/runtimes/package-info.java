/** COCO's figures: the distributions of run times over targets, and the ERT against n. */
@NullMarked
package io.lambo.runner.report.runtimes;

import org.jspecify.annotations.NullMarked;

/** The solvers that MD-LAMBO is compared with. They are counted by the same wrapper. */
@NullMarked
package io.lambo.runner.baselines;

import org.jspecify.annotations.NullMarked;

/** MD-LAMBO (He and Xie, arXiv:2509.08256): the main loop and the sixteen subspaces. */
@NullMarked
package io.lambo.solver.internal.mdlambo;

import org.jspecify.annotations.NullMarked;

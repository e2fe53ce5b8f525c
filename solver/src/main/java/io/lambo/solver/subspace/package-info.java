/** What a subspace of MD-LAMBO is made of: vectors that span it and a set that bounds it. */
@NullMarked
package io.lambo.solver.subspace;

import org.jspecify.annotations.NullMarked;

/** The solvers that are not the library's own: baselines, peers and users' scripts. */
package io.lambo.runner.solvers;

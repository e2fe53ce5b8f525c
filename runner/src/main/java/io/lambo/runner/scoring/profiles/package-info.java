/** The third step of scoring: shares and profiles, as functions of the arrivals and of a cost. */
@NullMarked
package io.lambo.runner.scoring.profiles;

import org.jspecify.annotations.NullMarked;

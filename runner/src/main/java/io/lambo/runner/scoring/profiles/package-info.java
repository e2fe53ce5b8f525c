/**
 * The third step of scoring: shares and profiles, worked out from what each run had spent when it
 * first met each target.
 */
@NullMarked
package io.lambo.runner.scoring.profiles;

import org.jspecify.annotations.NullMarked;

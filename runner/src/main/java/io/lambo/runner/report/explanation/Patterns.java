package io.lambo.runner.report.explanation;

import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;

/**
 * Finds the traits that one solver's failures share by more than chance.
 *
 * <p>The unit is a whole problem on one side of a trait, since the sizes, forms and replicates of a
 * problem are not independent. A trait must pass two tests. The solver must fail more often with it
 * than without, by Fisher's exact test with Tarone's correction for the number of traits. It must
 * also fail there more often than its rivals, by the sign test, or else those problems are merely
 * hard. The problems with the strongest trait are then set aside, so that a trait which only goes
 * along with that one is not claimed too.
 */
final class Patterns {
  /** The chance of finding a pattern in failures that fall at random. */
  private static final double CHANCE = 0.01;

  /**
   * The chance that a solver seems worse than rivals as good as itself, on one group of problems.
   */
  private static final double CHANCE_AGAINST_RIVALS = 0.05;

  private static final int MOST_ROUNDS = 4;

  private final List<Trait> traits;

  /** The index of each variant's problem. The variants of a problem stand together. */
  private final int[] problems;

  private final int[] runs;
  private final int[] failed;

  /** The sum, over a variant's instances, of how much more the solver failed than its rivals. */
  private final double[] excess;

  private boolean hasRivals;

  /** The problems with and without a trait, and on how many of each the solver mostly failed. */
  private static final class Split {
    final Trait trait;
    int with;
    int failedWith;
    int without;
    int failedWithout;
    int worseThanRivals;
    int betterThanRivals;

    Split(Trait trait) {
      this.trait = trait;
    }

    boolean failsMoreWith() {
      return (long) failedWith * without > (long) failedWithout * with;
    }

    HypergeometricDistribution byChance() {
      return new HypergeometricDistribution(null, with + without, failedWith + failedWithout, with);
    }

    double logChance() {
      return byChance().logProbability(failedWith);
    }

    boolean isWorseThanRivals() {
      return new BinomialDistribution(null, worseThanRivals + betterThanRivals, 0.5)
              .cumulativeProbability(betterThanRivals)
          <= CHANCE_AGAINST_RIVALS;
    }
  }

  Patterns(List<Trait> traits, int[] problems) {
    this.traits = traits;
    this.problems = problems;
    runs = new int[problems.length];
    failed = new int[problems.length];
    excess = new double[problems.length];
  }

  /** Adds an instance of a variant, with the share of the rivals that failed on it, or NaN. */
  void add(int variant, boolean isFailure, double rivalsFailed) {
    runs[variant]++;
    failed[variant] += isFailure ? 1 : 0;
    if (!Double.isNaN(rivalsFailed)) {
      hasRivals = true;
      excess[variant] += (isFailure ? 1 : 0) - rivalsFailed;
    }
  }

  /** Returns a sentence for each pattern, the strongest first. */
  List<String> sentences() {
    BitSet left = new BitSet();
    IntStream.range(0, runs.length).filter(i -> runs[i] > 0).forEach(left::set);
    List<String> sentences = new ArrayList<>();
    String aside = "";
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Split> splits = splits(left);
      Optional<Split> strongest =
          splits.stream()
              .filter(Split::failsMoreWith)
              .min(Comparator.comparingDouble(Split::logChance));
      if (strongest.isEmpty() || isChance(strongest.get(), splits)) {
        break;
      }
      Split split = strongest.get();
      if (!hasRivals || split.isWorseThanRivals()) {
        sentences.add(sentence(split, aside, twins(split, splits, left)));
      }
      aside += (aside.isEmpty() ? "" : " and those ") + split.trait.phrase();
      left.andNot(split.trait.holds());
    }
    return sentences;
  }

  private static boolean isChance(Split split, List<Split> all) {
    if (split.logChance() > Math.log(CHANCE)) {
      return true;
    }
    double chance = split.byChance().upperCumulativeProbability(split.failedWith);
    // Only a trait that could give so extreme a table has had a try at it.
    long tries =
        all.stream()
            .map(Split::byChance)
            .filter(each -> each.probability(each.getSupportUpperBound()) <= chance * (1 + CHANCE))
            .count();
    return chance * tries > CHANCE;
  }

  private List<Split> splits(BitSet left) {
    return traits.stream()
        .map(trait -> split(trait, left))
        .filter(split -> split.with > 0 && split.without > 0)
        .toList();
  }

  private Split split(Trait trait, BitSet left) {
    Split split = new Split(trait);
    for (int i = left.nextSetBit(0); i >= 0; ) {
      int with = 0;
      int failedWith = 0;
      int without = 0;
      int failedWithout = 0;
      double worse = 0;
      for (int problem = problems[i];
          i >= 0 && problems[i] == problem;
          i = left.nextSetBit(i + 1)) {
        if (trait.holds().get(i)) {
          with += runs[i];
          failedWith += failed[i];
          worse += excess[i];
        } else {
          without += runs[i];
          failedWithout += failed[i];
        }
      }
      split.with += with > 0 ? 1 : 0;
      split.failedWith += with > 0 && 2 * failedWith >= with ? 1 : 0;
      split.without += without > 0 ? 1 : 0;
      split.failedWithout += without > 0 && 2 * failedWithout >= without ? 1 : 0;
      split.worseThanRivals += (float) (1 + worse) > 1 ? 1 : 0;
      split.betterThanRivals += (float) (1 + worse) < 1 ? 1 : 0;
    }
    return split;
  }

  /** Returns the other traits that these results cannot tell from the one of a split. */
  private static List<String> twins(Split split, List<Split> all, BitSet left) {
    return all.stream()
        .map(each -> each.trait)
        .filter(
            other -> !other.equals(split.trait) && !other.phrase().startsWith(sizeOf(split.trait)))
        .filter(
            other -> {
              BitSet differences = (BitSet) other.holds().clone();
              differences.xor(split.trait.holds());
              return !differences.intersects(left);
            })
        .map(Trait::phrase)
        .toList();
  }

  /** Returns a trait's phrase without its number, since one bound on n says what another would. */
  private static String sizeOf(Trait trait) {
    return trait.phrase().replaceFirst("(?<=n [>≤] )\\d+", "");
  }

  private static String sentence(Split split, String aside, List<String> twins) {
    return String.format(
        Locale.ROOT,
        "%s fails on %,d of %s %s, and on %,d of %,d otherwise.%s",
        aside.isEmpty() ? "It" : "Apart from the problems " + aside + ", it",
        split.failedWith,
        Words.count(split.with, "problem"),
        split.trait.phrase(),
        split.failedWithout,
        split.without,
        twins.isEmpty()
            ? ""
            : " Here those are also the problems " + String.join(", and ", twins) + ".");
  }
}

// The 95% intervals of Bootstrap.java, draw for draw, so that a selection has the intervals that
// its command gives. PageSelectionTest compares the two.

const RESAMPLES = 2000;
const FEWEST_PROBLEMS = 6;

/** Returns the int at an index of the stream of Java's SplittableRandom with the seed 0. */
const randomInt = (() => {
  const known = [];
  return (index) => {
    while (known.length <= index) {
      const seed = BigInt.asUintN(64, BigInt(known.length + 1) * 0x9e3779b97f4a7c15n);
      const mixed = BigInt.asUintN(64, (seed ^ (seed >> 33n)) * 0x62a9d9ed799705f5n);
      known.push(Number(BigInt.asUintN(64, (mixed ^ (mixed >> 28n)) * 0xcb24d0a5c88c35b3n) >> 32n) | 0);
    }
    return known[index];
  };
})();

/** Returns the problems that all the resamples of n problems draw. It keeps those of the last n. */
const draws = (() => {
  let kept = [];
  return (n) => {
    if (kept.length !== RESAMPLES * n) {
      let next = 0;
      const bounded = () => {
        const bits = randomInt(next++);
        if ((n & (n - 1)) === 0) return bits & (n - 1);
        const positive = bits >>> 1;
        return positive - (positive % n) + n - 1 < 2 ** 31 ? positive % n : bounded();
      };
      kept = Uint16Array.from({ length: RESAMPLES * n }, bounded);
    }
    return kept;
  };
})();

/** Takes pairs of a problem and a value, and returns the mean with its interval. */
function resampled(values) {
  const groups = [...grouped(values, ([problem]) => problem)].sort(([a], [b]) => (a < b ? -1 : 1));
  const totals = groups.map(([, some]) => sum(some.map(([, value]) => value)));
  const counts = groups.map(([, some]) => some.length);
  const problems = groups.length;
  const estimate = sum(totals) / values.length;
  if (problems < 2) return { estimate, low: estimate, high: estimate, problems };
  const drawn = draws(problems);
  const means = Float64Array.from({ length: RESAMPLES }, (_, k) => {
    let [total, size] = [0, 0];
    for (let i = k * problems; i < (k + 1) * problems; i++) {
      total += totals[drawn[i]];
      size += counts[drawn[i]];
    }
    return total / size;
  }).sort();
  const cut = report.cuts[problems];
  return {
    estimate,
    low: Math.min(estimate, means[cut]),
    high: Math.max(estimate, means[RESAMPLES - 1 - cut]),
    problems,
  };
}

/** The interval also allows for a kind of problem that the sample could have missed. */
function meanBetween(values, lowest, highest) {
  const { estimate, low, high, problems } = resampled(values);
  const missed = 1 - 0.05 ** (1 / problems);
  return {
    estimate,
    low: Math.max(lowest, Math.min(low, estimate - missed * (estimate - lowest))),
    high: Math.min(highest, Math.max(high, estimate + missed * (highest - estimate))),
  };
}

function unboundedMean(values) {
  const seen = resampled(values);
  return seen.problems < FEWEST_PROBLEMS ? { ...seen, low: -Infinity, high: Infinity } : seen;
}

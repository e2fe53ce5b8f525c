package io.lambo.runner.recording.versions;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The keys and values of a version's inputs, which are all that decides the numbers of its runs.
 *
 * <p>The code and the revision are known before any run. The other inputs are those that Python
 * runs were seen to use. Their keys, such as "file data.csv", come from _child/inputs.py.
 */
public final class Inputs {
  /** The key of the code's digest, which comes from {@link CodeDigests} or is {@link #IMPORTED}. */
  public static final String CODE = "code";

  /** The key of the revision, which comes from {@link Revisions}. */
  public static final String REVISION = "revision";

  /** The value of {@link #CODE} for a solver whose runs were made elsewhere. */
  public static final String IMPORTED = "imported";

  private static final String PYTHON = "python";
  private static final String PACKAGE = "package ";
  private static final String FILE = "file ";

  /** In a package's value, separates the package's name and version from its digest. */
  private static final String DIGEST_MARK = " #";

  /** The inputs that every Python problem uses, because lambo's own client does. */
  private static final Set<String> OF_CLIENT = Set.of(PYTHON, PACKAGE + "numpy");

  private Inputs() {}

  /**
   * Whether an input is one that runs report, so that only an interpreter can tell its present
   * value.
   */
  public static boolean isObserved(String key) {
    return !key.equals(CODE) && !key.equals(REVISION);
  }

  /** Returns the keys that are in both maps with different values, sorted. */
  public static List<String> differing(Map<String, String> some, Map<String, String> others) {
    return some.entrySet().stream()
        .filter(
            input ->
                !others.getOrDefault(input.getKey(), input.getValue()).equals(input.getValue()))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /**
   * Returns the keys that make two versions different problems. Another version of Python or NumPy
   * does not count, provided that the values at the start agree, so that two people can share a
   * problem.
   */
  public static List<String> differingAsProblems(
      Map<String, String> some, Map<String, String> others) {
    return differing(some, others).stream().filter(key -> !OF_CLIENT.contains(key)).toList();
  }

  /** Says how inputs differ, in a phrase for each, such as "file data.csv changed". */
  public static List<String> describeChanges(Map<String, String> before, Map<String, String> now) {
    return differing(before, now).stream()
        .map(key -> describeChange(key, before.getOrDefault(key, ""), now.getOrDefault(key, "")))
        .toList();
  }

  /** Returns the versions of Python and of the packages, such as "Python 3.12.1, scipy 1.14.0". */
  public static String software(Map<String, String> inputs) {
    return inputs.entrySet().stream()
        .filter(input -> input.getKey().equals(PYTHON) || input.getValue().contains(DIGEST_MARK))
        .map(input -> release(input.getValue()))
        .distinct()
        .sorted()
        .collect(Collectors.joining(", "));
  }

  /** Returns the files that were opened by an absolute path. */
  public static List<String> files(Map<String, String> inputs) {
    return inputs.keySet().stream()
        .filter(key -> key.startsWith(FILE + "/") || key.startsWith(FILE + "~/"))
        .map(key -> key.substring(FILE.length()))
        .map(file -> file.startsWith("~") ? System.getenv("HOME") + file.substring(1) : file)
        .toList();
  }

  private static String describeChange(String key, String before, String now) {
    if (key.equals(REVISION)) {
      return "lambo's revision " + before + " became " + now;
    } else if (key.equals(PYTHON) || (before.contains(DIGEST_MARK) && now.contains(DIGEST_MARK))) {
      return release(before)
          + (release(before).equals(release(now))
              ? " was installed with other files"
              : " became " + release(now));
    }
    return key + " changed";
  }

  private static String release(String value) {
    return value.contains(DIGEST_MARK) ? value.substring(0, value.indexOf(DIGEST_MARK)) : value;
  }
}

package io.lambo.runner.problems.sif.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/**
 * The sizes that a file lists, as settings of its integer parameters.
 *
 * <p>Parameters that are listed in turn, such as the sides of a grid, change together. One that
 * does not change n keeps its default, unless its remark ties it to one that does, as in "M .ge.
 * N"; then it takes the value that is listed in the same place.
 */
public final class ListedSizes {
  private static final int MOST = 64;

  private ListedSizes() {}

  /**
   * Returns the listed settings, smallest first.
   *
   * @param size gives n for a setting, or −1 if the setting cannot be read
   */
  public static List<Map<String, Double>> of(
      List<Parameter> parameters, ToIntFunction<Map<String, Double>> size) {
    List<Parameter> varied =
        parameters.stream().filter(each -> each.isInteger() && each.values().size() > 1).toList();
    List<List<Parameter>> bundles = bundles(varied);
    List<Map<String, Double>> sizes = List.of(Map.of());
    List<Parameter> idle = new ArrayList<>();
    Map<Integer, List<Parameter>> byLength = new LinkedHashMap<>();
    for (List<Parameter> bundle : bundles.subList(0, Math.min(bundles.size(), 8))) {
      List<Map<String, Double>> rows = rows(bundle);
      if (bundles.size() == 1
          || (rows.size() > 1 && size.applyAsInt(rows.get(0)) != size.applyAsInt(rows.get(1)))) {
        // Parameters listed in separate places change together if their lists have the same length.
        int key = hasOneLength(bundle) ? bundle.get(0).listed().size() : -1 - byLength.size();
        byLength.computeIfAbsent(key, unused -> new ArrayList<>()).addAll(bundle);
      } else {
        idle.addAll(bundle);
      }
    }
    for (List<Parameter> bundle : byLength.values()) {
      sizes = joined(sizes, rows(bundle));
    }
    return sizes.stream()
        .sorted(Comparator.comparingDouble(ListedSizes::bulk))
        .map(setting -> withCompanions(setting, varied, idle))
        .toList();
  }

  private static List<List<Parameter>> bundles(List<Parameter> parameters) {
    List<List<Parameter>> bundles = new ArrayList<>();
    int reach = 0;
    for (Parameter each :
        parameters.stream().sorted(Comparator.comparingInt(p -> line(p, 0))).toList()) {
      if (line(each, 0) > reach) {
        bundles.add(new ArrayList<>());
      }
      bundles.get(bundles.size() - 1).add(each);
      reach = Math.max(reach, line(each, each.listed().size() - 1));
    }
    return bundles;
  }

  /**
   * Returns the settings of parameters that are listed together. Lists of the same length pair up
   * in order. Otherwise the commented-out cards make the settings, since a copy of the file may
   * have put its own default between two cards that belong together.
   */
  private static List<Map<String, Double>> rows(List<Parameter> bundle) {
    List<Map<String, Double>> rows = new ArrayList<>(List.of(new HashMap<>()));
    int length = bundle.get(0).listed().size();
    if (hasOneLength(bundle)) {
      for (int i = 0; i < length; i++) {
        rows.add(new HashMap<>());
        for (Parameter each : bundle) {
          rows.get(i + 1).put(each.name(), value(each.listed().get(i)));
        }
      }
    } else {
      rows.addAll(commentedRows(bundle));
    }
    rows.forEach(row -> bundle.forEach(each -> row.putIfAbsent(each.name(), each.fallback())));
    return rows.stream()
        .distinct()
        .sorted(Comparator.comparingDouble(ListedSizes::bulk))
        .limit(MOST)
        .toList();
  }

  /**
   * Groups the commented-out cards into settings. A new setting begins at each card whose parameter
   * does not come later in the bundle than the previous card's.
   */
  private static List<Map<String, Double>> commentedRows(List<Parameter> bundle) {
    List<String> names = bundle.stream().map(Parameter::name).toList();
    List<Map<String, Double>> rows = new ArrayList<>();
    int previous = names.size();
    for (Deck.Listed listed :
        bundle.stream()
            .flatMap(each -> commented(each).stream())
            .sorted(Comparator.comparingInt(each -> each.card().line()))
            .toList()) {
      int place = names.indexOf(listed.card().name2());
      if (place <= previous) {
        rows.add(new HashMap<>());
      }
      rows.get(rows.size() - 1).put(listed.card().name2(), value(listed));
      previous = place;
    }
    return rows;
  }

  /**
   * Merges two lists of settings: in pairs if the lists have the same length, and else in every
   * combination.
   */
  private static List<Map<String, Double>> joined(
      List<Map<String, Double>> some, List<Map<String, Double>> others) {
    List<Map<String, Double>> all = new ArrayList<>();
    for (int i = 0; i < some.size(); i++) {
      for (int j = 0; j < others.size() && all.size() < MOST; j++) {
        if (i == j || some.size() != others.size()) {
          Map<String, Double> both = new HashMap<>(some.get(i));
          both.putAll(others.get(j));
          all.add(both);
        }
      }
    }
    return all;
  }

  private static Map<String, Double> withCompanions(
      Map<String, Double> setting, List<Parameter> varied, List<Parameter> idle) {
    Map<String, Double> whole = new HashMap<>(setting);
    for (Parameter leader : varied) {
      Pattern mention = Pattern.compile("\\b" + Pattern.quote(leader.name()) + "\\b");
      Double size = setting.get(leader.name());
      for (Parameter each : idle) {
        if (size != null
            && size != leader.fallback()
            && each.listed().stream().anyMatch(listed -> mention.matcher(listed.remark()).find())) {
          companion(leader, size, each).ifPresent(value -> whole.put(each.name(), value));
        }
      }
    }
    return whole;
  }

  /** Returns the value of one parameter that is listed in the same place as a value of another. */
  private static Optional<Double> companion(Parameter leader, double size, Parameter follower) {
    List<Function<Parameter, List<Double>>> listings =
        List.of(
            each -> each.listed().stream().map(ListedSizes::value).toList(),
            each -> commented(each).stream().map(ListedSizes::value).toList(),
            Parameter::values);
    for (Function<Parameter, List<Double>> listing : listings) {
      List<Double> sizes = listing.apply(leader);
      List<Double> values = listing.apply(follower);
      if (sizes.size() == values.size() && sizes.contains(size)) {
        return Optional.of(values.get(sizes.indexOf(size)));
      }
    }
    return Optional.empty();
  }

  private static boolean hasOneLength(List<Parameter> bundle) {
    return bundle.stream().map(each -> each.listed().size()).distinct().count() == 1;
  }

  private static List<Deck.Listed> commented(Parameter parameter) {
    return parameter.listed().stream().filter(listed -> !listed.active()).toList();
  }

  private static double value(Deck.Listed listed) {
    return listed.card().number4().value();
  }

  private static int line(Parameter parameter, int place) {
    return parameter.listed().get(place).card().line();
  }

  /** Returns the product of a setting's values, which n follows only roughly. */
  public static double bulk(Map<String, Double> setting) {
    return setting.values().stream()
        .mapToDouble(value -> Math.max(1, value))
        .sorted()
        .reduce(1, (a, b) -> a * b);
  }
}

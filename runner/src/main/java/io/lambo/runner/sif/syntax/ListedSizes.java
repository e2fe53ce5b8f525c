package io.lambo.runner.sif.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/**
 * The sizes that a file lists, as settings of its integer parameters.
 *
 * <p>Parameters that are listed in turn, such as the sides of a grid, change together. One that
 * does not change n keeps its default, unless its remark ties it to one that does, as in "M .ge.
 * N"; then it rises in step.
 */
public final class ListedSizes {
  private static final int MOST = 64;

  private ListedSizes() {}

  /** Returns them, smallest first. The function gives n for a setting, or −1 if it has none. */
  public static List<Map<String, Double>> of(
      List<Parameter> parameters, ToIntFunction<Map<String, Double>> size) {
    List<Parameter> varied =
        parameters.stream().filter(each -> each.isInteger() && each.values().size() > 1).toList();
    List<List<Parameter>> bundles = bundles(varied);
    List<Map<String, Double>> sizes = List.of(Map.of());
    List<Parameter> idle = new ArrayList<>();
    for (List<Parameter> bundle : bundles.subList(0, Math.min(bundles.size(), 8))) {
      List<Map<String, Double>> rows = rows(bundle);
      if (bundles.size() == 1
          || (rows.size() > 1 && size.applyAsInt(rows.get(0)) != size.applyAsInt(rows.get(1)))) {
        sizes = joined(sizes, rows);
      } else {
        idle.addAll(bundle);
      }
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

  /** A row ends where one of its parameters comes again. */
  private static List<Map<String, Double>> rows(List<Parameter> bundle) {
    List<Map<String, Double>> rows = new ArrayList<>(List.of(new HashMap<>()));
    bundle.stream()
        .flatMap(each -> each.listed().stream().map(Deck.Listed::card))
        .sorted(Comparator.comparingInt(Card::line))
        .forEach(
            card -> {
              if (rows.get(rows.size() - 1).containsKey(card.name2())) {
                rows.add(new HashMap<>());
              }
              rows.get(rows.size() - 1).put(card.name2(), card.number4().value());
            });
    rows.forEach(row -> bundle.forEach(each -> row.putIfAbsent(each.name(), each.fallback())));
    return rows.stream()
        .distinct()
        .sorted(Comparator.comparingDouble(ListedSizes::bulk))
        .limit(MOST)
        .toList();
  }

  /** Lists of one length pair up, and others give every combination. */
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
      int rank = leader.values().indexOf(setting.getOrDefault(leader.name(), Double.NaN));
      Pattern mention = Pattern.compile("\\b" + Pattern.quote(leader.name()) + "\\b");
      for (Parameter each : idle) {
        if (rank >= 0
            && each.values().size() == leader.values().size()
            && each.listed().stream().anyMatch(listed -> mention.matcher(listed.remark()).find())) {
          whole.put(each.name(), Math.max(each.fallback(), each.values().get(rank)));
        }
      }
    }
    return whole;
  }

  private static int line(Parameter parameter, int place) {
    return parameter.listed().get(place).card().line();
  }

  private static double bulk(Map<String, Double> setting) {
    return setting.values().stream()
        .mapToDouble(value -> Math.max(1, value))
        .sorted()
        .reduce(1, (a, b) -> a * b);
  }
}

package io.lambo.runner.problems.sif.syntax;

import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A parameter that a file marks as one to be changed.
 *
 * @param cards those that set it
 * @param listed each value offered for it, the default among them, in the file's order
 */
public record Parameter(String name, List<Card> cards, List<Deck.Listed> listed) {

  /**
   * Returns the parameters of a deck. If only commented-out cards are marked for a parameter, the
   * first active card with its name sets it.
   */
  public static List<Parameter> of(Deck deck) {
    Map<String, List<Deck.Listed>> byName =
        deck.listed().stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.card().code() + each.card().name2(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Map<String, Card> firsts = new LinkedHashMap<>();
    for (Card card : deck.data()) {
      if (byName.containsKey(card.code() + card.name2())) {
        firsts.putIfAbsent(card.code() + card.name2(), card);
      }
    }
    List<Parameter> parameters = new ArrayList<>();
    firsts.forEach(
        (key, first) -> {
          List<Deck.Listed> listed = new ArrayList<>(byName.getOrDefault(key, List.of()));
          if (listed.stream().noneMatch(Deck.Listed::active)) {
            listed.add(new Deck.Listed(first, true, ""));
          }
          List<Card> cards =
              listed.stream().filter(Deck.Listed::active).map(Deck.Listed::card).toList();
          parameters.add(new Parameter(first.name2(), cards, listed));
        });
    return parameters;
  }

  public boolean isInteger() {
    return cards.get(0).code().equals("IE");
  }

  public double fallback() {
    return cards.get(cards.size() - 1).number4().value();
  }

  /** Returns the values offered, each once, rising. */
  List<Double> values() {
    return listed.stream().map(each -> each.card().number4().value()).distinct().sorted().toList();
  }

  @Override
  public String toString() {
    String others =
        values().stream()
            .filter(value -> value != fallback())
            .map(Words::number)
            .collect(Collectors.joining(", "));
    return name + "=" + Words.number(fallback()) + (others.isEmpty() ? "" : " (" + others + ")");
  }
}

package io.lambo.runner.problems.sif;

import io.lambo.runner.problems.sif.assembly.Assembly;
import io.lambo.runner.problems.sif.assembly.Declarations;
import io.lambo.runner.problems.sif.model.SifModel;
import io.lambo.runner.problems.sif.syntax.Card;
import io.lambo.runner.problems.sif.syntax.Deck;
import io.lambo.runner.problems.sif.syntax.DeckReader;
import io.lambo.runner.problems.sif.syntax.Parameter;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One SIF file, read when it is first needed. Its cards and models are kept while memory allows,
 * since a grid makes many runs of each. Every method may throw {@link UnusableSif}.
 */
public final class SifFile {
  private final String name;
  private final Supplier<byte[]> source;
  private final Map<Map<String, Double>, SoftReference<SifModel>> models = new HashMap<>();
  private final Map<Map<String, Double>, Integer> sizes = new HashMap<>();
  private final Map<Map<String, Double>, UnusableSif> refusals = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private byte @Nullable [] bytes;
  private SoftReference<@Nullable Deck> deck = new SoftReference<>(null);
  private @Nullable List<Parameter> parameters;

  /**
   * Makes a file that is not read yet.
   *
   * @param name the name that messages show
   * @param source fetches the file's content
   */
  public SifFile(String name, Supplier<byte[]> source) {
    this.name = name;
    this.source = source;
  }

  /** Returns the name that messages show. */
  public String name() {
    return name;
  }

  /**
   * Returns the file's content. It is fetched once, so that an edit cannot take effect between
   * planning and running.
   */
  public synchronized byte[] bytes() {
    if (bytes == null) {
      bytes = source.get();
    }
    return bytes;
  }

  /** Lets go of the content of a file that will not be used. */
  public synchronized void release() {
    bytes = null;
    deck.clear();
    models.clear();
  }

  /** Returns CUTEst's classification, or nothing if the file has none. */
  public String classification() {
    return deck().classification();
  }

  /**
   * Returns a warning for each part of the file that is read in a way that its author may not have
   * meant.
   */
  public synchronized List<String> warnings() {
    warnings.addAll(deck().warnings());
    return warnings.stream().map(warning -> name + ":" + warning).toList();
  }

  /**
   * Passes the sink everything in the file that determines its problems. Comments, layout and line
   * endings are left out.
   */
  public void describe(Consumer<String> sink) {
    Deck cards = deck();
    for (List<Card> part : List.of(cards.data(), cards.elements(), cards.groups())) {
      sink.accept("part");
      part.forEach(card -> sink.accept(card.content()));
    }
    cards.listed().forEach(each -> sink.accept(each.card().content()));
  }

  synchronized List<Parameter> parameters() {
    if (parameters == null) {
      parameters = Parameter.of(deck());
    }
    return parameters;
  }

  /** Returns the number of free variables with these values for some parameters. */
  synchronized int size(Map<String, Double> setting) {
    Integer known = sizes.get(setting);
    return known == null ? model(setting).n() : known;
  }

  synchronized SifModel model(Map<String, Double> setting) {
    SoftReference<SifModel> kept = models.get(setting);
    SifModel model = kept == null ? null : kept.get();
    if (refusals.containsKey(setting)) {
      throw refusals.get(setting);
    }
    if (model == null) {
      model = read(setting);
      models.put(setting, new SoftReference<>(model));
      sizes.put(setting, model.n());
    }
    return model;
  }

  /**
   * Whether the file declares constraints or equations. This costs far less than reading the whole
   * file.
   */
  public boolean declaresConstraints() {
    try {
      return DeckReader.declaresConstraints(bytes());
    } catch (UnusableSif e) {
      throw e.in(name);
    }
  }

  private SifModel read(Map<String, Double> setting) {
    Deck cards = deck();
    try {
      Declarations declared = new Declarations(cards, overrides(setting));
      warnings.addAll(declared.warnings());
      return Assembly.of(cards, declared);
    } catch (UnusableSif e) {
      refusals.put(setting, e.in(name));
      throw e.in(name);
    }
  }

  private IdentityHashMap<Card, Double> overrides(Map<String, Double> setting) {
    IdentityHashMap<Card, Double> overrides = new IdentityHashMap<>();
    for (Parameter parameter : Parameter.of(deck())) {
      Double value = setting.get(parameter.name());
      if (value != null) {
        parameter.cards().forEach(card -> overrides.put(card, value));
      }
    }
    return overrides;
  }

  private synchronized Deck deck() {
    Deck cards = deck.get();
    if (cards == null) {
      try {
        cards = DeckReader.read(bytes());
      } catch (UnusableSif e) {
        throw e.in(name);
      }
      deck = new SoftReference<>(cards);
    }
    return cards;
  }
}

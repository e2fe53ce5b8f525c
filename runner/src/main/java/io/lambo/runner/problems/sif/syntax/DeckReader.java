package io.lambo.runner.problems.sif.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lambo.runner.text.TextFiles;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a file into a deck of cards. */
public final class DeckReader {
  private static final String MARK = "$-PARAMETER";

  /** Nothing past this column means anything in either format. */
  private static final int LONGEST = 1000;

  private static final Pattern CLASSIFICATION =
      Pattern.compile("(?i)classification\\s++([A-Z]{3}\\d-\\S++)");
  private static final Pattern CONSTRAINT = Pattern.compile("[XZD]?[ELG]");
  private static final Pattern PARAMETER_OR_LOOP = Pattern.compile("[IRA]\\S|DO|DI|OD|ND");
  private static final Pattern FORTRAN = Pattern.compile("(?i)[^C!].*\\b(FUNCTION|SUBROUTINE)\\b");

  private final List<Card> data = new ArrayList<>();
  private final List<Card> elements = new ArrayList<>();
  private final List<Card> groups = new ArrayList<>();
  private final List<Deck.Listed> listed = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final FixedFormat columns = new FixedFormat(warnings);
  private String classification = "";
  private Section section = Section.ENDATA;
  private boolean free;
  private int line;
  private int end;

  /** The part that is being read; null before, between and after them. */
  private @Nullable List<Card> part;

  /** The first line after the data that belongs to no part. */
  private int stray;

  private DeckReader() {}

  public static Deck read(byte[] bytes) {
    DeckReader reader = new DeckReader();
    for (Iterator<String> lines = lines(bytes); lines.hasNext(); ) {
      reader.takeLine(lines.next());
    }
    return reader.finish();
  }

  /**
   * Whether a file's classification and one of its cards both say that it has constraints. Most of
   * a full collection does, and this reads no further than that card.
   */
  public static boolean declaresConstraints(byte[] bytes) {
    DeckReader reader = new DeckReader();
    for (Iterator<String> lines = lines(bytes); lines.hasNext(); ) {
      reader.takeLine(lines.next());
      if (!reader.data.isEmpty()) {
        Card last = reader.data.get(reader.data.size() - 1);
        if (reader.classification.isEmpty()
            || "UXB".indexOf(reader.classification.charAt(1)) >= 0) {
          return false;
        } else if (last.section() == Section.GROUPS && CONSTRAINT.matcher(last.code()).matches()) {
          return true;
        }
      }
    }
    return false;
  }

  private static Iterator<String> lines(byte[] bytes) {
    SifLimit.BYTES.check(bytes.length, 0);
    return decode(bytes).lines().iterator();
  }

  private void takeLine(String text) {
    line++;
    take(text.substring(0, Math.min(text.length(), LONGEST)).stripTrailing());
  }

  /**
   * Decodes the file as ISO 8859-1, so that one byte is one column whatever code page the comments
   * are in.
   */
  private static String decode(byte[] bytes) {
    // DOS ends a file with Ctrl-Z.
    return TextFiles.text(bytes, ISO_8859_1).replace('\u001A', ' ');
  }

  private void take(String text) {
    if (text.isEmpty()) {
      return;
    }
    if (text.startsWith("*")) {
      comment(text);
    } else if (part == null) {
      outside(text);
    } else if (free) {
      FreeFormat.split(text).forEach(each -> freeCard(each, text));
    } else if (Character.isWhitespace(text.charAt(0))) {
      card(text, text);
    } else {
      enter(Section.announcedBy(text).orElseThrow(() -> unknown("an indicator card", text)));
    }
  }

  private void comment(String text) {
    if (classification.isEmpty()) {
      Matcher found = CLASSIFICATION.matcher(text);
      classification = found.find() ? found.group(1).toUpperCase(Locale.ROOT) : "";
    }
    if (inData() && text.contains(MARK)) {
      // A commented-out card is never run, so authors may have left it a column or two out of
      // place.
      String card =
          text.substring(1, text.indexOf(MARK))
              .strip()
              .replaceFirst("^([IR]E\\s+[^\\s_]+)[\\s_]+", "$1_");
      if (!card.isEmpty()) {
        String fixed = FreeFormat.fixed(card, section);
        list(new FixedFormat(new ArrayList<>()).cut(fixed, line, section), false, text);
      }
    }
  }

  private void outside(String text) {
    Section next = Section.announcedBy(text).orElse(Section.ENDATA);
    if (end == 0 && next != Section.NAME) {
      throw unknown("the card NAME", text);
    }
    if (end == 0 || next == Section.ELEMENTS || next == Section.GROUPS) {
      part = end == 0 ? data : next == Section.ELEMENTS ? elements : groups;
      section = end == 0 ? Section.NAME : Section.ELEMENTS;
    } else if (FORTRAN.matcher(text).lookingAt()) {
      throw UnusableSif.because(UnusableSif.Reason.FORTRAN, line, "a routine starts here");
    } else if (stray == 0 && !text.startsWith("ENDATA")) {
      stray = line;
    }
  }

  private void freeCard(String text, String whole) {
    Optional<Section> next = Section.announcedBy(text);
    if (part == null) {
      outside(text);
    } else if (next.isPresent()) {
      enter(next.get());
    } else {
      card(
          FreeFormat.fixed(text, section),
          whole.contains(MARK) && whole.indexOf(';', whole.lastIndexOf(text)) < 0 ? whole : "");
    }
  }

  private void enter(Section next) {
    switch (next) {
      case FREE_FORMAT, FIXED_FORMAT -> free = next == Section.FREE_FORMAT;
      case ENDATA -> {
        end = inData() ? line : end;
        part = null;
        free = false;
      }
      default -> {
        if (next == Section.NAME || next == Section.ELEMENTS || next.holdsFormulas() == inData()) {
          throw UnusableSif.fault(line, next + " cannot stand here; is an ENDATA missing?");
        }
        section = next;
      }
    }
  }

  private void card(String text, String source) {
    if (text.stripLeading().startsWith("$")) {
      return;
    }
    Card card = columns.cut(text, line, section);
    if ((card.code() + card.name2() + (inData() ? card.name3() + card.name5() : "")).isEmpty()) {
      columns.warn(line, "a card with no code and no name is ignored");
      return;
    }
    // Some files repeat their element types here, or have a remark without its star.
    if (section == Section.ELEMENTS
        || (section == Section.NAME && !PARAMETER_OR_LOOP.matcher(card.code()).matches())) {
      if (section == Section.NAME) {
        columns.warn(line, "a card that sets no parameter is ignored here");
      }
      return;
    }
    SifLimit.CARDS.check((long) data.size() + elements.size() + groups.size() + 1, line);
    Objects.requireNonNull(part).add(card);
    if (inData() && source.contains(MARK)) {
      list(card, true, source);
    }
  }

  private void list(Card card, boolean active, String text) {
    boolean assigns = card.code().equals("IE") || card.code().equals("RE");
    if (assigns && !card.number4().text().isEmpty() && !Double.isNaN(card.number4().value())) {
      SifLimit.LISTED.check(listed.size() + 1L, line);
      listed.add(new Deck.Listed(card, active, text.substring(text.indexOf(MARK) + MARK.length())));
    }
  }

  private boolean inData() {
    return part != null && end == 0;
  }

  private Deck finish() {
    if (part != null || end == 0) {
      throw UnusableSif.fault(
          Math.max(line, 1),
          part == null ? "there is no card NAME" : "the file ends before its ENDATA");
    }
    if (stray > 0) {
      warnings.add(stray + ": text after ENDATA is ignored");
    }
    return new Deck(data, elements, groups, listed, classification, warnings, end);
  }

  private UnusableSif unknown(String expected, String text) {
    String shown = text.substring(0, Math.min(text.length(), 30)).replaceAll("[^ -~]", "?");
    return UnusableSif.fault(line, "expected " + expected + ", not '" + shown + "'");
  }
}

package io.lambo.runner.problems.sif.syntax;

import java.util.Optional;

/** The indicator cards, each with its synonyms. */
public enum Section {
  NAME("NAME"),
  GROUPS("GROUPS|ROWS|CONSTRAINTS"),
  VARIABLES("VARIABLES|COLUMNS"),
  CONSTANTS("CONSTANTS|RHS|RHS'"),
  RANGES("RANGES"),
  BOUNDS("BOUNDS"),
  START_POINT("START POINT"),
  QUADRATIC("QUADRATIC|HESSIAN|QUADS|QUADOBJ|QSECTION|QMATRIX"),
  ELEMENT_TYPE("ELEMENT TYPE"),
  ELEMENT_USES("ELEMENT USES"),
  GROUP_TYPE("GROUP TYPE"),
  GROUP_USES("GROUP USES"),
  OBJECT_BOUND("OBJECT BOUND"),
  ELEMENTS("ELEMENTS"),
  TEMPORARIES("TEMPORARIES"),
  GLOBALS("GLOBALS"),
  INDIVIDUALS("INDIVIDUALS"),
  FREE_FORMAT("FREE FORMAT"),
  FIXED_FORMAT("FIXED FORMAT"),
  ENDATA("ENDATA");

  /** The format reads no more of an indicator than this. */
  private static final int SIGNIFICANT = 12;

  private final String keywords;

  Section(String keywords) {
    this.keywords = keywords;
  }

  /** Returns the section that a text announces, if it starts with a keyword. */
  static Optional<Section> announcedBy(String text) {
    String head = text.substring(0, Math.min(text.length(), SIGNIFICANT)) + " ";
    for (Section section : values()) {
      for (String keyword : section.keywords.split("\\|", -1)) {
        if (head.startsWith(keyword + " ")) {
          return Optional.of(section);
        }
      }
    }
    return Optional.empty();
  }

  boolean holdsFormulas() {
    return this == TEMPORARIES || this == GLOBALS || this == INDIVIDUALS;
  }

  @Override
  public String toString() {
    return name().replace('_', ' ');
  }
}

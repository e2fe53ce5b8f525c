package io.lambo.runner.imports.sheets;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A text file that was read whole, because its later lines bear on how to read its first lines. */
public final class StoredSheet implements Sheet {
  private final List<String> headings;
  private final Iterator<Line> lines;
  private final Conventions conventions;
  private long position;

  /** The cells of one line, which may be fewer than the headings. */
  public record Line(long number, List<String> cells) {
    public String cell(int place) {
      return place >= 0 && place < cells.size() ? cells.get(place) : "";
    }
  }

  public StoredSheet(List<String> headings, List<Line> lines, Conventions conventions) {
    this.headings = headings;
    this.lines = lines.iterator();
    this.conventions = conventions;
  }

  @Override
  public List<String> headings() {
    return headings;
  }

  @Override
  public @Nullable List<String> next() {
    if (!lines.hasNext()) {
      return null;
    }
    Line line = lines.next();
    position = line.number();
    return IntStream.range(0, headings.size()).mapToObj(line::cell).toList();
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public boolean favoursPoint() {
    return true;
  }

  @Override
  public Conventions conventions() {
    return conventions;
  }

  @Override
  public void close() {}
}

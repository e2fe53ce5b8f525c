package io.lambo.runner.report;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;

/** Reads what a report wrote. */
final class ReportFiles {
  private ReportFiles() {}

  /** Returns some columns of one solver's rows, with spaces between them. */
  static List<String> rows(Path csv, String solver, String... columns) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(csv)) {
      return reader.stream()
          .filter(row -> row.getField("solver").equals(solver))
          .map(row -> Stream.of(columns).map(row::getField).collect(Collectors.joining(" ")))
          .toList();
    }
  }

  static Element svg(Path file) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement();
  }
}

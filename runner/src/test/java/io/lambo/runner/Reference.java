package io.lambo.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.TraceRow;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The reference numbers, and runs to compare with them. */
public final class Reference {
  public static final Catalog CATALOG = new Catalog(Reference.class.getClassLoader());

  private Reference() {}

  /** Returns the rows of a file in the resource folder "reference". */
  public static List<NamedCsvRecord> rows(String name) {
    try (InputStream raw = Reference.class.getResourceAsStream("/reference/" + name);
        InputStream in = name.endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return CsvReader.builder().ofNamedCsvRecord(new String(in.readAllBytes(), UTF_8)).stream()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the default conditions but for these keys and values. */
  public static Conditions conditions(String... pairs) {
    Settings settings = new Settings();
    for (int i = 0; i < pairs.length; i += 2) {
      settings.set(Setting.named(pairs[i]), pairs[i + 1], pairs[i]);
    }
    return settings.conditions();
  }

  /** Makes one run at the problem's smallest valid size of at least n. */
  public static Outcome solve(
      String problem, int n, String form, String solver, String... settings) {
    RunKey key = new RunKey(problem, CATALOG.problem(problem).validSize(n), form, solver, 0);
    return new RecordedRun(key, conditions(settings), CATALOG, row -> {}).run();
  }

  /** Returns a trace without its times. */
  public static List<TraceRow> untimed(Outcome outcome) {
    return outcome.trace().stream()
        .map(
            row ->
                new TraceRow(
                    row.iteration(),
                    row.reported(),
                    row.f(),
                    row.trueValue(),
                    row.violation(),
                    row.gradientNorm(),
                    row.trial(),
                    row.counts(),
                    0))
        .toList();
  }
}

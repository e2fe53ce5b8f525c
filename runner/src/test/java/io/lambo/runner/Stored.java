package io.lambo.runner;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.report.Report;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Digest;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/** Reads a results directory as an outside tool would: every Parquet file in a table's folder. */
public final class Stored {

  private static final Configuration HADOOP = new Configuration();

  private static final Map<String, SoftReference<List<Group>>> PARSED = new ConcurrentHashMap<>();

  private Stored() {}

  /** Resolves a path or URI. */
  public static Folder folder(Object location) {
    try {
      return location instanceof Folder folder ? folder : Folder.of(location.toString(), HADOOP);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns these columns of each row, joined by spaces and sorted. With none, all but the times.
   */
  public static List<String> rows(Object directory, String table, String... columns)
      throws IOException {
    Folder folder = folder(directory).child(table);
    List<String> rows = new ArrayList<>();
    for (FileStatus file : folder.list()) {
      // Spark skips an empty file, where the other tools fail.
      String name = file.getPath().getName();
      for (Group row : file.getLen() == 0 ? List.<Group>of() : read(folder, name)) {
        Stream<String> chosen =
            columns.length > 0
                ? Stream.of(columns)
                : row.getType().getFields().stream()
                    .map(field -> field.getName())
                    .filter(each -> !each.equals("seconds"));
        rows.add(chosen.map(column -> cell(row, column)).collect(Collectors.joining(" ")));
      }
    }
    rows.removeIf(
        row -> columns.length == 0 && table.equals("profiles") && row.contains(" seconds "));
    Collections.sort(rows);
    return rows;
  }

  /** Returns the rows by the columns that format 1 had in that table, times aside. */
  public static List<String> rowsAsInFormatOne(Object directory, String table) throws IOException {
    return rowsAsIn("src/test/resources/format-1", directory, table);
  }

  /** Returns the rows by the columns that a kept directory has in that table, times aside. */
  public static List<String> rowsAsIn(Object model, Object directory, String table)
      throws IOException {
    Folder kept = folder(model).child(table);
    return rows(
        directory,
        table,
        read(kept, kept.names().get(0)).get(0).getType().getFields().stream()
            .map(field -> field.getName())
            .filter(name -> !name.equals("seconds"))
            .toArray(String[]::new));
  }

  /** Asserts that two directories hold the same tables, times aside. */
  public static void assertSameTables(Object actual, Object expected) throws IOException {
    assertThat(rows(expected, "traces")).isNotEmpty();
    for (Table table : Table.values()) {
      assertThat(rows(actual, table.label()))
          .as(table.label())
          .isEqualTo(rows(expected, table.label()));
    }
  }

  /** Returns the notes of a directory's ranking. */
  public static List<String> notes(Object directory) throws IOException {
    try (CommandSession session = new CommandSession("local[2]")) {
      Folder folder = folder(directory);
      return Report.of(Snapshot.open(folder), new Settings(), Report.usualFolder(folder))
          .standings(session)
          .notes();
    }
  }

  /** Returns a digest of each file under a directory, to show that nothing changed. */
  public static Map<String, String> files(Path directory) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    try (Stream<Path> all = Files.walk(directory)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        digests.put(
            directory.relativize(file).toString(),
            new Digest().add(Files.readAllBytes(file)).hex());
      }
    }
    return digests;
  }

  /** Copies a directory. */
  public static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> all = Files.walk(from)) {
      for (Path file : all.toList()) {
        Files.copy(file, to.resolve(from.relativize(file).toString()));
      }
    }
    return to;
  }

  /**
   * Copies the kept directory of format 1, with the files that the same release added to it for
   * adaptive, adaptive:memory=3 and s9 on ROSENBR.
   */
  public static Path formatOneWithAdaptive(Path to) throws IOException {
    copy(Path.of("src/test/resources/format-1"), to);
    Path added = Path.of("src/test/resources/format-1-adaptive");
    try (Stream<Path> all = Files.walk(added)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        Files.copy(
            file,
            to.resolve(added.relativize(file).toString()),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return to;
  }

  /** The tests of crashes read the same files in hundreds of copies of a directory. */
  private static List<Group> read(Folder folder, String name) throws IOException {
    byte[] bytes;
    try (InputStream in = folder.fs().open(folder.file(name))) {
      bytes = in.readAllBytes();
    }
    String digest = new Digest().add(bytes).hex();
    List<Group> rows = Optional.ofNullable(PARSED.get(digest)).map(SoftReference::get).orElse(null);
    if (rows == null) {
      rows = parse(folder, name);
      PARSED.put(digest, new SoftReference<>(rows));
    }
    return rows;
  }

  /** Parquet's own ParquetReader would parse Hadoop's settings again for each file. */
  private static List<Group> parse(Folder folder, String name) throws IOException {
    Configuration settings = folder.fs().getConf();
    List<Group> rows = new ArrayList<>();
    try (ParquetFileReader file =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(folder.file(name), settings),
            HadoopReadOptions.builder(settings).build())) {
      MessageType schema = file.getFileMetaData().getSchema();
      for (PageReadStore pages = file.readNextRowGroup();
          pages != null;
          pages = file.readNextRowGroup()) {
        RecordReader<Group> reader =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long i = 0; i < pages.getRowCount(); i++) {
          rows.add(reader.read());
        }
      }
    }
    return rows;
  }

  private static String cell(Group row, String column) {
    if (!row.getType().getType(column).isPrimitive()) {
      Group list = row.getGroup(column, 0);
      return IntStream.range(0, list.getFieldRepetitionCount(0))
          .mapToObj(i -> list.getGroup(0, i).getValueToString(0, 0))
          .collect(Collectors.joining(",", "[", "]"));
    }
    return row.getFieldRepetitionCount(column) == 0
        ? "null"
        : row.getValueToString(row.getType().getFieldIndex(column), 0);
  }
}

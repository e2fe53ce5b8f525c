package io.lambo.runner.store.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.Stored;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parquet's own reader of records is the judge of what lambo writes. */
class ParquetOutputTest {
  private static final List<Column> COLUMNS =
      Column.all("s STRING, i INT, l BIGINT, d DOUBLE, b BOOLEAN, a ARRAY<DOUBLE>");
  private static final double[] ODD = {
    Double.NaN, -0.0, 0.0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, -Double.MIN_VALUE
  };

  @TempDir Path temp;

  @Test
  void randomRowsComeBackWithTheirExtremes() throws IOException {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      List<Object[]> rows = rows(random, seed < 10 ? seed : random.nextInt(1500));
      write("t" + seed, rows);
      assertThat(read("t" + seed)).isEqualTo(texts(rows));
      for (BlockMetaData group : rowGroups("t" + seed)) {
        for (int column = 0; column < 5; column++) {
          assertExtremes(group.getColumns().get(column).getStatistics(), rows, column);
        }
      }
    }
  }

  @Test
  @Tag("slow")
  void longArraysStartNewRowGroups() throws IOException {
    List<Object[]> rows = rows(new Random(1), 5);
    rows.forEach(row -> row[5] = new Random(2).doubles(400_000).toArray());
    write("t", rows);
    assertThat(rowGroups("t")).map(BlockMetaData::getRowCount).allMatch(count -> count <= 3);
    try (ParquetInput input = new ParquetInput(folder().fs(), status("t"))) {
      input.select(List.of("a", "l"));
      for (Object[] row : rows) {
        assertThat(input.next()).containsExactly(row[5], row[2]);
      }
    }
  }

  @Test
  void aDamagedPageIsNotRead() throws IOException {
    write("t", rows(new Random(4), 2000));
    var chunk = rowGroups("t").get(0).getColumns().get(1);
    byte[] bytes = Files.readAllBytes(temp.resolve("t"));
    bytes[(int) (chunk.getStartingPos() + chunk.getTotalSize() - 1)] ^= 1;
    Files.write(temp.resolve("damaged"), bytes);
    try (ParquetInput input = new ParquetInput(folder().fs(), status("damaged"))) {
      input.select(List.of("i"));
      assertThatThrownBy(input::next).hasMessageContaining("checksum");
    }
  }

  @Test
  void aFileWithHalfARowCannotBeRead() throws IOException {
    try (ParquetOutput out = new ParquetOutput(folder(), "t", "t", COLUMNS)) {
      assertThatThrownBy(() -> out.write(new Object[] {"a", 1, "no long", 1.0, true, null}))
          .isInstanceOf(ClassCastException.class);
    }
    assertThatThrownBy(() -> rowGroups("t")).hasMessageContaining("not a Parquet file");
  }

  private static void assertExtremes(Statistics<?> found, List<Object[]> rows, int column) {
    List<Object> sorted =
        rows.stream().map(row -> row[column]).filter(Objects::nonNull).sorted().toList();
    assertThat(found.getNumNulls()).isEqualTo(rows.size() - sorted.size());
    assertThat(found.hasNonNullValue())
        .isEqualTo(!sorted.isEmpty() && !sorted.contains(Double.NaN));
    if (found.hasNonNullValue()) {
      assertThat(comparable(found.genericGetMin())).isEqualTo(comparable(sorted.get(0)));
      assertThat(comparable(found.genericGetMax()))
          .isEqualTo(comparable(sorted.get(sorted.size() - 1)));
    }
  }

  /** A reader widens an extreme of 0 to both signs. */
  private static Object comparable(Object value) {
    if (value instanceof Binary text) {
      return text.toStringUsingUTF8();
    }
    return value instanceof Double number ? (Object) (number + 0.0) : value;
  }

  /** Each column gets its own shares of nulls and of repeats, from none to all. */
  private static List<Object[]> rows(Random random, int count) {
    List<Supplier<Object>> cells =
        List.of(
            () -> "aé€".repeat(random.nextInt(3)) + (random.nextBoolean() ? "" : random.nextInt()),
            () -> random.nextInt() >> random.nextInt(32),
            random::nextLong,
            () -> random.nextInt(200) == 0 ? ODD[random.nextInt(6)] : random.nextGaussian(),
            random::nextBoolean,
            () -> random.doubles(random.nextInt(20)).toArray());
    List<Object[]> rows = Stream.generate(() -> new Object[6]).limit(count).toList();
    for (int column = 0; column < 6; column++) {
      int nulls = random.nextInt(5);
      int repeats = random.nextInt(5);
      Object cell = cells.get(column).get();
      for (Object[] row : rows) {
        cell = random.nextInt(4) < repeats ? cell : cells.get(column).get();
        row[column] = random.nextInt(4) < nulls ? null : cell;
      }
    }
    return rows;
  }

  private static List<String> texts(List<Object[]> rows) {
    return rows.stream().map(Arrays::deepToString).toList();
  }

  private void write(String name, List<Object[]> rows) throws IOException {
    try (ParquetOutput out = new ParquetOutput(folder(), name, "t", COLUMNS)) {
      for (Object[] row : rows) {
        out.write(row);
      }
    }
  }

  private List<String> read(String name) throws IOException {
    List<Object[]> rows = new ArrayList<>();
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), folder().file(name))
            .withConf(folder().fs().getConf())
            .usePageChecksumVerification()
            .build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        Object[] cells = new Object[6];
        for (int i = 0; i < 6; i++) {
          cells[i] = row.getFieldRepetitionCount(i) == 0 ? null : cell(row, i);
        }
        rows.add(cells);
      }
    }
    return texts(rows);
  }

  private static Object cell(Group row, int column) {
    if (column < 5) {
      return row.getValueToString(column, 0);
    }
    Group list = row.getGroup(column, 0);
    return IntStream.range(0, list.getFieldRepetitionCount(0))
        .mapToDouble(i -> list.getGroup(0, i).getDouble(0, 0))
        .toArray();
  }

  private List<BlockMetaData> rowGroups(String name) throws IOException {
    try (ParquetFileReader file =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(folder().file(name), folder().fs().getConf()),
            HadoopReadOptions.builder(folder().fs().getConf()).build())) {
      return file.getRowGroups();
    }
  }

  private FileStatus status(String name) throws IOException {
    return folder().fs().getFileStatus(folder().file(name));
  }

  private Folder folder() {
    return Stored.folder(temp);
  }
}

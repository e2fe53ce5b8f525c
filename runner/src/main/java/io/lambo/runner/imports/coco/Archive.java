package io.lambo.runner.imports.coco;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.system.files.Folder;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.io.FilenameUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * The files of COCO's data in a folder, a tar file or a zip file. They are read, and never
 * unpacked.
 */
public final class Archive {
  private static final Pattern PACKED = Pattern.compile("(?i).*\\.(tgz|tar\\.gz|tar|zip)");

  /** A name that begins with "._" is that of the attributes which macOS puts beside a file. */
  private static final Pattern OF_COCO =
      Pattern.compile("(?is)(.*/)?(?!\\._)[^/]*\\.(info|dat|tdat)");

  /** The limit on one file, which is held whole. Published ones have a few megabytes. */
  private static final int MOST_BYTES = 256 << 20;

  /** How deep a folder is searched. Published data lie within three levels. */
  private static final int DEEPEST = 8;

  private Archive() {}

  /** Whether a file or a folder is to be read as COCO's data. */
  public static boolean isAt(Folder input) throws IOException {
    if (!input.isDirectory()) {
      if (input.name().endsWith(".info")) {
        throw new BadInput("import the folder that holds COCO's .info files, with their data");
      }
      return PACKED.matcher(input.name()).matches();
    }
    return !input.names().contains("manifest.json")
        && filesIn(input, DEEPEST).stream().anyMatch(file -> file.getName().endsWith(".info"));
  }

  /** Passes on the path, with slashes, and the content of each index and data file. */
  static void forEachFile(Folder input, BiConsumer<String, byte[]> sink) throws IOException {
    if (input.isDirectory()) {
      for (Path file : filesIn(input, DEEPEST)) {
        try (InputStream in = input.fs().open(file)) {
          offer(input.relative(file), in, sink);
        }
      }
      return;
    }
    try (InputStream file = new BufferedInputStream(input.fs().open(input.path()))) {
      String name = input.name().toLowerCase(Locale.ROOT);
      InputStream bytes = name.endsWith("gz") ? new GZIPInputStream(file) : file;
      ArchiveInputStream entries =
          name.endsWith(".zip")
              ? new ZipArchiveInputStream(bytes, "UTF-8", true, true)
              : new TarArchiveInputStream(bytes, "UTF-8");
      for (ArchiveEntry entry = entries.getNextEntry();
          entry != null;
          entry = entries.getNextEntry()) {
        if (!entry.isDirectory()) {
          offer(entry.getName(), entries, sink);
        }
      }
      // The checksum of gzip comes last.
      bytes.transferTo(OutputStream.nullOutputStream());
    }
  }

  /** Returns a path with slashes, and without "." and "..". It is only ever a key. */
  static String plain(String path) {
    String slashed = path.replace('\\', '/');
    return Objects.requireNonNullElse(FilenameUtils.normalize(slashed, true), slashed);
  }

  private static void offer(String path, InputStream in, BiConsumer<String, byte[]> sink)
      throws IOException {
    if (OF_COCO.matcher(plain(path)).matches()) {
      byte[] content = in.readNBytes(MOST_BYTES + 1);
      if (content.length > MOST_BYTES) {
        throw new BadInput(path + " is larger than the limit of " + (MOST_BYTES >> 20) + " MB");
      }
      sink.accept(plain(path), content);
    }
  }

  private static List<Path> filesIn(Folder folder, int depth) throws IOException {
    List<Path> files = new ArrayList<>();
    for (FileStatus entry : folder.list()) {
      if (entry.isDirectory() && depth > 0) {
        files.addAll(filesIn(new Folder(folder.fs(), entry.getPath()), depth - 1));
      } else if (entry.isFile() && OF_COCO.matcher(entry.getPath().getName()).matches()) {
        files.add(entry.getPath());
      }
    }
    return files;
  }
}

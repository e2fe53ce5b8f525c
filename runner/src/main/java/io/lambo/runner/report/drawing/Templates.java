package io.lambo.runner.report.drawing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;

/** The report's templates, scripts and font. */
public final class Templates {

  private Templates() {}

  /**
   * Fills the Mustache template {@code name.mustache}, which escapes for HTML unless told not to.
   */
  public static String fill(String name, Map<String, Object> values) {
    StringWriter out = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(text(name + ".mustache")), name)
        .execute(out, values);
    return out.toString();
  }

  public static String text(String resource) {
    return new String(bytes(resource), UTF_8);
  }

  static byte[] bytes(String resource) {
    try (InputStream in =
        Templates.class.getResourceAsStream(
            resource.startsWith("/") ? resource : "/io/lambo/runner/report/" + resource)) {
      return Objects.requireNonNull(in, resource).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

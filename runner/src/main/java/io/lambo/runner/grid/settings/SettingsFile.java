package io.lambo.runner.grid.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.text.TextFiles;
import java.io.File;
import java.net.URL;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a settings file: HOCON, as people save and type it. */
public final class SettingsFile {
  /**
   * Matches a line that assigns a whole value to a key, with an optional comment. The // in a URI
   * does not start a comment.
   */
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(\\s*+[\\w-]++\\s*+[=:])(.*?)(#.*|(?<![:/])//.*)?");

  private SettingsFile() {}

  /**
   * Applies the file's values to the settings, in place of earlier ones. The name is for messages.
   */
  public static void apply(String name, byte[] bytes, Settings settings) {
    if (bytes.length > Limits.SETTINGS_BYTES) {
      throw new BadInput(
          name + ": a settings file may hold at most " + Limits.SETTINGS_BYTES + " bytes");
    }
    String text = decode(name, bytes);
    refuseRepeats(name, text.lines().toList());
    parse(name, text).entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> entry.getValue().origin().lineNumber()))
        .forEach(
            entry -> {
              String place = name + ":" + entry.getValue().origin().lineNumber();
              Setting setting = BadInput.at(place, () -> Setting.named(entry.getKey()));
              String origin = place + ": " + setting.key();
              settings.set(
                  setting,
                  setting.hasLines()
                      ? lines(entry.getValue(), origin)
                      : text(entry.getValue(), origin),
                  origin);
            });
  }

  /** Rejects a key that is set twice, where HOCON would silently let the later line win. */
  private static void refuseRepeats(String name, List<String> lines) {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher assignment = ASSIGNMENT.matcher(lines.get(i));
      String key =
          assignment.matches()
              ? assignment.group(1).replaceAll("[\\s=:]", "").toLowerCase(Locale.ROOT)
              : "";
      if (Arrays.stream(Setting.values()).anyMatch(setting -> setting.key().equals(key))
          && !seen.add(key)) {
        throw new BadInput(name + ":" + (i + 1) + ": " + key + ": it is set twice");
      }
    }
  }

  /**
   * Decodes the file, by default as UTF-8. Only comments, paths and labels need more than ASCII, so
   * a wrong guess changes no number.
   */
  private static String decode(String name, byte[] bytes) {
    String text = TextFiles.text(bytes, UTF_8);
    if (text.indexOf('\0') >= 0) {
      throw new BadInput(
          name + ": this is not a text file, or is UTF-16 without its mark; save it as UTF-8");
    }
    return text.replaceAll("[\u00A0\u202F\uFEFF\u200B]", " ").replaceAll("[“”]", "\"");
  }

  private static ConfigObject parse(String name, String text) {
    ConfigParseOptions options =
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(name)
            .setIncluder(new NoIncludes(name));
    try {
      // A list may open on the line after its key.
      String lists = text.replaceAll("([=:])(\\s++)\\[", "$1[$2");
      String hocon =
          lists.lines().map(SettingsFile::quoteBareValue).collect(Collectors.joining("\n"));
      return ConfigFactory.parseString(hocon, options)
          .resolve(ConfigResolveOptions.noSystem())
          .root();
    } catch (ConfigException e) {
      throw new BadInput(String.valueOf(e.getMessage()).replace(name + ": ", name + ":"));
    } catch (StackOverflowError e) {
      throw new BadInput(name + ": brackets are nested too deeply");
    }
  }

  /**
   * Quotes a line's value, since HOCON would reject {@code a, b} and {@code s6:step=cubic} without
   * quotes.
   */
  private static String quoteBareValue(String line) {
    Matcher assignment = ASSIGNMENT.matcher(line);
    if (!assignment.matches()) {
      return line;
    }
    String typed = assignment.group(2);
    if (line.matches("(?i)\\s*label\\s*[=:]\\s*[\\[{\"].*")) {
      return line;
    }
    if (line.matches("(?i)\\s*label\\s*[=:].*\\S.*")) {
      return assignment.group(1) + ConfigUtil.quoteString(typed.strip());
    }
    String value =
        typed
            .replaceAll("[\"']", "")
            .strip()
            .replaceFirst("[,;]$", "")
            .replaceFirst("^\\[(.*)]$", "$1");
    boolean structured =
        value.matches(".*[\\[\\]{}\\\\].*") || typed.chars().filter(c -> c == '"').count() % 2 == 1;
    return structured ? line : assignment.group(1) + '"' + value.replace('\t', ' ') + '"';
  }

  /** Returns the labels in a value, one on each line, because a label may hold commas. */
  private static String lines(ConfigValue value, String origin) {
    if (value instanceof ConfigObject object) {
      return object.entrySet().stream()
          .map(each -> each.getKey() + "=" + text(each.getValue(), origin))
          .collect(Collectors.joining("\n"));
    }
    return value instanceof ConfigList list
        ? list.stream().map(item -> text(item, origin)).collect(Collectors.joining("\n"))
        : text(value, origin);
  }

  private static String text(ConfigValue value, String origin) {
    if (value instanceof ConfigList list) {
      return list.stream().map(item -> text(item, origin)).collect(Collectors.joining(", "));
    }
    if (value.valueType() == ConfigValueType.OBJECT || value.valueType() == ConfigValueType.NULL) {
      throw new BadInput(
          origin
              + ": expected a value or a list, not "
              + value.render(ConfigRenderOptions.concise()));
    }
    return value.atKey("value").getString("value");
  }

  /**
   * Rejects every include, so that a settings file fetches nothing and means the same on every
   * machine.
   */
  private record NoIncludes(String name)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw new BadInput(
          name + ": a settings file cannot include '" + what + "'; copy those settings into it");
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      return include(context, what.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      return include(context, what);
    }
  }
}

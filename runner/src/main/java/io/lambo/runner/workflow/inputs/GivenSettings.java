package io.lambo.runner.workflow.inputs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.grid.settings.SettingsFile;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a user gives: an optional settings file, and single values that override it.
 */
public final class GivenSettings {
  private final Map<Setting, String> values = new EnumMap<>(Setting.class);
  private @Nullable String file;

  /** Sets a value. Messages about it name its flag, as on the command line. */
  public void set(String key, @Nullable Object value) {
    Setting setting = Setting.named(key.strip());
    values.put(setting, setting.join(items("--" + setting.key(), value)));
  }

  /** Returns the texts of a value, which may be an array or a collection of Java or Scala. */
  public static List<String> items(String name, @Nullable Object value) {
    List<String> items = new ArrayList<>();
    if (value instanceof Collection<?> several) {
      several.forEach(item -> items.add(text(name, item)));
    } else if (value instanceof scala.collection.Iterable<?> several) {
      for (scala.collection.Iterator<?> each = several.iterator(); each.hasNext(); ) {
        items.add(text(name, each.next()));
      }
    } else if (value != null && value.getClass().isArray()) {
      IntStream.range(0, Array.getLength(value))
          .forEach(i -> items.add(text(name, Array.get(value, i))));
    } else {
      items.add(text(name, value));
    }
    return items;
  }

  private static String text(String name, @Nullable Object value) {
    if (value instanceof CharSequence
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof Path
        || value instanceof File) {
      return value.toString();
    }
    throw new BadInput(
        name
            + ": expected a text, a number, a boolean or a list of those, not "
            + (value == null ? "null" : "a " + value.getClass().getName()));
  }

  /** Sets the settings file, replacing any earlier one. */
  public void setFile(String location) {
    file = location;
  }

  /** Reads the settings file afresh, and returns its settings with the single values applied. */
  public Settings read(Session session) throws IOException {
    Settings settings = new Settings();
    if (file != null) {
      SettingsFile.apply(file, InputFiles.head(file, Limits.SETTINGS_BYTES + 1, session), settings);
    }
    values.forEach((setting, text) -> settings.set(setting, text, "--" + setting.key()));
    return settings;
  }
}

package io.lambo.runner.inputs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.session.Session;
import io.lambo.runner.settings.Setting;
import io.lambo.runner.settings.Settings;
import io.lambo.runner.settings.SettingsFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings that a user gives: single values, over those of a file. */
public final class GivenSettings {
  private final Map<Setting, String> values = new EnumMap<>(Setting.class);
  private @Nullable String file;

  /** Sets a value. Messages about it name its flag, as on the command line. */
  public void set(String key, @Nullable Object value) {
    Setting setting = Setting.named(key.strip());
    if (value == null) {
      throw new BadInput("--" + setting.key() + ": the value is null");
    }
    List<String> items = new ArrayList<>();
    if (value instanceof Collection<?> several) {
      several.forEach(item -> items.add(String.valueOf(item)));
    } else {
      items.add(value.toString());
    }
    values.put(setting, setting.join(items));
  }

  /** Names the file, in place of any earlier one. */
  public void setFile(String location) {
    file = location;
  }

  /** Returns the settings, with the file as it now is. */
  public Settings read(Session session) throws IOException {
    Settings settings = new Settings();
    if (file != null) {
      SettingsFile.apply(file, InputFiles.head(file, Limits.SETTINGS_BYTES + 1, session), settings);
    }
    values.forEach((setting, text) -> settings.set(setting, text, "--" + setting.key()));
    return settings;
  }
}

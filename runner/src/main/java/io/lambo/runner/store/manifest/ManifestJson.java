package io.lambo.runner.store.manifest;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.deser.std.StdDelegatingDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdDelegatingSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.recording.versions.Lineage;
import io.lambo.runner.recording.versions.PlannedGrid;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The text of manifest.json. */
public final class ManifestJson {
  private static final String PRODUCT = "lambo";

  /**
   * Matches a part's name without a path. The next writer deletes the hidden parts, so a damaged
   * manifest must not name any other file.
   */
  private static final String PLAIN_NAME = "[\\w-]+\\.parquet";

  static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
          .enable(
              SerializationFeature.INDENT_OUTPUT, SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .addModule(
              new SimpleModule()
                  .addAbstractTypeMapping(Set.class, TreeSet.class)
                  .addSerializer(Conditions.class, new StdDelegatingSerializer(new ToText()))
                  .addDeserializer(
                      Conditions.class, new StdDelegatingDeserializer<>(new FromText())))
          .build();

  /** The file's layout. Settings stand in it as a settings file would give them. */
  record Stored(
      String product,
      int formatVersion,
      Map<String, String> settings,
      List<PlannedGrid> grids,
      Map<Subject, Lineage> versions,
      String columns,
      Set<String> hidden,
      List<Program> writers) {}

  private ManifestJson() {}

  public static String write(Manifest manifest) throws IOException {
    return JSON.writeValueAsString(
        new Stored(
            PRODUCT,
            Manifest.FORMAT,
            manifest.settings(),
            manifest.plans(),
            manifest.versions(),
            manifest.columns(),
            manifest.hidden(),
            manifest.writers()));
  }

  /** Reads the manifest of any released format. */
  public static Manifest read(String json, Folder folder) {
    try {
      JsonNode root = JSON.readTree(json);
      if (!root.path("product").asText().equals(PRODUCT)) {
        throw new BadInput(
            folder
                + " is not a lambo results directory: its manifest.json belongs to something else");
      }
      int format = root.required("format_version").asInt();
      if (format > Manifest.FORMAT) {
        throw new BadInput(
            folder
                + " has format version "
                + format
                + ", and this lambo reads up to "
                + Manifest.FORMAT
                + "; use a newer lambo");
      }
      return from(
          format < Manifest.FORMAT
              ? OldFormats.manifest(root)
              : JSON.treeToValue(root, Stored.class));
    } catch (BadInput e) {
      throw e;
    } catch (JacksonException | RuntimeException e) {
      throw new BadInput(
          folder
              + " is not a lambo results directory, or its manifest is damaged: "
              + Causes.line(e));
    }
  }

  /** Returns the conditions in stored settings, or null for a directory with only imported runs. */
  static @Nullable Conditions conditions(Map<String, String> stored) {
    return stored.containsKey(Setting.SEED.key()) ? settings(stored).conditions() : null;
  }

  private static Manifest from(Stored stored) {
    if (!stored.hidden.stream().allMatch(name -> name.matches(PLAIN_NAME))) {
      throw new IllegalArgumentException("'hidden' must hold the names of parts");
    }
    return new Manifest(
        conditions(stored.settings),
        settings(stored.settings).scoring(),
        List.copyOf(stored.grids),
        new TreeMap<>(stored.versions),
        stored.columns,
        stored.hidden,
        List.copyOf(stored.writers));
  }

  private static Settings settings(Map<String, String> stored) {
    Settings settings = new Settings();
    stored.forEach(
        (key, value) -> settings.set(Setting.named(key), value, "manifest.json: " + key));
    return settings;
  }

  private static final class ToText extends StdConverter<Conditions, Map<String, String>> {
    @Override
    public Map<String, String> convert(Conditions conditions) {
      return SettingsText.byKey(SettingsText.of(conditions));
    }
  }

  private static final class FromText extends StdConverter<Map<String, String>, Conditions> {
    @Override
    public Conditions convert(Map<String, String> text) {
      return settings(text).conditions();
    }
  }
}

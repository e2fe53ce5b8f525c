package io.lambo.runner.execution.session;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SparkSettingsTest {
  private static final String UI = "spark.ui.enabled";

  @Test
  void theWebUiIsOffOnAClusterUnlessItIsTurnedOn() {
    assertThat(SparkSettings.forSession("yarn").get(UI)).isEqualTo("false");
    System.setProperty(UI, "true");
    try {
      assertThat(SparkSettings.forSession("yarn").get(UI)).isEqualTo("true");
    } finally {
      System.clearProperty(UI);
    }
  }
}

package io.lambo.runner;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ManualTest {
  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    Manual.assertLinksLeadSomewhere(Path.of(".."));
  }
}

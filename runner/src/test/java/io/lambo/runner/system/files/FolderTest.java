package io.lambo.runner.system.files;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.errors.BadInput;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

class FolderTest {
  @Test
  void aMissingFileSystemIsNamedWithNoAdviceAboutAnother() {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.absent.impl", "org.example.AbsentFileSystem");
    assertThatThrownBy(() -> Folder.of("absent:///results", hadoop))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("org.example.AbsentFileSystem")
        .hasMessageNotContaining("S3");
  }
}

package tdmh.support.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DraftsTest {
  @Test
  void draftsThatAreNotPublishedLeaveNothingBehind(@TempDir Path folder) throws IOException {
    Path old = Files.writeString(folder.resolve("old"), "before");

    try (Drafts drafts = new Drafts()) {
      drafts.addFile(old, draft -> {}, AtomicFile.Content.of("after"));
      Files.writeString(drafts.addFolder(folder.resolve("new")).resolve("part"), "text");
      assertThatThrownBy(() -> drafts.publish(false))
          .isInstanceOf(FileAlreadyExistsException.class);
    }

    assertThat(folder.toFile().list()).containsExactly("old");
    assertThat(old).hasContent("before");
  }
}

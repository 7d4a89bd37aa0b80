package tdmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LauncherFlagsTest {
  private static final Pattern FLAG = Pattern.compile("-[XD][^\\s\"]+");
  private static final String LINUX_ONLY = "-XX:+UseTransparentHugePages";

  private static List<String> flagsIn(String launcher) throws IOException {
    String script = Files.readString(Path.of("src/archive/bin", launcher));
    return FLAG.matcher(script)
        .results()
        .map(MatchResult::group)
        .filter(flag -> !flag.equals(LINUX_ONLY))
        .toList();
  }

  @Test
  void windowsGivesJavaTheSameFlagsAsTheShell() throws IOException {
    assertThat(flagsIn("tdmh.cmd")).isNotEmpty().isEqualTo(flagsIn("find-java.sh"));
  }
}

package tdmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A program written against a release keeps working. */
@ParameterizedClass
@MethodSource("tdmh.cli.Releases#folders")
record ReleasedInterfaceTest(Path release) {
  @Test
  void keepsEveryPublicTypeAndMember() throws IOException {
    assertCompatible("java-api.txt", PublicInterface.javaApi(release));
  }

  @Test
  void keepsEveryCommandAndFlag() throws IOException {
    assertCompatible("commands.txt", PublicInterface.commands());
  }

  @Test
  void keepsEveryJsonFieldAndExitCode() throws IOException {
    assertCompatible("json-fields.txt", PublicInterface.jsonFields(release));
  }

  private void assertCompatible(String listing, Set<String> current) throws IOException {
    List<String> released = Files.readAllLines(release.resolve(listing));
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(line -> !isDuty(line) && !current.contains(line)))
        .as("lost since the release")
        .isEmpty();

    Set<String> owners =
        released.stream().map(ReleasedInterfaceTest::owner).collect(Collectors.toSet());
    assertThat(current.stream().filter(line -> isDuty(line) && owners.contains(owner(line))))
        .as("what callers must do")
        .isSubsetOf(released);
  }

  private static boolean isDuty(String line) {
    return line.startsWith(owner(line) + " " + PublicInterface.DUTY);
  }

  private static String owner(String line) {
    return line.substring(0, line.indexOf(' '));
  }
}

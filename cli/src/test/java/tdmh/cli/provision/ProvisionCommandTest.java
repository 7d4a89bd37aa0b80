package tdmh.cli.provision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.cli.Run;
import tdmh.models.io.NodeFile;
import tdmh.models.io.ProblemFiles;
import tdmh.models.testing.TestFiles;

class ProvisionCommandTest {
  @TempDir private Path folder;
  private String text;
  private Path problem;
  private Path keys;

  @BeforeEach
  void writeProblem() throws IOException {
    text =
        Files.readString(TestFiles.example("serial-line.yaml"))
            .replace("network:", "network:\n  security: ccm");
    problem = Files.writeString(folder.resolve("secured.yaml"), text);
    keys = folder.resolve("keys");
  }

  private NodeFile read(String name) {
    return NodeFile.read(keys.resolve(name), warning -> {}).orElseThrow();
  }

  private String key(int node) {
    return HexFormat.of().formatHex(read("node-" + node + ".json").key().orElseThrow());
  }

  private Run provision(Object... more) {
    return Run.tdmh(
        Stream.concat(Stream.of("provision", problem, "-o", keys), Stream.of(more)).toArray());
  }

  /** The port does not exist, so a node that gets as far as opening it fails there. */
  private Run node(Object... args) {
    return Run.tdmh(
        Stream.concat(Stream.of("node", "--port", folder.resolve("no-port")), Stream.of(args))
            .toArray());
  }

  private static void assertRefused(Run run, String... words) {
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  @Test
  void givesEachNodeTheProblemItsAddressAndOneKeyThatItNeverPrints() {
    Run run = provision("--json");

    assertThat(run.exitCode()).isZero();
    assertThat(run.json().at("/nodes/2/file").asText()).endsWith("node-2.json");
    assertThat(read("node-2.json").address()).isEqualTo(2);
    assertThat(read("node-2.json").problem()).isEqualTo(ProblemFiles.parse(text));
    assertThat(key(0)).hasSize(32).isEqualTo(key(1)).isEqualTo(key(2));
    assertThat(run.out() + run.err() + read("node-2.json")).doesNotContain(key(0));
    assertThat(keys.toFile().list()).hasSize(3);
  }

  @Test
  void keepsTheFilesFromOtherUsersEvenWhereAnOldOneWasOpen() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    provision();
    Path file = keys.resolve("node-1.json");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(keys)))
        .isEqualTo("rwx------");
    assertThat(node(file).err()).doesNotContain("chmod");

    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    assertThat(node(file).err()).contains("chmod 600");
    provision("--rekey");

    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void changesTheKeyOnlyWhenAsked() throws IOException {
    provision();
    String first = key(1);
    Files.delete(keys.resolve("node-0.json"));

    assertRefused(provision(), "--rekey");
    assertThat(key(1)).isEqualTo(first);
    assertThat(keys.resolve("node-0.json")).doesNotExist();

    assertThat(provision("--rekey").exitCode()).isZero();
    assertThat(key(1)).isNotEqualTo(first).isEqualTo(key(0));
  }

  @Test
  void namesAFileByAddressIfTheNodesNameIsUnfit() throws IOException {
    Files.writeString(problem, "topology: {master: gw, links: [[gw, ../up], [gw, A], [gw, a]]}");

    assertThat(provision().err()).contains("no key");
    assertThat(keys.toFile().list())
        .containsExactlyInAnyOrder(
            "node-gw.json", "address-1.json", "address-2.json", "address-3.json");
    assertThat(read("node-gw.json").key()).isEmpty();
  }

  @Test
  void noErrorAboutADamagedFileShowsTheKey() throws IOException {
    provision();
    String key = key(1);
    String good = Files.readString(keys.resolve("node-1.json"));
    Path damaged = folder.resolve("damaged.json");
    for (String bad :
        List.of(
            good.replace('"' + key + '"', key),
            good.replace(key, key.substring(0, 31)),
            good.replace(key, key + "x"),
            good.replace(key + "\",", key + "\""),
            good.replace("networkKey", "networkkey"),
            good.replace("\"ccm\"", "\"none\""),
            good.substring(0, good.indexOf(key) + 20))) {
      Run run = node(Files.writeString(damaged, bad));

      assertRefused(run, "damaged.json");
      assertThat(run.err()).doesNotContain(key.substring(0, 8));
    }
    Run asProblem = Run.tdmh("schedule", keys.resolve("node-1.json"));
    assertThat(asProblem.exitCode()).isEqualTo(2);
    assertThat(asProblem.err()).doesNotContain(key.substring(0, 8));
  }

  @Test
  void aNodeRefusesToRunWithoutTheKeyOrUnderAnotherAddress() throws IOException {
    provision();
    Path file = keys.resolve("node-1.json");

    assertRefused(node(problem, "--id", 1), "tdmh provision");
    assertRefused(node(TestFiles.example("serial-line.yaml")), "--id");
    assertRefused(node(file, "--id", 2), "file of node 1");
    assertRefused(node(file, "--survey", "--schedule", problem), "--survey or --schedule");
    Files.writeString(file, Files.readString(file).replace("\"node\": 1", "\"node\": 2"));
    assertRefused(node(file), "had address 1");
  }
}

package tdmh.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.cli.Main;
import tdmh.cli.Run;
import tdmh.models.testing.TestFiles;
import tdmh.support.files.Sha256;

/** {@code tdmh verify} from the outside. */
class VerifyCommandTest {
  private static final String PROBLEM =
      """
      topology: {links: [[0, 1], [1, 2], [2, 3], [3, pump]]}
      streams:
        - {id: level, src: 1, dst: 0, periodMs: 100}
        - {id: flow, src: 3, dst: 2, periodMs: 200}
      """;
  private static final String SCHEDULE =
      """
      {"streams": [{"id": "level", "paths": [[{"tx": 1, "rx": 0, "slot": 6}]]},
                   {"id": "flow", "paths": [[{"tx": 3, "rx": 2, "slot": %s}]]}]}
      """;

  @TempDir Path folder;
  private Path problem;
  private Path valid;
  private Path broken;

  @BeforeEach
  void writeFiles() throws IOException {
    problem = write("problem.yaml", PROBLEM);
    valid = write("valid.json", SCHEDULE.formatted(7));
    broken = write("broken.json", SCHEDULE.formatted(22));
  }

  @Test
  void provesRuleByRule() {
    Run run = Run.tdmh("verify", problem, valid);
    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .containsPattern("(?m)^control-slot +proved$")
        .contains("Proved: Z3 4.")
        .doesNotContain("survival");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void tellsPeopleWhatHappened() {
    Run run = Run.tdmh("verify", problem, broken);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out())
        .containsPattern("interference +violated 1 time, by 2 streams")
        .contains(
            "slot 22 (136 ms)",
            "receiver 2 also hears sender 1 over link 1-2",
            "Violated: 1 violation of 1 rule.");
  }

  @Test
  void tellsProgramsWhatHappened() {
    JsonNode result = Run.tdmh("verify", problem, broken, "--json").json();
    assertThat(result.get("verdict").asText()).isEqualTo("violated");
    assertThat(result.at("/rules/deadline").asText()).isEqualTo("proved");
    assertThat(result.get("violations"))
        .singleElement()
        .asString()
        .startsWith(
            "{\"rule\":\"interference\",\"streams\":[\"level\",\"flow\"],\"slot\":22,\"timeMs\":136,\"nodes\":[1,0,3,2],\"links\":[[1,2]],\"message\":");
  }

  @Test
  void survivalIsARuleWithNoSlot() {
    Run run = Run.tdmh("verify", problem, valid, "--json", "--survive-links", 1);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.json().at("/violations/0/rule").asText()).isEqualTo("survival");
    assertThat(run.json().at("/violations/0/slot").isNull()).isTrue();
    assertThat(Run.tdmh("verify", problem, valid, "--survive-nodes", 2).exitCode()).isZero();
  }

  @Test
  void aTimeOutIsUnknown() {
    Run run = Run.tdmh("verify", problem, valid, "--json", "--time-limit", "0.000001");
    assertThat(run.exitCode()).isEqualTo(3);
    assertThat(run.json().get("verdict").asText()).isEqualTo("unknown");
  }

  @Test
  void writesTheResultAndTheCertificate() {
    Path result = folder.resolve("result.json");
    Path certificate = folder.resolve("proof.smt2");
    Run run =
        Run.tdmh("verify", problem, broken, "--json", "-o", result, "--certificate", certificate);
    assertThat(run.out()).isEmpty();
    assertThat(result).content().contains("\"violated\"");
    assertThat(certificate).content().contains("; node 4 is \"pump\"", "(check-sat)");
  }

  @Test
  void digestsTieTheResultAndTheCertificateToTheInput() throws IOException {
    Path certificate = folder.resolve("proof.smt2");
    JsonNode digests =
        Run.tdmh("verify", problem, valid, "--json", "--certificate", certificate)
            .json()
            .get("digests");
    assertThat(digests)
        .hasSize(4)
        .allSatisfy(digest -> assertThat(certificate).content().contains(digest.asText()));
    assertThat(digests.get("problemFile").asText()).isEqualTo(Sha256.ofText(PROBLEM));
    JsonNode other =
        Run.tdmh("verify", write("commented.yaml", PROBLEM + "# A note.\n"), broken, "--json")
            .json()
            .get("digests");
    assertThat(other.get("problem")).isEqualTo(digests.get("problem"));
    assertThat(other.get("schedule")).isNotEqualTo(digests.get("schedule"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rtss-2018.yaml", "plant.yaml"})
  void cvc5AcceptsTheFullCertificateOfAnExample(String name) throws Exception {
    Path schedule = folder.resolve("schedule.json");
    Path certificate = folder.resolve("full.smt2");
    Run.tdmh("schedule", TestFiles.example(name), "-o", schedule);
    assertThat(
            Run.tdmh(
                    "verify",
                    TestFiles.example(name),
                    schedule,
                    "--certificate",
                    certificate,
                    "--full-certificate")
                .exitCode())
        .isZero();
    assertThat(certificate).content().contains("broken-interference");
    assertThat(
            Run.of(
                    new ProcessBuilder(
                        TestFiles.program("cvc5").toString(),
                        "--tlimit=120000",
                        certificate.toString()))
                .out())
        .isEqualToIgnoringNewLines("unsat");
  }

  @Test
  void namesTheNodesThatNeverGetTheClock() throws IOException {
    Path island = write("island.yaml", PROBLEM.replace("[1, 2], ", ""));
    Run run = Run.tdmh("verify", island, valid, "--json");
    assertThat(run.exitCode()).isZero();
    assertThat(run.json().at("/cautions/unreachableNodes")).hasToString("[2,3,\"pump\"]");
    assertThat(run.json().at("/cautions/unreachableStreams")).hasToString("[\"flow\"]");
    Run strict = Run.tdmh("verify", island, valid, "--strict");
    assertThat(strict.exitCode()).isEqualTo(1);
    assertThat(strict.err()).contains("cannot reach the master", "flow");
  }

  @Test
  void minDeliveryAppliesToStreamsWithoutTheirOwn() throws IOException {
    Path lossy = write("lossy.yaml", PROBLEM.replace("[0, 1]", "[0, 1, 0.9]"));
    assertThat(Run.tdmh("verify", lossy, valid, "--min-delivery", "0.9").exitCode()).isZero();
    assertThat(
            Run.tdmh("verify", lossy, valid, "--min-delivery", "91%", "--json")
                .json()
                .at("/violations/0/rule")
                .asText())
        .isEqualTo("delivery");
  }

  @Test
  void readsASlotTable() throws IOException {
    String table = "slot,tx,rx,stream,path\n6,1,0,level,0\n7,3,2,flow,0\n";
    assertThat(
            Run.tdmh("verify", problem, write("whole.csv", table + "22,1,0,level,0\n")).exitCode())
        .isZero();
    assertThat(
            Run.tdmh("verify", problem, write("gap.csv", table), "--json")
                .json()
                .at("/violations/0/rule")
                .asText())
        .isEqualTo("periodicity");
    Run beyond = Run.tdmh("verify", problem, write("long.csv", table + "38,1,0,level,0\n"));
    assertThat(beyond.exitCode()).isEqualTo(2);
    assertThat(beyond.err()).contains("long.csv", "Slot 38");
  }

  @Test
  void warnsOfARejectedStreamThatTheProblemLacks() throws IOException {
    Path schedule =
        write(
            "extra.json",
            SCHEDULE
                .formatted(7)
                .replace("{\"streams\"", "{\"rejected\": [{\"id\": \"camera\"}], \"streams\""));
    Run run = Run.tdmh("verify", problem, schedule);
    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).contains("warning", "camera");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--survive-links=-1",
        "--survive-nodes=-1",
        "--time-limit=0",
        "--time-limit=NaN",
        "--full-certificate=true"
      })
  void refusesBadOptions(String option) {
    Run run = Run.tdmh("verify", problem, valid, option);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(option.substring(0, option.indexOf('=')));
  }

  @Test
  void badInputTouchesNoFile() throws IOException {
    Path certificate = write("proof.smt2", "earlier");
    assertThat(
            Run.tdmh("verify", problem, folder.resolve("absent.json"), "--certificate", certificate)
                .exitCode())
        .isEqualTo(2);
    assertThat(
            Run.tdmh("verify", problem, valid, "--certificate", certificate, "-o", certificate)
                .exitCode())
        .isEqualTo(2);
    assertThat(Run.tdmh("verify", problem, valid, "--certificate", valid).exitCode()).isEqualTo(2);
    assertThat(certificate).hasContent("earlier");
    assertThat(valid).hasContent(SCHEDULE.formatted(7));
  }

  @Test
  void aLibraryThatDoesNotLoadIsNoAnswer() throws Exception {
    Process java =
        Run.java("-Dos.arch=sparc", Main.class.getName(), "verify", problem, valid)
            .redirectErrorStream(true)
            .start();
    String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(java.waitFor()).isEqualTo(3);
    assertThat(output)
        .contains("Z3 did not load", "no build for this platform")
        .doesNotContain("\tat ");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}

package tdmh.mac;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tdmh.mac.testing.SecuredLine.SECOND;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.mac.NodeStatus.Sync;
import tdmh.mac.testing.Runs;
import tdmh.mac.testing.SecuredLine;
import tdmh.mac.testing.SecuredLine.OnAir;
import tdmh.models.InputException;
import tdmh.models.Problem;

class SecurityTest {
  private static final long MS = 1_000_000;
  private static final int FORMED_SECONDS = 15;
  private static final String GLOSSY = "maxHops: 3";

  private static Problem line(String settings) {
    return Runs.problem(
        "security: ccm, syncPeriodMs: 1000, maxNodes: 4, " + settings,
        "[0,1], [1,2], [2,3]",
        "{id: up, src: 3, dst: 0, periodMs: 1000, redundancy: double}",
        "{id: down, src: 0, dst: 3, periodMs: 1000}");
  }

  private static SecuredLine formed(int seconds) {
    SecuredLine line = new SecuredLine(line(GLOSSY));
    line.run(seconds);
    return line;
  }

  private static void replay(SecuredLine line, List<OnAir> recording, long delayNanos) {
    recording.forEach(frame -> line.inject(frame.nanos() + delayNanos, frame.frame()));
  }

  private static List<String> asText(SecuredLine line) {
    return line.recording().stream()
        .map(sent -> sent.nanos() + " " + HexFormat.of().formatHex(sent.frame()))
        .toList();
  }

  /** Both streams deliver now, and no packet ever came late. */
  private static void assertWorks(SecuredLine line) {
    int before = line.deliveries().size();
    line.run(5);
    assertThat(line.deliveries())
        .hasSize(before + 10)
        .allMatch(packet -> packet.arrivedNanos() - packet.sentNanos() < SECOND);
  }

  @Test
  void deliversFullPayloadsThatAreNotOnTheAir() {
    SecuredLine line = formed(FORMED_SECONDS);

    assertWorks(line);
    // A payload is mostly zeros.
    assertThat(line.recording())
        .map(sent -> new String(sent.frame(), StandardCharsets.ISO_8859_1))
        .anyMatch(frame -> frame.length() == 125)
        .noneMatch(frame -> frame.contains("\0".repeat(20)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        GLOSSY,
        "maxHops: 3, delayCompensation: true, uplinkFrames: 2, profile: paper",
        "maxHops: 3, timing: serial, tileMs: 250"
      })
  void forgedAndReplayedFramesChangeNothing(String settings) {
    SecuredLine quiet = new SecuredLine(line(settings));
    quiet.run(40);
    SecuredLine attacked = new SecuredLine(line(settings));
    for (OnAir real : quiet.recording()) {
      byte[] forged = real.frame().clone();
      forged[forged.length - 9] ^= 1;
      attacked.inject(real.nanos() - 1_000, forged);
    }
    attacked.run(2);
    // Into later hops of a flood, the next slot, the next uplink, and just ahead of the next
    // period.
    for (long delayNanos : List.of(5 * MS, 6 * MS, 20 * MS, 200 * MS, 500 * MS, SECOND - 2_000)) {
      replay(attacked, quiet.recording(), delayNanos);
    }
    attacked.run(38);

    assertThat(attacked.deliveries()).isNotEmpty().isEqualTo(quiet.deliveries());
    assertThat(asText(attacked)).isEqualTo(asText(quiet));
    assertThat(attacked.status(2).ignoredFrames()).isGreaterThan(100);
  }

  @Test
  void anEarlierRunEvictsNobodyEvenWhenItsTimesMatch() {
    SecuredLine line = formed(40);
    List<OnAir> earlier = line.recording();
    line.restart(0);
    line.run(25);
    assertWorks(line);

    replay(line, earlier, 40 * SECOND - 1_000);

    assertWorks(line);
    assertThat(line.status(3).ignoredFrames()).isPositive();
  }

  @Test
  void aRestartedNodeNeverTrustsARecordingOfItsOwnPast() {
    SecuredLine line = formed(40);
    List<OnAir> past = line.recording();
    int delivered = line.deliveries().size();
    List.of(0, 1, 2).forEach(line::switchOff);
    line.restart(3);
    replay(line, past, 40 * SECOND);

    for (int second = 0; second < 40; second++) {
      line.run(1);
      assertThat(line.status(3).sync()).isNotEqualTo(Sync.SYNCHRONISED);
    }

    assertThat(line.recording()).as("it followed the recording").hasSizeGreaterThan(past.size());
    assertThat(line.deliveries()).hasSize(delivered);
  }

  /** The stranger's sync floods come every 70 ms, and the master's once a second. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void endlessReplaysHoldAJoiningNodeOnlyForAWhile(boolean ofAnEarlierRun) {
    SecuredLine line = formed(100);
    List<OnAir> past = line.recording();
    if (ofAnEarlierRun) {
      line.restart(0);
      line.run(20);
    }
    long startNanos = line.now() - 50 * MS;
    for (long laterNanos = 0; laterNanos < SECOND; laterNanos += 70 * MS) {
      replay(line, past, startNanos + laterNanos);
    }
    line.restart(3);

    line.run(10);
    assertThat(line.status(3).sync()).isEqualTo(Sync.ALIGNING);
    line.run(50);
    assertWorks(line);
  }

  @Test
  void theOverheadComesOutOfThePayload() {
    assertThat(MacNetwork.of(line(GLOSSY)).maxPayloadBytes()).isEqualTo(95);
    assertThat(MacNetwork.of(line("slotMs: 2")).maxPayloadBytes()).isEqualTo(1);
  }

  @Test
  void aSecuredNodeDoesNotStartWithoutItsKey() {
    MacNetwork keyless = MacNetwork.of(line(GLOSSY));

    assertThatThrownBy(() -> MacNode.member(keyless, Runs.node(1), 0, NodeListener.NONE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no key");
  }
}

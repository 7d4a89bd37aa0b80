package tdmh.mac.serial.internal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.mac.serial.internal.spinel.FieldWriter;
import tdmh.mac.serial.internal.spinel.HdlcDecoder;
import tdmh.mac.serial.internal.spinel.ReceiveReport;
import tdmh.mac.serial.internal.spinel.Spinel;
import tdmh.mac.serial.internal.spinel.SpinelFrame;
import tdmh.mac.serial.internal.spinel.TransmitRequest;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.io.ProblemFiles;

/** Radios 0, 1 and 2 stand in a line, and 3 has a weak link to 2. */
class EmulatedRcpTest {
  private static final long MS = 1_000_000;
  private static final long START_US = (1L << 32) - 10_000;

  private final RealTimeExecutor executor = new RealTimeExecutor(-MS);
  private final List<EmulatedRcp> radios = new ArrayList<>();
  private final List<List<SpinelFrame>> said = new ArrayList<>();

  @BeforeEach
  void switchOn() {
    Problem line = ProblemFiles.parse("topology: {links: [[0, 1], [1, 2], [2, 3, 0.5]]}");
    EmulatedMedium medium = new EmulatedMedium(line, false, new SplittableRandom(1));
    for (int node = 0; node < 4; node++) {
      said.add(new ArrayList<>());
      Oscillator clock = new Oscillator(0, START_US + node, node == 3 ? 40 : 0);
      radios.add(
          new EmulatedRcp(
              NodeId.of(node), node, false, clock, executor, medium, said.get(node)::add));
      medium.place(NodeId.of(node), radios.get(node));
      set(node, Spinel.PHY_ENABLED, 1);
      set(node, Spinel.PHY_CHAN, 15);
      set(node, Spinel.MAC_PROMISCUOUS_MODE, 2);
      set(node, Spinel.MAC_RAW_STREAM_ENABLED, 1);
      said.get(node).clear();
    }
    // The receivers settle on their channel.
    executor.skip(MS);
  }

  private void ask(int node, SpinelFrame request) {
    byte[] wire = request.toWire();
    new HdlcDecoder(radios.get(node)::command, radios.get(node)::corrupt).accept(wire, wire.length);
  }

  private void set(int node, int property, int value) {
    ask(node, SpinelFrame.set(1, property, new byte[] {(byte) value}));
  }

  private static byte[] request(int firstByte, int length, long baseUs, long delayUs) {
    return new TransmitRequest(
            Arrays.copyOf(new byte[] {(byte) firstByte}, length), 15, false, delayUs, baseUs)
        .toValue();
  }

  private void transmit(int node, int tid, long delayUs) {
    ask(node, SpinelFrame.set(tid, Spinel.STREAM_RAW, request(0x41, 20, START_US, delayUs)));
  }

  private List<ReceiveReport> heard(int node) {
    executor.skip(200 * MS);
    return said.get(node).stream()
        .filter(frame -> frame.property() == Spinel.STREAM_RAW)
        .map(frame -> ReceiveReport.parse(frame.fields()))
        .toList();
  }

  private List<String> statuses(int node) {
    executor.skip(200 * MS);
    return said.get(node).stream()
        .filter(SpinelFrame::isStatus)
        .map(frame -> frame.tid() + ":" + frame.fields().packed())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"49000, 1", "49700, 0"})
  void aReceiverMustChangeChannelWellBeforeAFrame(long changeAtUs, int frames) {
    set(1, Spinel.PHY_CHAN, 20);
    transmit(0, 5, 50_000);
    executor.skip(changeAtUs * 1_000);
    set(1, Spinel.PHY_CHAN, 15);

    assertThat(heard(1)).hasSize(frames);
  }

  @Test
  void aTimedFrameReachesNeighboursOnlyAcrossTheWrapOnTheirOwnClocks() {
    transmit(0, 5, 50_000);
    assertThat(heard(1)).extracting(ReceiveReport::timestampUs).containsExactly(START_US + 50_001);
    assertThat(heard(2)).isEmpty();
    assertThat(statuses(0)).containsExactly("5:0");
  }

  @Test
  void clocksDrift() {
    executor.skip(10_000 * MS);
    ask(3, SpinelFrame.get(1, Spinel.RCP_TIMESTAMP));
    assertThat(said.get(3).get(0).fields().u64() - START_US - 3).isCloseTo(10_000_400, within(1L));
  }

  @Test
  void overlappingFramesCollideAndASenderIsDeaf() {
    transmit(0, 1, 5_000);
    transmit(2, 1, 5_500);
    assertThat(heard(1)).isEmpty();
    transmit(0, 1, 300_000);
    transmit(1, 1, 300_000);
    assertThat(heard(0)).isEmpty();
    assertThat(heard(2)).hasSize(1);
  }

  @Test
  void aFrameIsRefusedWhileANeighbourSends() {
    transmit(0, 1, 5_000);
    transmit(1, 2, 5_500);

    assertThat(statuses(1)).containsExactly("2:18");
    assertThat(heard(1)).hasSize(1);
    assertThat(heard(2)).isEmpty();
  }

  @Test
  void aWeakLinkLosesFramesAndSoundsWeak() {
    for (int frame = 0; frame < 200; frame++) {
      transmit(2, 1, 0);
      executor.skip(10 * MS);
    }
    assertThat(heard(3)).hasSizeBetween(70, 130).allMatch(report -> report.rssiDbm() < -85);
    assertThat(heard(1)).hasSize(200).allMatch(report -> report.rssiDbm() >= -85);
  }

  @Test
  void aLateFrameGoesOutAtOnceWithGoodStatus() {
    executor.skip(30 * MS);
    transmit(0, 5, 10_000);
    assertThat(heard(1)).extracting(ReceiveReport::timestampUs).containsExactly(START_US + 30_161);
    assertThat(statuses(0)).containsExactly("5:0");
  }

  @Test
  void aSecondRequestSilentlyReplacesTheFirst() {
    transmit(0, 5, 50_000);
    transmit(0, 6, 80_000);
    ask(0, SpinelFrame.get(7, Spinel.RCP_TIMESTAMP));
    assertThat(heard(1)).extracting(ReceiveReport::timestampUs).containsExactly(START_US + 80_001);
    assertThat(statuses(0)).containsExactly("6:0");
  }

  @ParameterizedTest
  @CsvSource({"33,15", "55,1"})
  void settingTheChannelOrTheReceiverSilentlyCancelsAFrame(int property, int value) {
    transmit(0, 5, 50_000);
    set(0, property, value);
    assertThat(heard(1)).isEmpty();
    assertThat(statuses(0)).isEmpty();
  }

  @Test
  void aSleepingRadioListensAgainAfterItHasSent() {
    set(1, Spinel.MAC_RAW_STREAM_ENABLED, 0);
    transmit(0, 1, 10_000);
    transmit(1, 1, 20_000);
    transmit(2, 1, 30_000);
    assertThat(heard(1)).extracting(ReceiveReport::timestampUs).containsExactly(START_US + 29_999);
  }

  @Test
  void aBadBooleanMakesATimedFrameImmediate() {
    byte[] value = request(0x41, 20, START_US, 50_000);
    value[2 + 20 + 3] = 2;
    ask(0, SpinelFrame.set(1, Spinel.STREAM_RAW, value));
    assertThat(heard(1)).extracting(ReceiveReport::timestampUs).containsExactly(START_US + 161);
  }

  @Test
  void refusesWhatTheFirmwareRefuses() {
    ask(0, SpinelFrame.set(1, Spinel.STREAM_RAW, request(0x41, 128, 0, 0)));
    ask(0, SpinelFrame.get(2, 0x7F));
    ask(0, new SpinelFrame(1, 3, Spinel.CMD_GET, Spinel.CAPS, new byte[0]));
    ask(0, SpinelFrame.set(4, Spinel.MAC_RX_AT, new FieldWriter().u64(2 * START_US).toArray()));
    ask(0, SpinelFrame.set(5, Spinel.MAC_RX_AT, new FieldWriter().u64(1).toArray()));
    ask(0, SpinelFrame.set(6, Spinel.STREAM_RAW, request(0x61, 20, 0, 0)));
    assertThat(statuses(0)).containsExactly("1:9", "2:13", "3:6", "4:2", "5:3", "6:17");
  }

  @Test
  void aSecuredFrameWithAnUpdatedHeaderCrashesItAndTheSettingsAreLost() {
    byte[] secured = new TransmitRequest(new byte[] {-1, -1, -1, 0, 0}, 15, true, 0, 0).toValue();
    ask(0, SpinelFrame.set(1, Spinel.STREAM_RAW, secured));
    set(0, Spinel.PHY_CHAN, 15);
    transmit(0, 2, 0);
    assertThat(statuses(0)).containsExactly("0:117", "1:4", "2:4");
  }

  @Test
  void aDamagedRequestGetsOnlyDebugText() {
    radios.get(0).corrupt(new byte[] {1, 2, 3});
    assertThat(said.get(0)).isNotEmpty().allMatch(frame -> frame.property() == Spinel.STREAM_DEBUG);
  }
}

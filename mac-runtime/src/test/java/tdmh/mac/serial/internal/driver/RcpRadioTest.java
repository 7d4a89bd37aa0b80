package tdmh.mac.serial.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.mac.RadioAction;
import tdmh.mac.Reception;
import tdmh.mac.serial.RadioEmulator;
import tdmh.mac.serial.internal.driver.Counters.Event;
import tdmh.mac.serial.internal.emulator.Dongle;
import tdmh.mac.serial.internal.emulator.Emulator;
import tdmh.mac.serial.internal.emulator.LoopbackOutlet;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.LoopbackLine;
import tdmh.mac.serial.internal.line.ProgramLine;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.mac.serial.internal.spinel.Spinel;
import tdmh.mac.serial.internal.spinel.SpinelFrame;
import tdmh.mac.serial.internal.spinel.Status;
import tdmh.mac.serial.internal.spinel.TransmitRequest;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.RadioTiming;
import tdmh.models.io.ProblemFiles;
import tdmh.models.testing.TestFiles;

/** Each test goes on until its condition holds, so a busy host only makes it slower. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RcpRadioTest {
  private static final long MS = 1_000_000;
  private static final byte[] FRAME = {0x41, (byte) 0x88, 7};

  private final ScriptedRcp rcp = new ScriptedRcp("OPENTHREAD/test; NRF52840");
  private final List<String> news = new CopyOnWriteArrayList<>();

  private RcpRadio open(Connection connection, RadioSettings settings) {
    return new RcpRadio(connection, settings, RadioTiming.serial(), news::add, () -> false);
  }

  private RcpRadio open() {
    return open(rcp.connection(), RadioSettings.on(15));
  }

  /** Returns the time, in whole microseconds, of the frame that made the count rise. */
  private static long transmitUntil(RcpRadio radio, Event event) {
    long before = radio.counters().of(event);
    long atUs;
    do {
      atUs = radio.nowNanos() / 1_000 + 40_000;
      radio.perform(new RadioAction.Transmit(atUs * 1_000, FRAME));
    } while (radio.counters().of(event) == before);
    return atUs;
  }

  private static void idleUntil(RcpRadio radio, BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      radio.perform(new RadioAction.Sleep(radio.nowNanos() + 5 * MS));
    }
  }

  @Test
  void enablesThePhyFirstAndTheReceiverLastAndLeavesTheRadioOff() {
    open(rcp.connection(), new RadioSettings(20, OptionalInt.of(-4), OptionalInt.empty(), 0, false))
        .close();
    assertThat(
            rcp.requests.stream()
                .filter(it -> it.command() == Spinel.CMD_SET)
                .map(it -> "%x=%s".formatted(it.property(), it.value()[0]))
                .distinct())
        .containsExactly("20=1", "21=20", "25=-4", "38=2", "37=1");
    assertThat(rcp.properties.get(Spinel.PHY_ENABLED)).containsExactly(0);
    assertThat(news).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1,0503,speaks Spinel 5",
    "5,05,not a radio co-processor",
    "176,03,older than RCP API 4",
    "4619,3f,cannot transmit at a given time",
    "5,80,makes no sense"
  })
  void refusesUnfitFirmware(int property, String value, String message) {
    rcp.properties.put(property, java.util.HexFormat.of().parseHex(value));
    assertThatThrownBy(this::open).isInstanceOf(InputException.class).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"NRF52840,,160", "NRF52840,160,0", "SIMULATION,,280", "SIMULATION,0,160"})
  void aimsAtTheEndOfTheStartDelimiterAcrossTheWrap(String version, Integer offsetUs, int laterUs) {
    ScriptedRcp device = new ScriptedRcp(version);
    OptionalInt offset = offsetUs == null ? OptionalInt.empty() : OptionalInt.of(offsetUs);
    try (RcpRadio radio =
        open(device.connection(), new RadioSettings(15, OptionalInt.empty(), offset, 0, false))) {
      long atUs = transmitUntil(radio, Event.SENT);
      TransmitRequest sent = device.transmissions().get(device.transmissions().size() - 1);
      assertThat((int) (sent.baseUs() + sent.delayUs())).isEqualTo((int) (atUs + laterUs));
      assertThat(sent.delayUs()).isBetween(1L, 1L << 31);
      assertThat(sent.psdu()).containsExactly(0x41, 0x88, 7, 0, 0);
    }
  }

  @Test
  void dropsAFrameThatCannotCrossTheLineInTime() {
    try (RcpRadio radio = open()) {
      radio.perform(new RadioAction.Transmit(radio.nowNanos() + 3 * MS, new byte[125]));
      long lateBefore = radio.counters().of(Event.LATE);
      radio.perform(new RadioAction.Transmit(radio.nowNanos() - 500 * MS, FRAME));
      assertThat(radio.counters().of(Event.LATE)).isEqualTo(lateBefore + 1);
      transmitUntil(radio, Event.SENT);
      assertThat(rcp.transmissions())
          .allMatch(sent -> sent.psdu().length == 5 && sent.delayUs() < 50_000);
    }
  }

  @Test
  void goesOnAfterABusyChannelAndAMissingReply() {
    try (RcpRadio radio = open()) {
      rcp.transmitStatus = Status.CCA_FAILURE;
      transmitUntil(radio, Event.REFUSED);
      rcp.transmitStatus = Status.OK;
      rcp.ignores = request -> request.property() == Spinel.STREAM_RAW;
      long atUs = transmitUntil(radio, Event.UNANSWERED);
      assertThat(radio.nowNanos())
          .as("no second request while one may be waiting")
          .isGreaterThan(atUs * 1_000 + 5 * MS);
      rcp.ignores = request -> false;
      transmitUntil(radio, Event.SENT);
      assertThat(news).isEmpty();
    }
  }

  @Test
  void setsTheChannelOnlyToListenAndRepeatsAChangeThatWasLost() {
    try (RcpRadio radio = open()) {
      do {
        radio.perform(new RadioAction.Transmit(radio.nowNanos() + 40 * MS, FRAME, 20));
      } while (radio.counters().of(Event.SENT) == 0);
      assertThat(rcp.transmissions()).allMatch(sent -> sent.channel() == 20);
      assertThat(rcp.properties.get(Spinel.PHY_CHAN)).containsExactly(15);

      AtomicBoolean lost = new AtomicBoolean();
      rcp.ignores = request -> request.property() == Spinel.PHY_CHAN && !lost.getAndSet(true);
      while (rcp.properties.get(Spinel.PHY_CHAN)[0] != 25) {
        radio.perform(new RadioAction.Listen(radio.nowNanos(), radio.nowNanos() + MS, 25));
      }
      assertThat(news).isEmpty();
    }
  }

  @Test
  void repeatsARequestThatWasLost() {
    AtomicBoolean lost = new AtomicBoolean();
    rcp.ignores = request -> request.property() == Spinel.PHY_CHAN && !lost.getAndSet(true);
    open().close();
    assertThat(rcp.properties.get(Spinel.PHY_CHAN)).containsExactly(15);
  }

  @Test
  void startsTheSetUpAgainIfTheRadioRebootsButNotForEver() {
    AtomicInteger reboots = new AtomicInteger(2);
    rcp.ignores =
        request -> {
          boolean reboot = request.property() == Spinel.PHY_CHAN && reboots.getAndDecrement() > 0;
          if (reboot) {
            rcp.say(SpinelFrame.status(0, Status.RESET_ASSERT));
          }
          return reboot;
        };
    open().close();
    assertThat(rcp.properties.get(Spinel.PHY_CHAN)).containsExactly(15);

    reboots.set(Integer.MAX_VALUE);
    assertThatThrownBy(this::open).hasMessageContaining("reset (assertion)");
  }

  @Test
  void takesFramesByTheirTimestampsAndKeepsALaterOne() {
    try (RcpRadio radio =
        open(
            rcp.connection(),
            new RadioSettings(15, OptionalInt.empty(), OptionalInt.empty(), 40, false))) {
      long fromUs = radio.nowNanos() / 1_000 - 100_000;
      rcp.hear(9, fromUs + 600_000_000);
      rcp.say(SpinelFrame.valueIs(0, Spinel.STREAM_RAW, new byte[] {100}));
      for (int startUs : new int[] {-1, 1_001, 10_500, 30_000}) {
        rcp.hear(startUs / 1_000, (fromUs + startUs + 200) ^ (5L << 32));
      }
      idleUntil(radio, () -> radio.counters().of(Event.RECEIVED) == 4);
      long from = fromUs * 1_000;
      RadioAction.Listen windows = new RadioAction.Listen(from, from + MS, 2, 10 * MS);
      Reception taken = radio.perform(windows).orElseThrow();
      assertThat(taken.frame()).containsExactly(10);
      assertThat(taken.startNanos()).isEqualTo(from + 10_500_000);
      assertThat(radio.perform(windows)).isEmpty();
      assertThat(
              radio
                  .perform(new RadioAction.Listen(from + 30 * MS, from + 31 * MS))
                  .orElseThrow()
                  .frame())
          .containsExactly(30);
      assertThat(radio.counters().of(Event.CORRUPT)).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"status", "settings", "clock"})
  void setsTheRadioUpAgainAtAnySignOfAReset(String sign) {
    try (RcpRadio radio = open()) {
      long offsetNanos = radio.nowNanos() - System.nanoTime();
      switch (sign) {
        case "status" -> rcp.say(SpinelFrame.status(0, 120));
        case "settings" -> rcp.properties.put(Spinel.PHY_ENABLED, new byte[] {0});
        default -> rcp.clockOffsetUs -= 1_000_000_000;
      }
      idleUntil(radio, () -> radio.counters().of(Event.RECOVERED) == 1);
      assertThat(news.get(0)).contains(sign.equals("status") ? "reset (watchdog)" : "lost its");
      assertThat(rcp.properties.get(Spinel.PHY_ENABLED)).containsExactly(1);
      transmitUntil(radio, Event.SENT);
      assertThat(radio.nowNanos() - System.nanoTime())
          .as("the node's time did not follow a jump of 1000 s")
          .isCloseTo(offsetNanos, within(30_000 * MS));
    }
  }

  @Test
  void hearsItsNeighbourAgainAfterNoiseAHangAndUnplugging() throws RadioFault {
    Problem pair = ProblemFiles.parse("topology: {links: [[0, 1]]}");
    LineSpeed speed = new LineSpeed(460_800);
    try (Emulator emulator =
        new Emulator(
            pair, new Emulator.Settings(speed, 40, true, 0, false), node -> new LoopbackOutlet())) {
      Dongle dongle = emulator.dongles().get(NodeId.of(1));
      try (RcpRadio sender =
              open(loopback(emulator.dongles().get(NodeId.of(0)), speed), RadioSettings.on(15));
          RcpRadio listener = open(loopback(dongle, speed), RadioSettings.on(15))) {
        dongle.noise();
        assertThat(exchange(sender, listener).frame()).isEqualTo(FRAME);
        dongle.freeze();
        idleUntil(listener, () -> news.toString().contains("stopped answering"));
        dongle.unplug();
        idleUntil(listener, () -> news.toString().contains("Nothing listens"));
        assertThat(listener.isPresent()).isFalse();
        dongle.plug();
        assertThat(exchange(sender, listener).frame()).isEqualTo(FRAME);
        assertThat(listener.counters().of(Event.RECOVERED)).isPositive();
      }
    }
  }

  /** Without drift the two clocks differ by a constant, whatever the length of the frame. */
  @ParameterizedTest
  @CsvSource({"false,false,0", "true,true,0", "true,false,3200"})
  void correctsTheStampOfAFramesEndByItsLength(boolean firmware, boolean setting, long errorUs)
      throws RadioFault {
    Problem pair = ProblemFiles.parse("topology: {links: [[0, 1]]}");
    LineSpeed speed = new LineSpeed(1_000_000);
    Emulator.Settings world = new Emulator.Settings(speed, 0, true, 0, firmware);
    RadioSettings settings =
        new RadioSettings(15, OptionalInt.empty(), OptionalInt.empty(), 0, setting);
    try (Emulator emulator = new Emulator(pair, world, node -> new LoopbackOutlet());
        RcpRadio sender = open(loopback(emulator.dongles().get(NodeId.of(0)), speed), settings);
        RcpRadio listener = open(loopback(emulator.dongles().get(NodeId.of(1)), speed), settings)) {
      assertThat(listener.firmware().mayStampFrameEnd()).isEqualTo(firmware);
      assertThat(leastOffsetNanos(sender, listener, 110) - leastOffsetNanos(sender, listener, 10))
          .isCloseTo(errorUs * 1_000, within(3_000L));
    }
  }

  /** From a frame's time at the sender to its time at the listener. A busy host only adds to it. */
  private static long leastOffsetNanos(RcpRadio sender, RcpRadio listener, int frameBytes) {
    List<Long> offsets = new ArrayList<>();
    while (offsets.size() < 3) {
      long fromNanos = listener.nowNanos();
      long atNanos = sender.nowNanos() + 40 * MS;
      sender.perform(new RadioAction.Transmit(atNanos, Arrays.copyOf(FRAME, frameBytes)));
      listener
          .perform(new RadioAction.Listen(fromNanos, listener.nowNanos() + 50 * MS))
          .filter(heard -> heard.frame().length == frameBytes)
          .ifPresent(heard -> offsets.add(heard.startNanos() - atNanos));
    }
    return Collections.min(offsets);
  }

  @Test
  void aProgramThatDiesWithItsParentThreadComesBackOnceAndStays() {
    String setpriv = TestFiles.program("setpriv").toString();
    String socat = TestFiles.program("socat").toString();
    Problem pair = ProblemFiles.parse("topology: {links: [[0, 1]]}");
    try (RadioEmulator emulator = RadioEmulator.start(pair)) {
      String address =
          emulator.port(NodeId.of(0)).name().replace("tcp:", "TCP:127.0.0.1:") + ",nodelay";
      ProcessBuilder program =
          new ProcessBuilder(setpriv, "--pdeathsig", "HUP", socat, "STDIO", address);
      Connection connection =
          new Connection(
              "spawned",
              () -> ProgramLine.start(program),
              new LineSpeed(460_800),
              Duration.ofSeconds(10));
      try (RcpRadio radio = open(connection, RadioSettings.on(15))) {
        childWith(address).destroyForcibly();
        idleUntil(radio, () -> radio.counters().of(Event.RECOVERED) > 0);
        ProcessHandle second = childWith(address);
        radio.perform(new RadioAction.Sleep(radio.nowNanos() + 1_500 * MS));
        assertThat(second.isAlive()).as("%s", news).isTrue();
        assertThat(radio.counters().of(Event.RECOVERED)).isEqualTo(1);
        transmitUntil(radio, Event.SENT);
      }
    }
  }

  private static ProcessHandle childWith(String argument) {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").endsWith(argument))
        .findFirst()
        .orElseThrow();
  }

  private static Connection loopback(Dongle dongle, LineSpeed speed) {
    int port = Integer.parseInt(dongle.port().substring(LoopbackLine.PREFIX.length()));
    return new Connection(
        dongle.port(), () -> LoopbackLine.connect(port), speed, Duration.ofSeconds(2));
  }

  private static Reception exchange(RcpRadio sender, RcpRadio listener) {
    Optional<Reception> heard = Optional.empty();
    while (heard.isEmpty()) {
      long fromNanos = listener.nowNanos();
      transmitUntil(sender, Event.SENT);
      heard = listener.perform(new RadioAction.Listen(fromNanos, listener.nowNanos() + 50 * MS));
    }
    return heard.get();
  }
}

package tdmh.mac.serial.internal.emulator;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tdmh.mac.serial.internal.spinel.Checksum;
import tdmh.mac.serial.internal.spinel.FieldReader;
import tdmh.mac.serial.internal.spinel.FieldWriter;
import tdmh.mac.serial.internal.spinel.ReceiveReport;
import tdmh.mac.serial.internal.spinel.Spinel;
import tdmh.mac.serial.internal.spinel.SpinelException;
import tdmh.mac.serial.internal.spinel.SpinelFrame;
import tdmh.mac.serial.internal.spinel.Status;
import tdmh.mac.serial.internal.spinel.TransmitRequest;
import tdmh.models.NodeId;
import tdmh.support.Limits;

/** The firmware of one radio, with the habits of the real one. It runs on the executor's thread. */
final class EmulatedRcp {
  private static final int SECURITY_BIT = 0x08;
  private static final int ACK_REQUEST_BIT = 0x20;
  private static final long TURNAROUND_NANOS = 192_000;
  private static final int DEBUG_BYTES = 32;
  private static final int MINOR_VERSION = 3;
  private static final int THREAD_INTERFACE = 3;
  private static final int API_VERSION = 11;
  private static final int MIN_HOST_API_VERSION = 4;
  private static final int RADIO_CAPS = 0x7F;
  private static final int UNKNOWN_ACCURACY = 255;
  private static final List<Integer> CAPS =
      List.of(5, 12, 24, Spinel.CAP_CONFIG_RADIO, Spinel.CAP_MAC_RAW, 64, 65);

  private final NodeId node;
  private final int serialNumber;
  private final boolean stampsFrameEnd;
  private final RealTimeExecutor executor;
  private final EmulatedMedium medium;
  private final Consumer<SpinelFrame> host;

  /** The one-byte properties that the host can set. */
  private final Map<Integer, Integer> settings = new HashMap<>();

  private Oscillator clock;
  private boolean receiving;

  /** The channel that was last set or sent on, and since when the receiver has been ready on it. */
  private int listeningChannel;

  private long listeningSinceNanos;

  /** Counts what cancels a waiting transmission, which is then neither sent nor answered. */
  private long cancellations;

  EmulatedRcp(
      NodeId node,
      int serialNumber,
      boolean stampsFrameEnd,
      Oscillator clock,
      RealTimeExecutor executor,
      EmulatedMedium medium,
      Consumer<SpinelFrame> host) {
    this.node = node;
    this.serialNumber = serialNumber;
    this.stampsFrameEnd = stampsFrameEnd;
    this.clock = clock;
    this.executor = executor;
    this.medium = medium;
    this.host = host;
    switchOff();
  }

  /** Forgets all settings, and says nothing. */
  void switchOff() {
    List.of(
            Spinel.PHY_ENABLED,
            Spinel.PHY_TX_POWER,
            Spinel.MAC_RAW_STREAM_ENABLED,
            Spinel.MAC_PROMISCUOUS_MODE)
        .forEach(property -> settings.put(property, 0));
    settings.put(Spinel.PHY_CHAN, Limits.FIRST_CHANNEL);
    listenOn(Limits.FIRST_CHANNEL);
    receiving = false;
    cancellations++;
  }

  /** Starts the firmware, or only its stack: the clock runs on. */
  void boot(int status) {
    switchOff();
    host.accept(SpinelFrame.status(0, status));
  }

  /** Resets the whole chip, and so its clock too. */
  void resetChip(int status) {
    clock = clock.restarted(executor.nowNanos());
    boot(status);
  }

  /** A damaged frame gets no status, only debug text. */
  void corrupt(byte[] bytes) {
    String hex =
        HexFormat.ofDelimiter(" ").formatHex(bytes, 0, Math.min(bytes.length, DEBUG_BYTES));
    for (String text : List.of("Framing error 6: [", hex + "]\n")) {
      host.accept(
          SpinelFrame.valueIs(0, Spinel.STREAM_DEBUG, text.getBytes(StandardCharsets.UTF_8)));
    }
  }

  void command(byte[] payload) {
    int tid = payload[0] & SpinelFrame.MAX_TID;
    try {
      SpinelFrame request = SpinelFrame.parse(payload);
      if (request.iid() != 0) {
        byte[] status = {Status.BAD_INTERFACE};
        host.accept(
            new SpinelFrame(request.iid(), tid, Spinel.CMD_VALUE_IS, Spinel.LAST_STATUS, status));
        return;
      }
      switch (request.command()) {
        case Spinel.CMD_NOOP -> reply(tid, Status.OK);
        case Spinel.CMD_RESET -> reset(request.fields());
        case Spinel.CMD_GET -> get(tid, request.property());
        case Spinel.CMD_SET -> set(tid, request.property(), request.fields());
        default -> reply(tid, Status.BAD_COMMAND);
      }
    } catch (SpinelException malformed) {
      reply(tid, Status.PARSE_ERROR);
    }
  }

  /** No address can be set, so outside promiscuous mode the address filter passes nothing. */
  void hear(EmulatedMedium.Burst burst, int rssiDbm) {
    if (receiving
        && burst.channel() == listeningChannel
        && burst.startNanos() - listeningSinceNanos >= 0
        && setting(Spinel.MAC_PROMISCUOUS_MODE) != 0) {
      long lateNanos = stampsFrameEnd ? Spinel.afterSfdNanos(burst.psdu().length) : 0;
      long stampUs = clock.readUs(burst.startNanos() + Spinel.SFD_END_NANOS + lateNanos);
      ReceiveReport report = new ReceiveReport(burst.psdu(), rssiDbm, burst.channel(), stampUs, 0);
      host.accept(SpinelFrame.valueIs(0, Spinel.STREAM_RAW, report.toValue()));
    }
  }

  private void reset(FieldReader argument) {
    if (!argument.hasMore() || argument.u8() == Spinel.RESET_STACK) {
      boot(Status.RESET_POWER_ON);
    } else {
      resetChip(Status.RESET_SOFTWARE);
    }
  }

  private void get(int tid, int property) {
    FieldWriter value = new FieldWriter();
    switch (property) {
      case Spinel.PROTOCOL_VERSION -> value.packed(Spinel.MAJOR_VERSION).packed(MINOR_VERSION);
      case Spinel.NCP_VERSION ->
          value.text("TDMH/emulated RCP; " + (stampsFrameEnd ? "esp32h2; " : "") + "node " + node);
      case Spinel.INTERFACE_TYPE -> value.packed(THREAD_INTERFACE);
      case Spinel.CAPS -> CAPS.forEach(value::packed);
      // A locally administered address.
      case Spinel.HWADDR -> value.u32(2).u16(0).u8(serialNumber >> Byte.SIZE).u8(serialNumber);
      case Spinel.RCP_API_VERSION -> value.packed(API_VERSION);
      case Spinel.RCP_MIN_HOST_API_VERSION -> value.packed(MIN_HOST_API_VERSION);
      case Spinel.RCP_TIMESTAMP -> value.u64(nowUs());
      case Spinel.RCP_CSL_ACCURACY, Spinel.RCP_CSL_UNCERTAINTY -> value.u8(UNKNOWN_ACCURACY);
      case Spinel.RADIO_CAPS -> value.packed(RADIO_CAPS);
      default -> {
        if (!settings.containsKey(property)) {
          reply(tid, Status.NO_SUCH_PROPERTY);
          return;
        }
        value.u8(setting(property));
      }
    }
    host.accept(SpinelFrame.valueIs(tid, property, value.toArray()));
  }

  private void set(int tid, int property, FieldReader value) {
    boolean needsPhy =
        property == Spinel.STREAM_RAW
            || property == Spinel.PHY_CHAN
            || property == Spinel.MAC_RAW_STREAM_ENABLED;
    if (needsPhy && setting(Spinel.PHY_ENABLED) == 0) {
      reply(tid, Status.BAD_STATE);
    } else if (property == Spinel.STREAM_RAW) {
      transmit(tid, TransmitRequest.parse(value));
    } else if (property == Spinel.MAC_RX_AT) {
      reply(tid, value.u64() <= nowUs() ? Status.BAD_ARGUMENT : Status.UNIMPLEMENTED);
    } else if (settings.containsKey(property)) {
      change(tid, property, value);
    } else {
      reply(tid, Status.NO_SUCH_PROPERTY);
    }
  }

  private void change(int tid, int property, FieldReader field) {
    boolean isSwitch = property == Spinel.PHY_ENABLED || property == Spinel.MAC_RAW_STREAM_ENABLED;
    int value = isSwitch ? (field.bool() ? 1 : 0) : field.u8();
    if (property == Spinel.PHY_CHAN && !Limits.isChannel(value)) {
      reply(tid, Status.BAD_ARGUMENT);
      return;
    }
    settings.put(property, value);
    if (property == Spinel.PHY_CHAN) {
      listenOn(value);
    }
    if (isSwitch || property == Spinel.PHY_CHAN) {
      cancellations++;
      receiving = setting(Spinel.PHY_ENABLED) == 1 && setting(Spinel.MAC_RAW_STREAM_ENABLED) == 1;
    }
    get(tid, property);
  }

  /** A request replaces one that is waiting, and a late frame goes out at once. */
  private void transmit(int tid, TransmitRequest request) {
    byte[] psdu = Checksum.KERMIT.append(Checksum.strip(request.psdu()));
    if (request.headerUpdated() && (psdu[0] & SECURITY_BIT) != 0) {
      resetChip(Status.RESET_ASSERT);
      return;
    }
    long startNanos = executor.nowNanos();
    // Real radios ignore a base without a delay, though OpenThread's simulator honours it.
    if (request.delayUs() != 0) {
      long targetUs = nowUs() + (int) (request.baseUs() + request.delayUs() - nowUs());
      startNanos = Math.max(startNanos, clock.hostNanos(targetUs) - Spinel.SFD_END_NANOS);
    }
    EmulatedMedium.Burst burst =
        new EmulatedMedium.Burst(node, request.channel(), psdu, startNanos);
    long ticket = ++cancellations;
    executor.at(
        startNanos,
        () -> {
          if (ticket == cancellations) {
            start(tid, burst, ticket);
          }
        });
  }

  /** The nRF and EFR32 ports assess the channel first, whatever the request says. */
  private void start(int tid, EmulatedMedium.Burst burst, long ticket) {
    listenOn(burst.channel());
    if (medium.isBusy(node, burst.channel(), burst.startNanos() - TURNAROUND_NANOS)) {
      finish(tid, Status.CCA_FAILURE);
    } else {
      medium.begin(burst);
      executor.at(burst.endNanos(), () -> sent(tid, burst, ticket));
    }
  }

  private void sent(int tid, EmulatedMedium.Burst burst, long ticket) {
    if (ticket == cancellations) {
      finish(tid, (burst.psdu()[0] & ACK_REQUEST_BIT) != 0 ? Status.NO_ACK : Status.OK);
    }
    medium.end(burst);
  }

  private void finish(int tid, int status) {
    receiving = true;
    FieldWriter value = new FieldWriter().packed(status).bool(false).bool(false);
    value.bytes(status == Status.OK ? ReceiveReport.NO_ACK.toValue() : new byte[0]);
    host.accept(SpinelFrame.valueIs(tid, Spinel.LAST_STATUS, value.toArray()));
  }

  /** A frame that starts before the receiver has settled on a new channel is lost. */
  private void listenOn(int channel) {
    if (channel != listeningChannel) {
      listeningChannel = channel;
      listeningSinceNanos = executor.nowNanos() + TURNAROUND_NANOS;
    }
  }

  private void reply(int tid, int status) {
    host.accept(SpinelFrame.status(tid, status));
  }

  private int setting(int property) {
    return settings.getOrDefault(property, 0);
  }

  private long nowUs() {
    return clock.readUs(executor.nowNanos());
  }
}

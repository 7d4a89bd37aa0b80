package tdmh.mac.serial.internal.driver;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import tdmh.mac.serial.internal.line.Line;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.spinel.FieldWriter;
import tdmh.mac.serial.internal.spinel.HdlcDecoder;
import tdmh.mac.serial.internal.spinel.ReceiveReport;
import tdmh.mac.serial.internal.spinel.Spinel;
import tdmh.mac.serial.internal.spinel.SpinelFrame;
import tdmh.mac.serial.internal.spinel.Status;
import tdmh.mac.serial.internal.spinel.TransmitRequest;

/** A line with a radio that answers at once, chatters as OpenThread's does, and can misbehave. */
final class ScriptedRcp implements Line {
  final Map<Integer, byte[]> properties = new ConcurrentHashMap<>();
  final List<SpinelFrame> requests = new CopyOnWriteArrayList<>();
  volatile Predicate<SpinelFrame> ignores = request -> false;
  volatile int transmitStatus = Status.OK;

  /** Starts just before the low 32 bits wrap. */
  volatile long clockOffsetUs = (1L << 32) - 20_000 - System.nanoTime() / 1_000;

  private volatile BlockingQueue<byte[]> output = new LinkedBlockingQueue<>();

  ScriptedRcp(String version) {
    properties.put(Spinel.PROTOCOL_VERSION, new byte[] {4, 3});
    properties.put(Spinel.NCP_VERSION, new FieldWriter().text(version).toArray());
    properties.put(Spinel.CAPS, new FieldWriter().packed(34).packed(513).toArray());
    properties.put(Spinel.RCP_API_VERSION, new byte[] {11});
    properties.put(Spinel.RADIO_CAPS, new byte[] {0x7F});
    output.add("bootloader\r\n".getBytes(StandardCharsets.US_ASCII));
    say(SpinelFrame.status(0, Status.RESET_POWER_ON));
  }

  Connection connection() {
    return new Connection("scripted", () -> this, new LineSpeed(460_800), Duration.ofSeconds(2));
  }

  void say(SpinelFrame frame) {
    output.add(frame.toWire());
  }

  void hear(int marker, long timestampUs) {
    ReceiveReport report =
        new ReceiveReport(new byte[] {(byte) marker, 0, 0}, -20, 15, timestampUs, 0);
    say(SpinelFrame.valueIs(0, Spinel.STREAM_RAW, report.toValue()));
  }

  List<TransmitRequest> transmissions() {
    return requests.stream()
        .filter(request -> request.property() == Spinel.STREAM_RAW)
        .map(request -> TransmitRequest.parse(request.fields()))
        .toList();
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    try {
      byte[] bytes = Objects.requireNonNullElse(output.poll(1, TimeUnit.SECONDS), new byte[0]);
      System.arraycopy(bytes, 0, buffer, 0, bytes.length);
      return bytes.length;
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void write(byte[] bytes) {
    new HdlcDecoder(payload -> answer(SpinelFrame.parse(payload)), corrupt -> {})
        .accept(bytes, bytes.length);
  }

  @Override
  public void close() {
    // A read that is still waiting must not take what is meant for the next host.
    output = new LinkedBlockingQueue<>();
  }

  private void answer(SpinelFrame request) {
    requests.add(request);
    if (ignores.test(request)) {
      return;
    }
    say(SpinelFrame.valueIs(0, Spinel.STREAM_DEBUG, new byte[] {'h', 'i'}));
    properties.put(
        Spinel.RCP_TIMESTAMP,
        new FieldWriter().u64(System.nanoTime() / 1_000 + clockOffsetUs).toArray());
    if (request.command() == Spinel.CMD_RESET) {
      properties.put(Spinel.PHY_ENABLED, new byte[] {0});
      say(SpinelFrame.status(0, Status.RESET_POWER_ON));
    } else if (request.property() == Spinel.STREAM_RAW) {
      say(SpinelFrame.status(request.tid(), transmitStatus));
    } else {
      if (request.command() == Spinel.CMD_SET) {
        properties.put(request.property(), request.value());
      }
      byte[] value = properties.get(request.property());
      say(
          value == null
              ? SpinelFrame.status(request.tid(), Status.NO_SUCH_PROPERTY)
              : SpinelFrame.valueIs(request.tid(), request.property(), value));
    }
  }
}

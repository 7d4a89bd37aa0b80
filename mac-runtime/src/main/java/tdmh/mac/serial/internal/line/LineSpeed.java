package tdmh.mac.serial.internal.line;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.DataMessage;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.serial.internal.spinel.Checksum;
import tdmh.mac.serial.internal.spinel.Hdlc;
import tdmh.mac.serial.internal.spinel.TransmitRequest;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.RadioTiming;
import tdmh.models.Security;
import tdmh.support.Arithmetic;
import tdmh.support.input.Require;

/** A serial line's speed, and the timing of a network that it can carry. */
public record LineSpeed(int baud) {
  public static final int USUAL_BAUD = 460_800;

  /** From the last byte of a request until the radio is ready to send. */
  public static final long ARMING_NANOS = 500_000;

  /** A read of the clock is this long, and so is its reply. */
  public static final int CLOCK_READ_BYTES = 16;

  private static final int BITS_PER_BYTE = 10;
  private static final int REQUEST_OVERHEAD_BYTES = 26;
  private static final int REPORT_OVERHEAD_BYTES = 35;
  private static final int FULL_BYTES = TransmitRequest.MAX_PSDU_BYTES;

  /** A suggestion leaves room for this many escapes in a frame, and for USB and the host. */
  private static final int STUFFED_BYTES = 16;

  private static final long HOST_LEAD_NANOS = 3_500_000;
  private static final long HOST_REPORT_NANOS = 1_000_000;

  /** More than a slot is ever rounded up by. */
  private static final int TILE_SLACK_MS = 100;

  /** Checks the range. */
  public LineSpeed {
    Require.between("The line speed", baud, 1_200, 100_000_000);
  }

  public long nanosFor(int bytes) {
    return Arithmetic.ceilDiv(TimeUnit.SECONDS.toNanos(bytes) * BITS_PER_BYTE, baud);
  }

  /** A timing with a margin, for a host on which a read of the radio's clock takes this long. */
  public RadioTiming suggest(int guardUs, long roundTripNanos) {
    long slowNanos =
        Math.max(0, roundTripNanos - nanosFor(2 * CLOCK_READ_BYTES) - HOST_REPORT_NANOS);
    return RadioTiming.serial(
        guardUs,
        wholeMsInUs(leadNanos(FULL_BYTES + STUFFED_BYTES) + HOST_LEAD_NANOS + slowNanos),
        wholeMsInUs(reportNanos(FULL_BYTES + STUFFED_BYTES) + HOST_REPORT_NANOS + slowNanos));
  }

  /** The slot that a network of this timing has by default. */
  public static int slotMs(RadioTiming timing) {
    NetworkConfig.Builder least = NetworkConfig.builder().timing(timing).maxNodes(1).maxHops(1);
    return least.tileMs(timing.exchangeUs() / 1_000 + TILE_SLACK_MS).build().slotMs();
  }

  /**
   * Refuses a network whose full frames would miss their slots even with an instant host. A change
   * of channel is a shorter command than any frame, so the same lead time covers it.
   */
  public void requireCarries(Problem problem) {
    FrameTiming.requireTdmh(problem.network());
    RadioTiming timing = problem.network().timing();
    if (!timing.isSerial()) {
      throw new InputException(
          "The network has glossy timing, with slots of %s ms and relays that send at once. A radio on a serial line cannot keep it."
              .formatted(problem.network().slotMs()),
          remedy(problem, RadioTiming.serial()));
    }
    requireTime(
        "a full frame",
        FULL_BYTES + (isSecured(problem) ? STUFFED_BYTES : 0),
        timing,
        () -> remedy(problem, timing) + " Or use a faster line, and name its speed with --baud.");
  }

  /** Refuses a payload with so many bytes to escape that its frame would be lost every time. */
  public void requireCarries(Problem problem, byte[] payload) {
    if (isSecured(problem)) {
      return;
    }
    FrameCodec codec = new FrameCodec(problem.network(), problem.maxNodes());
    requireTime(
        "this payload",
        DataMessage.frameBytes(codec, Hdlc.stuffedLength(payload)) + Checksum.BYTES,
        problem.network().timing(),
        () ->
            "The line sends each of the bytes 7e, 7d, 11, 13 and f8 as two. Send fewer of them, or raise the times.");
  }

  /** Encrypted bytes need escapes at random, whatever the payload. */
  private static boolean isSecured(Problem problem) {
    return problem.network().security() != Security.NONE;
  }

  private void requireTime(
      String what, int frameBytes, RadioTiming timing, Supplier<String> remedy) {
    long leadUs = Arithmetic.ceilDiv(leadNanos(frameBytes), 1_000);
    long reportUs = Arithmetic.ceilDiv(reportNanos(frameBytes), 1_000);
    if (timing.leadUs() < leadUs || timing.reportUs() < reportUs) {
      throw new InputException(
          "At %s baud %s takes %s us to reach the radio and %s us to be reported, but leadUs is %s and reportUs is %s."
              .formatted(baud, what, leadUs, reportUs, timing.leadUs(), timing.reportUs()),
          remedy.get());
    }
  }

  private long leadNanos(int frameBytes) {
    return nanosFor(frameBytes + REQUEST_OVERHEAD_BYTES) + ARMING_NANOS;
  }

  private long reportNanos(int frameBytes) {
    return nanosFor(frameBytes + REPORT_OVERHEAD_BYTES);
  }

  private String remedy(Problem problem, RadioTiming given) {
    NetworkConfig network = problem.network();
    RadioTiming timing = suggest(given.guardUs(), 0);
    int slotMs = slotMs(timing);
    int maxNodes = network.maxNodes().orElse(problem.topology().nodes().size());
    long exchanges = network.uplinkFrames() + (network.protocol().delayCompensation() ? 1L : 0L);
    long controlUs =
        Math.max(timing.floodUs(network.maxHops(), maxNodes), exchanges * timing.exchangeUs());
    // Every tile keeps a slot for data.
    long tileMs = (Arithmetic.ceilDiv(controlUs, 1_000L * slotMs) + 1) * slotMs;
    return "Slots of %s ms would work: in the network section set timing: serial, slotMs: %s, leadUs: %s, reportUs: %s, maxNodes: %s%s."
        .formatted(
            slotMs,
            slotMs,
            timing.leadUs(),
            timing.reportUs(),
            maxNodes,
            tileMs <= network.tileMs()
                ? ""
                : ", and tileMs: "
                    + tileMs
                    + " or more (less with a lower maxHops), with each period a multiple of it");
  }

  private static int wholeMsInUs(long nanos) {
    return Math.toIntExact(Arithmetic.ceilDiv(nanos, 1_000_000) * 1_000);
  }
}

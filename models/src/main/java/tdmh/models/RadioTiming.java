package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a radio needs around each frame, and the length of the control slots that follows from it.
 */
public final class RadioTiming {
  /** The air time of the longest 802.15.4 frame, with its preamble. */
  public static final int LONGEST_FRAME_US = 4_256;

  private static final int GLOSSY_HOP_US = 5_000;
  private static final int GLOSSY_FLOOD_MARGIN_US = 750;
  private static final int GLOSSY_EXCHANGE_US = 6_000;
  private static final int LONGEST_DELAY_US = 10_000_000;
  private static final int LEAST_GUARD_US = 50;

  private static final RadioTiming GLOSSY = new RadioTiming(false, 250, 250, 0);

  private final boolean serial;
  private final int guardUs;
  private final int leadUs;
  private final int reportUs;

  private RadioTiming(boolean serial, int guardUs, int leadUs, int reportUs) {
    this.serial = serial;
    this.guardUs = REQUIRE.between("guardUs", guardUs, LEAST_GUARD_US, LONGEST_DELAY_US);
    this.leadUs = REQUIRE.between("leadUs", leadUs, 0, LONGEST_DELAY_US);
    this.reportUs = REQUIRE.between("reportUs", reportUs, 0, LONGEST_DELAY_US);
  }

  /** The paper's radio: all relays of a hop send a flood at the same instant. */
  public static RadioTiming glossy() {
    return GLOSSY;
  }

  /** A dongle on a line of 460800 baud. */
  public static RadioTiming serial() {
    return serial(500, 8_000, 5_000);
  }

  /** A radio behind a serial line: each relay of a flood has a place of its own in each hop. */
  public static RadioTiming serial(int guardUs, int leadUs, int reportUs) {
    return new RadioTiming(true, guardUs, leadUs, reportUs);
  }

  public boolean isSerial() {
    return serial;
  }

  /** How far a frame may stray from its time, either way. */
  public int guardUs() {
    return guardUs;
  }

  /** How long before a frame the radio must have the command to send it, or to change channel. */
  public int leadUs() {
    return leadUs;
  }

  /** How long after a frame's end the host learns of it. */
  public int reportUs() {
    return reportUs;
  }

  /** The time set aside for one full frame, from its command to its report. */
  public int exchangeUs() {
    return serial ? leadUs + placeUs() : GLOSSY_EXCHANGE_US;
  }

  /** From the start of a tile to the copy of a flood that {@code relay} sends after some hops. */
  public long floodOffsetUs(int hops, int relay, int maxNodes) {
    long earlier =
        !serial || hops == 0
            ? (long) GLOSSY_HOP_US * hops
            : floodUs(hops, maxNodes) + (relay - 1L) * placeUs();
    return earlier + leadUs + guardUs;
  }

  /** The time set aside for a flood of full frames. */
  public long floodUs(int maxHops, int maxNodes) {
    return serial
        ? exchangeUs() + (maxHops - 1) * (leadUs + (maxNodes - 1L) * placeUs())
        : (long) GLOSSY_HOP_US * maxHops + GLOSSY_FLOOD_MARGIN_US;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RadioTiming that && settings().equals(that.settings());
  }

  @Override
  public int hashCode() {
    return settings().hashCode();
  }

  @Override
  public String toString() {
    return "RadioTiming" + settings();
  }

  private List<Object> settings() {
    return List.of(serial, guardUs, leadUs, reportUs);
  }

  private int placeUs() {
    return 2 * guardUs + LONGEST_FRAME_US + reportUs;
  }
}

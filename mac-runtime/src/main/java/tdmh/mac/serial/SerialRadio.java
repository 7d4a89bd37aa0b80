package tdmh.mac.serial;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import tdmh.mac.Radio;
import tdmh.mac.RadioAction;
import tdmh.mac.Reception;
import tdmh.mac.serial.internal.driver.Firmware;
import tdmh.mac.serial.internal.driver.RadioSettings;
import tdmh.mac.serial.internal.driver.RcpRadio;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.RadioTiming;
import tdmh.support.input.Require;

/**
 * An 802.15.4 dongle with OpenThread's radio co-processor (RCP) firmware. If the dongle resets or
 * is unplugged, it is set up again in the background, and the node only misses some frames.
 */
public final class SerialRadio implements Radio, AutoCloseable {
  private final RcpRadio driver;
  private final RadioTiming timing;

  private SerialRadio(RcpRadio driver, RadioTiming timing) {
    this.driver = driver;
    this.timing = timing;
  }

  /** Opens a radio with the usual settings. See {@link Builder#open}. */
  public static SerialRadio open(RadioPort port, Problem problem) {
    return builder(port, problem).open();
  }

  public static Builder builder(RadioPort port, Problem problem) {
    return new Builder(port, problem);
  }

  public String firmwareVersion() {
    return driver.firmware().version();
  }

  /**
   * Whether this is OpenThread's simulated RCP, and the network's guard time is too short for it.
   */
  public boolean needsLongerGuard() {
    return driver.firmware().isSimulated() && timing.guardUs() < Firmware.SIMULATED_GUARD_US;
  }

  /** False from a fault until the radio has been set up again. */
  public boolean isPresent() {
    return driver.isPresent();
  }

  public RadioCounts counts() {
    return RadioCounts.of(driver.counters());
  }

  @Override
  public long nowNanos() {
    return driver.nowNanos();
  }

  @Override
  public Optional<Reception> perform(RadioAction action) {
    return driver.perform(action);
  }

  /** Switches the radio off and closes its port. */
  @Override
  public void close() {
    driver.close();
  }

  /** The settings of one radio. */
  public static final class Builder {
    private static final int MAX_POWER_DBM = Byte.MAX_VALUE - 1;

    private final RadioPort port;
    private final Problem problem;
    private OptionalInt powerDbm = OptionalInt.empty();
    private OptionalInt txOffsetUs = OptionalInt.empty();
    private int rxOffsetUs;
    private boolean stampsFrameEnd;
    private Consumer<String> log = message -> {};
    private BooleanSupplier stop = () -> false;

    private Builder(RadioPort port, Problem problem) {
      this.port = port;
      this.problem = problem;
    }

    /** The transmit power; by default the firmware's. */
    public Builder powerDbm(int value) {
      powerDbm =
          OptionalInt.of(
              Require.between("The transmit power", value, -MAX_POWER_DBM, MAX_POWER_DBM));
      return this;
    }

    /** How much later than asked this radio sends; by default what is usual for its firmware. */
    public Builder txOffsetUs(int value) {
      txOffsetUs = OptionalInt.of(value);
      return this;
    }

    /** How much too late this radio's timestamps are; 0 by default. */
    public Builder rxOffsetUs(int value) {
      rxOffsetUs = value;
      return this;
    }

    /** Whether this radio stamps the end of a frame, as older ESP32-H2 firmware does. */
    public Builder stampsFrameEnd(boolean atEnd) {
      stampsFrameEnd = atEnd;
      return this;
    }

    /** Gets a sentence for each fault and recovery, from any thread. */
    public Builder log(Consumer<String> messages) {
      log = messages;
      return this;
    }

    /** Cuts the running action short once the condition is true. */
    public Builder stopWhen(BooleanSupplier condition) {
      stop = condition;
      return this;
    }

    /**
     * Resets the radio and starts its receiver. Throws {@code InputException} if the radio does not
     * work, or its line is too slow for the network.
     */
    public SerialRadio open() {
      port.requireCarries(problem);
      NetworkConfig network = problem.network();
      RadioSettings settings =
          new RadioSettings(
              network.channels().get(0), powerDbm, txOffsetUs, rxOffsetUs, stampsFrameEnd);
      return new SerialRadio(
          new RcpRadio(port.connection(), settings, network.timing(), log, stop), network.timing());
    }
  }
}

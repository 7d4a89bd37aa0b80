package tdmh.mac.serial;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import tdmh.mac.MacNetwork;
import tdmh.mac.serial.internal.emulator.Dongle;
import tdmh.mac.serial.internal.emulator.Emulator;
import tdmh.mac.serial.internal.emulator.LoopbackOutlet;
import tdmh.mac.serial.internal.emulator.Outlet;
import tdmh.mac.serial.internal.emulator.TerminalOutlet;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.models.NodeId;
import tdmh.models.Problem;

/**
 * An emulated dongle for each node of a problem, on a medium with the problem's links. It runs in
 * real time until it is closed.
 */
public final class RadioEmulator implements AutoCloseable {
  /** What can be done to a dongle, to test a network's recovery. */
  public enum Disturbance {
    /** Presses the reset button: the settings are lost and the clock starts again. */
    RESET,
    /** Makes the port vanish. */
    UNPLUG,
    /** Makes the port appear again, with a radio that has just booted. */
    PLUG,
    /** Hangs the firmware until the next reset or plugging in. */
    FREEZE,
    /** Puts random bytes on the line to the host. */
    NOISE
  }

  private final Problem problem;
  private final int baud;
  private final Emulator emulator;

  private RadioEmulator(Problem problem, int baud, Emulator emulator) {
    this.problem = problem;
    this.baud = baud;
    this.emulator = emulator;
  }

  /** Starts the dongles on loopback ports, with the usual settings. */
  public static RadioEmulator start(Problem problem) {
    return builder(problem).start();
  }

  public static Builder builder(Problem problem) {
    return new Builder(problem);
  }

  /** Whether pseudo-terminals can be made here, which takes the program socat. */
  public static boolean supportsTerminals() {
    return TerminalOutlet.isAvailable();
  }

  /** The port of a node's dongle. */
  public RadioPort port(NodeId node) {
    return RadioPort.of(dongle(node).port()).withBaud(baud);
  }

  /** How fast the clock of a node's dongle runs; negative if it is slow. */
  public double driftPpm(NodeId node) {
    return dongle(node).driftPpm();
  }

  /**
   * May be called from any thread. Throws {@code InputException} if a port cannot be opened again.
   */
  public void disturb(NodeId node, Disturbance disturbance) {
    Dongle dongle = dongle(node);
    try {
      switch (disturbance) {
        case RESET -> dongle.reset();
        case UNPLUG -> dongle.unplug();
        case PLUG -> dongle.plug();
        case FREEZE -> dongle.freeze();
        case NOISE -> dongle.noise();
      }
    } catch (RadioFault fault) {
      throw fault.at("");
    }
  }

  @Override
  public void close() {
    emulator.close();
  }

  private Dongle dongle(NodeId node) {
    return Objects.requireNonNull(emulator.dongles().get(problem.topology().requireNode(node)));
  }

  /** The settings of an emulator. */
  public static final class Builder {
    private final Problem problem;
    private LineSpeed speed = new LineSpeed(RadioPort.USUAL_BAUD);
    private double maxDriftPpm = 40;
    private boolean lossless;
    private long seed;
    private boolean stampsFrameEnd;
    private Function<NodeId, Outlet> outlets = node -> new LoopbackOutlet();

    private Builder(Problem problem) {
      this.problem = problem;
    }

    public Builder baud(int value) {
      speed = new LineSpeed(value);
      return this;
    }

    /** Each clock is off by up to this, either way; 40 by default. */
    public Builder maxDriftPpm(double value) {
      maxDriftPpm = value;
      return this;
    }

    /** Turns random loss off: every link delivers whatever does not collide. */
    public Builder lossless(boolean noRandomLoss) {
      lossless = noRandomLoss;
      return this;
    }

    /** Plays older ESP32-H2 firmware, which stamps the end of a received frame. */
    public Builder stampsFrameEnd(boolean atEnd) {
      stampsFrameEnd = atEnd;
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    /** Offers pseudo-terminals in this folder, as {@code node-NAME}, in place of loopback ports. */
    public Builder terminalsIn(Path folder) {
      MacNetwork network = MacNetwork.of(problem);
      outlets = node -> new TerminalOutlet(folder.resolve(linkName(node, network)));
      return this;
    }

    /** Throws {@code InputException} if the line is too slow for any node to run the problem. */
    public void requireCarries() {
      speed.requireCarries(problem);
    }

    /** Returns with every dongle plugged in, or throws {@code InputException}. */
    public RadioEmulator start() {
      Emulator.Settings settings =
          new Emulator.Settings(speed, maxDriftPpm, lossless, seed, stampsFrameEnd);
      try {
        return new RadioEmulator(problem, speed.baud(), new Emulator(problem, settings, outlets));
      } catch (RadioFault fault) {
        throw fault.at("");
      }
    }

    /** A node whose name is unfit for a file goes by its address. */
    private static String linkName(NodeId node, MacNetwork network) {
      return node.name().matches("[\\w.-]+") ? "node-" + node : "address-" + network.address(node);
    }
  }
}

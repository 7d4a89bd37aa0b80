package tdmh.mac.serial.internal.emulator;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.support.Daemons;

/** A dongle for each node of a problem, running in real time until closed. */
public final class Emulator implements AutoCloseable {
  /**
   * How the emulated world behaves.
   *
   * @param maxDriftPpm each clock is off by up to this, either way
   * @param lossless whether every link delivers whatever does not collide
   * @param stampsFrameEnd whether the radios stamp the end of a frame, as older ESP32-H2 firmware
   *     does
   */
  public record Settings(
      LineSpeed speed, double maxDriftPpm, boolean lossless, long seed, boolean stampsFrameEnd) {}

  private final Map<NodeId, Dongle> dongles = new LinkedHashMap<>();
  private final Thread thread;

  /** Returns with every dongle plugged in. */
  public Emulator(Problem problem, Settings settings, Function<NodeId, Outlet> outlets)
      throws RadioFault {
    SplittableRandom random = new SplittableRandom(settings.seed);
    RealTimeExecutor executor = new RealTimeExecutor(System.nanoTime());
    EmulatedMedium medium = new EmulatedMedium(problem, settings.lossless, random.split());
    for (NodeId node : problem.topology().nodes()) {
      dongles.put(
          node,
          new Dongle(
              node,
              dongles.size(),
              outlets.apply(node),
              settings,
              executor,
              medium,
              random.split()));
    }
    thread = Daemons.start("emulated radios", executor::runInRealTime);
    try {
      for (Dongle dongle : dongles.values()) {
        dongle.plug();
      }
    } catch (RadioFault fault) {
      close();
      throw fault;
    }
  }

  /** In the order of the topology's nodes. */
  public Map<NodeId, Dongle> dongles() {
    return Collections.unmodifiableMap(dongles);
  }

  @Override
  public void close() {
    dongles.values().forEach(Dongle::unplug);
    thread.interrupt();
  }
}

package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a node may be asked to do, and how it is powered. Start with {@link #DEFAULTS}.
 *
 * @param relay whether it may forward other nodes' packets
 * @param maxDutyCycle the greatest share of all slots in which it sends or receives data
 * @param maxCells the most pairs of stream and slot in which it sends or receives
 * @param mains whether it is mains-powered, so that its energy does not count
 * @param batteryMah the charge of its battery, where that is known
 */
public record NodeSettings(
    boolean relay,
    OptionalDouble maxDutyCycle,
    OptionalInt maxCells,
    boolean mains,
    OptionalDouble batteryMah) {
  /** A relay without limits, about whose power nothing is known. */
  public static final NodeSettings DEFAULTS =
      new NodeSettings(
          true, OptionalDouble.empty(), OptionalInt.empty(), false, OptionalDouble.empty());

  private static final int MAX_BATTERY_MAH = 10_000_000;

  /** Checks the ranges, and that the node has one source of power. */
  public NodeSettings {
    maxDutyCycle.ifPresent(share -> REQUIRE.probability("maxDutyCycle", share));
    maxCells.ifPresent(cells -> REQUIRE.between("maxCells", cells, 0, Integer.MAX_VALUE));
    double charge = batteryMah.orElse(1);
    if (!(charge >= 1 && charge <= MAX_BATTERY_MAH)) {
      throw new InputException(
          "batteryMah is " + charge + ", which is out of range.",
          "Use a value from 1 to " + MAX_BATTERY_MAH + ".");
    }
    if (mains && batteryMah.isPresent()) {
      throw new InputException(
          "The node is mains-powered and has a battery too.", "Keep either mains or batteryMah.");
    }
  }

  public NodeSettings withRelay(boolean allowed) {
    return new NodeSettings(allowed, maxDutyCycle, maxCells, mains, batteryMah);
  }

  public NodeSettings withMaxDutyCycle(OptionalDouble share) {
    return new NodeSettings(relay, share, maxCells, mains, batteryMah);
  }

  public NodeSettings withMaxCells(OptionalInt cells) {
    return new NodeSettings(relay, maxDutyCycle, cells, mains, batteryMah);
  }

  public NodeSettings withMains(boolean powered) {
    return new NodeSettings(relay, maxDutyCycle, maxCells, powered, batteryMah);
  }

  public NodeSettings withBatteryMah(OptionalDouble charge) {
    return new NodeSettings(relay, maxDutyCycle, maxCells, mains, charge);
  }
}

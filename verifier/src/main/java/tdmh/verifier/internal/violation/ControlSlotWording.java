package tdmh.verifier.internal.violation;

import java.util.List;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.support.Spelling;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** Names the first repetition of a hop that falls in a control slot. */
public final class ControlSlotWording {
  private ControlSlotWording() {}

  public static Violation of(ScheduleUnderCheck schedule, Transmission sent) {
    NetworkConfig network = schedule.network();
    long slot = Violations.firstRepetition(schedule, sent, sent.slot(), network::isControlSlot);
    long tile = slot / network.slotsPerTile();
    return Violations.ofHops(
        schedule,
        Rule.CONTROL_SLOT,
        slot,
        List.of(sent),
        List.of(),
        "%s falls in the %s, which takes the first %s of tile %s."
            .formatted(
                Phrases.name(sent, slot),
                occupant(network, tile),
                Spelling.count(network.controlSlotsInTile(tile), "slot"),
                tile));
  }

  private static String occupant(NetworkConfig network, long tile) {
    if (network.mac() == Mac.TSCH) {
      return "shared part";
    }
    return network.isDownlinkTile(tile) ? "downlink flood" : "control uplink";
  }
}

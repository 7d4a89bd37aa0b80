package tdmh.models.internal;

import java.util.Map;
import tdmh.models.NetworkConfig;

/** The {@code network} section of a problem. */
public final class NetworkFormat {
  private NetworkFormat() {}

  public static NetworkConfig read(Value section) {
    section.requireFields(
        "tileMs",
        "slotMs",
        "superframe",
        "maxHops",
        "maxNodes",
        "uplinkFrames",
        "downlinkSlots",
        "uplinkSlots");
    NetworkConfig.Builder network = NetworkConfig.builder();
    section.read("tileMs", value -> network.tileMs(value.integer()));
    section.read("slotMs", value -> network.slotMs(value.integer()));
    section.read("superframe", value -> network.superframe(value.text()));
    section.read("maxHops", value -> network.maxHops(value.integer()));
    section.read("maxNodes", value -> network.maxNodes(value.integer()));
    section.read("uplinkFrames", value -> network.uplinkFrames(value.integer()));
    section.read("downlinkSlots", value -> network.downlinkSlots(value.integer()));
    section.read("uplinkSlots", value -> network.uplinkSlots(value.integer()));
    return section.locate(network::build);
  }

  /** Derived settings are left out, so that they still follow when a user edits the others. */
  public static Map<String, Object> write(NetworkConfig network) {
    Map<String, Object> fields =
        JsonText.object(
            "tileMs",
            network.tileMs(),
            "slotMs",
            network.slotMs(),
            "superframe",
            network.superframe(),
            "maxHops",
            network.maxHops());
    network.maxNodes().ifPresent(nodes -> fields.put("maxNodes", nodes));
    if (network.uplinkFrames() != 1) {
      fields.put("uplinkFrames", network.uplinkFrames());
    }
    network.givenDownlinkSlots().ifPresent(slots -> fields.put("downlinkSlots", slots));
    network.givenUplinkSlots().ifPresent(slots -> fields.put("uplinkSlots", slots));
    return fields;
  }
}

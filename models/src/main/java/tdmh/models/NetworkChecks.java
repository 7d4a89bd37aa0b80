package tdmh.models;

import java.util.ArrayList;
import java.util.List;
import tdmh.support.Arithmetic;
import tdmh.support.MacSettingNames;

/** Checks that the settings of a {@link NetworkConfig} suit one another. */
final class NetworkChecks {
  private NetworkChecks() {}

  static void require(NetworkConfig.Builder given, int slotMs) {
    boolean isTsch = given.mac == Mac.TSCH;
    for (String name : changedSettings(given)) {
      String fault = MacSettingNames.fault(name, isTsch).orElse(null);
      if (fault != null) {
        throw new InputException(fault, MacSettingNames.REMEDY);
      }
    }
    if (isTsch) {
      requireTschSettings(given, slotMs);
    }
    if (given.timing.isSerial()) {
      requireSerialSettings(given, slotMs);
    }
    if (slotMs > given.tileMs) {
      throw new InputException(
          "A tile of " + given.tileMs + " ms holds no slot of " + slotMs + " ms.",
          "Raise tileMs or lower slotMs.");
    }
  }

  /** Of the settings that only one MAC has, those that are not at their defaults. */
  private static List<String> changedSettings(NetworkConfig.Builder given) {
    NetworkConfig.Builder usual = NetworkConfig.builder();
    ProtocolSettings common =
        usual
            .protocol
            .withPanId(given.protocol.panId())
            .withChannel(given.protocol.channel())
            .withSecurity(given.protocol.security());
    List<String> names = new ArrayList<>();
    addIf(given.sharedSlots.isPresent(), "sharedSlots", names);
    addIf(!given.superframe.equals(usual.superframe), "superframe", names);
    addIf(given.maxHops != usual.maxHops, "maxHops", names);
    addIf(given.uplinkFrames != usual.uplinkFrames, "uplinkFrames", names);
    addIf(given.downlinkSlots.isPresent(), "downlinkSlots", names);
    addIf(given.uplinkSlots.isPresent(), "uplinkSlots", names);
    addIf(given.timing.isSerial(), "timing", names);
    addIf(!given.protocol.equals(common), "Any protocol setting but panId and channel", names);
    return names;
  }

  private static void addIf(boolean isChanged, String name, List<String> names) {
    if (isChanged) {
      names.add(name);
    }
  }

  private static void requireTschSettings(NetworkConfig.Builder given, int slotMs) {
    if (given.protocol.security() != Security.NONE) {
      throw new InputException(
          "security " + given.protocol.security() + " is a setting of TDMH, but the MAC is TSCH.",
          "Leave security out, and secure the network in the TSCH stack that runs it.");
    }
    if (given.tileMs % slotMs != 0) {
      throw new InputException(
          "Under TSCH slots follow one another without slack, but "
              + slotMs
              + " ms does not divide the tile of "
              + given.tileMs
              + " ms.",
          "Make tileMs a multiple of slotMs.");
    }
  }

  private static void requireSerialSettings(NetworkConfig.Builder given, int slotMs) {
    if (given.maxNodes.isEmpty()) {
      throw new InputException(
          "Serial timing gives each node a place in a flood, so it needs maxNodes.",
          "Set maxNodes, as low as the nodes allow.");
    }
    long leastMs = Arithmetic.ceilDiv(given.timing.exchangeUs(), 1_000);
    if (slotMs < leastMs) {
      throw new InputException(
          "A slot of "
              + slotMs
              + " ms cannot hold the lead time, two guards, a frame and its report.",
          "Raise slotMs to " + leastMs + " or more.");
    }
  }
}

package tdmh.mac.internal.topology;

import tdmh.models.NetworkConfig;
import tdmh.models.ProtocolSettings;

/**
 * Assigns each uplink slot to a node. The paper counts down through all addresses, so a report
 * climbs only one hop a round where addresses rise towards the master. The fast profile uses every
 * other round to count up and down through only the addresses in use.
 */
public final class RoundRobin {
  private final NetworkConfig network;
  private final int channels;
  private final int turns;
  private final boolean alternates;

  public RoundRobin(NetworkConfig network, int maxNodes) {
    this.network = network;
    channels = network.channels().size();
    turns = Math.max(1, maxNodes - 1);
    alternates = network.protocol().profile() == ProtocolSettings.Profile.FAST;
  }

  /** The uplink slots in a round. */
  public int turns() {
    return turns;
  }

  /**
   * The channel of a slot. A node's turns take the channels in rotation, and at most two in a row
   * share one, so one jammed channel does not make its neighbours drop it.
   */
  public int channel(long slot, int highestAddress) {
    if (channels == 1) {
      return network.channelAt(slot, 0);
    }
    int owner = owner(slot, highestAddress);
    long round = slot / turns;
    if (alternates) {
      long pass = round % 2 == 0 ? 0 : 1 + slot % turns / Math.max(1, highestAddress);
      return network.channelAt(owner, (int) ((round / 2 + pass) % channels));
    }
    // Here a report is sent once for each hop. If every rotation began alike, some routes would
    // always meet the jammed channel.
    return network.channelAt(round / channels * turns + owner, (int) (round % channels));
  }

  public int owner(long slot, int highestAddress) {
    long round = slot / turns;
    int position = (int) (slot - round * turns);
    if (!alternates || round % 2 == 0) {
      return turns - position;
    }
    int used = Math.max(1, highestAddress);
    int pass = position / used;
    int place = position - pass * used;
    return pass % 2 == 0 ? 1 + place : used - place;
  }
}

package tdmh.mac.internal.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import tdmh.mac.internal.wire.StreamKey;

/**
 * What one node does for one stream in one slot of each period.
 *
 * @param peer the node at the other end of the hop, or the first of several receivers
 * @param shared whether the frame that the node sends has several receivers
 */
public record SlotDuty(Operation operation, int slot, int channelOffset, int peer, boolean shared) {
  /** What a node does in a data slot in which it does not sleep, in order of precedence. */
  public enum Operation {
    /**
     * A gateway takes the packet from its application in the stream's first slot, to send later.
     */
    TAKE,
    SEND,
    FORWARD,
    STORE,
    DELIVER
  }

  /** A node's duties in a stream. Any of the {@code gateways} can stand for another at its ends. */
  static List<SlotDuty> of(int stream, Grant grant, int self, BitSet gateways) {
    int source = StreamKey.source(stream);
    boolean wiredSource = gateways.get(self) && gateways.get(source);
    boolean isDestination = false;
    for (int end : grant.parameters().destinations()) {
      isDestination |= end == self || (gateways.get(self) && gateways.get(end));
    }
    Operation sending = wiredSource || source == self ? Operation.SEND : Operation.FORWARD;
    Operation receiving = isDestination ? Operation.DELIVER : Operation.STORE;
    List<SlotDuty> duties = new ArrayList<>();
    if (wiredSource && !grant.hops().isEmpty()) {
      duties.add(new SlotDuty(Operation.TAKE, grant.firstSlot(), 0, self, false));
    }
    for (Grant.Step hop : grant.hops()) {
      if (hop.tx() == self) {
        List<Integer> receivers = receivers(grant, hop);
        if (receivers.get(0) == hop.rx()) {
          duties.add(
              new SlotDuty(
                  sending, hop.slot(), hop.channelOffset(), hop.rx(), receivers.size() > 1));
        }
      } else if (hop.rx() == self && !wiredSource) {
        duties.add(new SlotDuty(receiving, hop.slot(), hop.channelOffset(), hop.tx(), false));
      }
    }
    return duties;
  }

  /** The nodes that one frame serves. */
  private static List<Integer> receivers(Grant grant, Grant.Step hop) {
    if (!grant.parameters().isMulticast()) {
      return List.of(hop.rx());
    }
    return grant.hops().stream()
        .filter(
            other ->
                other.tx() == hop.tx()
                    && other.slot() == hop.slot()
                    && other.channelOffset() == hop.channelOffset())
        .map(Grant.Step::rx)
        .toList();
  }
}

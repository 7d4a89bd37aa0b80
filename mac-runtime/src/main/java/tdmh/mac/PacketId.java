package tdmh.mac;

/**
 * Tells a packet from the others of its stream. All nodes give a packet the same id.
 *
 * @param epoch see {@link NodeStatus#epoch}
 * @param firstSlot the slot of network time in which the packet's first copy is due to leave
 */
public record PacketId(int epoch, long firstSlot) {}

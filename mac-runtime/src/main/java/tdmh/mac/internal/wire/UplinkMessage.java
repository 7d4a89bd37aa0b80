package tdmh.mac.internal.wire;

import java.util.List;

/** One frame of a node's turn. A node that knows no way to the master is its own forwardee. */
public record UplinkMessage(
    int node, int hop, int forwardee, UplinkStatus status, List<UplinkItem> items) {}

package tdmh.mac;

import java.util.function.BooleanSupplier;

/** The loop that runs a {@link MacNode} on a {@link Radio}, on the caller's thread. */
public final class NodeDriver {
  private final MacNode node;
  private final NodeApplication application;

  /** The application is usually the node's listener too. */
  public NodeDriver(MacNode node, NodeApplication application) {
    this.node = node;
    this.application = application;
  }

  /** Returns once {@code stop} is true, which is checked before each action of the radio. */
  public void run(Radio radio, BooleanSupplier stop) {
    while (!stop.getAsBoolean()) {
      radio.perform(next(radio.nowNanos())).ifPresent(this::received);
    }
  }

  RadioAction next(long nowNanos) {
    RadioAction action = node.next(nowNanos);
    if (!(action instanceof RadioAction.Transmit)) {
      application.idle(node.status());
    }
    return action;
  }

  void received(Reception reception) {
    node.received(reception.frame(), reception.startNanos(), reception.rssiDbm());
    for (var packet = node.receive(); packet.isPresent(); packet = node.receive()) {
      application.packetReceived(packet.get(), node.networkNanos(reception.startNanos()));
    }
  }
}

package tdmh.cli.radio;

import java.util.List;
import java.util.function.BooleanSupplier;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.NodeListener;
import tdmh.mac.OutboundStream;
import tdmh.mac.Packet;
import tdmh.mac.RadioAction;
import tdmh.mac.serial.internal.driver.Counters;
import tdmh.mac.serial.internal.driver.Reception;
import tdmh.mac.serial.internal.driver.SerialRadio;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.support.Spelling;

/** Drives one node on a radio, and connects its streams to lines of text. */
final class NodeRun implements NodeListener {
  private final MacNetwork network;
  private final Payloads payloads;
  private final LinePrinter out;
  private final NodeLog log;
  private boolean radioPresent = true;
  private long sent;
  private long delivered;
  private long unprinted;

  NodeRun(MacNetwork network, Payloads payloads, LinePrinter out, NodeLog log) {
    this.network = network;
    this.payloads = payloads;
    this.out = out;
    this.log = log;
  }

  void drive(MacNode node, SerialRadio radio, BooleanSupplier over) {
    while (!over.getAsBoolean()) {
      radioPresent = radio.isPresent();
      RadioAction action = next(node, radio.nowNanos(), radio.counters());
      radio.perform(action).ifPresent(frame -> deliver(node, frame));
    }
    log.say(NodeLog.summary(radio.counters()));
    log.say(
        "Stopped. Packets: sent "
            + sent
            + ", received "
            + delivered
            + ", still waiting "
            + payloads.waiting()
            + ".");
  }

  RadioAction next(MacNode node, long nowNanos, Counters counters) {
    RadioAction action = node.next(nowNanos);
    // A transmission may be due within its lead time, which is not the time for printing.
    if (!(action instanceof RadioAction.Transmit)) {
      log.follow(node.status(), counters);
    }
    return action;
  }

  @Override
  public void packetDue(OutboundStream stream) {
    // While the radio is away a payload could only be lost, so it waits.
    if (radioPresent
        && stream.state() == OutboundStream.State.ESTABLISHED
        && payloads.take(stream.spec().id()).filter(stream::send).isPresent()) {
      sent++;
    }
  }

  @Override
  public void streamChanged(OutboundStream stream) {
    payloads.setRefused(stream.spec().id(), stream.state() == OutboundStream.State.REFUSED);
    String cause = stream.refusal().map(refusal -> " (" + Spelling.of(refusal) + ")").orElse("");
    log.say("Stream " + stream.spec().id() + " is " + Spelling.of(stream.state()) + cause + ".");
  }

  @Override
  public void topologyChanged(Topology view) {
    long usable = view.links().stream().filter(view::isUsable).count();
    log.say(
        "Topology: "
            + Spelling.count(view.nodes().size(), "node")
            + ", "
            + Spelling.count(usable, "usable link")
            + ", "
            + (view.links().size() - usable)
            + " weak.");
  }

  @Override
  public void scheduleActivated(Problem problem, Schedule schedule) {
    log.say(
        "Schedule in force: "
            + Spelling.count(schedule.streams().size(), "stream")
            + ", "
            + schedule.rejected().size()
            + " refused.");
  }

  @Override
  public void scheduleDiscarded(List<Violation> violations) {
    log.warn("A new schedule was discarded: " + violations.get(0).message());
  }

  void deliver(MacNode node, Reception frame) {
    node.received(frame.frame(), frame.startNanos(), frame.rssiDbm());
    for (var next = node.receive(); next.isPresent(); next = node.receive()) {
      Packet packet = next.get();
      String stream =
          network.stream(packet.source(), packet.port())
              .map(StreamSpec::id)
              .orElseGet(() -> packet.source() + ":" + packet.port());
      delivered++;
      String line =
          Payloads.toLine(
              stream, packet.source(), packet.payload(), node.networkNanos(frame.startNanos()));
      if (!out.print(line) && unprinted++ == 0) {
        log.warn("Standard output is not being read, so received packets are dropped.");
      }
    }
  }
}

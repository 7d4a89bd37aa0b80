package tdmh.cli.radio;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import tdmh.mac.JvmWarmUp;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.NodeApplication;
import tdmh.mac.NodeDriver;
import tdmh.mac.NodeStatus;
import tdmh.mac.OutboundStream;
import tdmh.mac.Packet;
import tdmh.mac.serial.RadioCounts;
import tdmh.mac.serial.SerialRadio;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Security;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.support.Spelling;

/** Connects a node's streams to lines of text, and logs what happens in the node. */
final class NodeRun implements NodeApplication {
  private final MacNetwork network;
  private final Payloads payloads;
  private final LinePrinter out;
  private final NodeLog log;
  private BooleanSupplier radioPresent = () -> true;
  private Supplier<RadioCounts> counts = () -> RadioCounts.NONE;
  private long sent;
  private long delivered;
  private long unprinted;

  NodeRun(MacNetwork network, Payloads payloads, LinePrinter out, NodeLog log) {
    this.network = network;
    this.payloads = payloads;
    this.out = out;
    this.log = log;
  }

  /** Loads the code for a first packet, this class's included, and returns what that printed. */
  static String warmUp(Security security) {
    Payloads payloads = new Payloads(List.of(JvmWarmUp.STREAM), null, 1, payload -> {}, true);
    StringWriter printed = new StringWriter();
    try (LinePrinter printer = new LinePrinter(new PrintWriter(printed))) {
      payloads.accept(new byte[] {'x'}, JvmWarmUp.STREAM);
      JvmWarmUp.run(
          security, network -> new NodeRun(network, payloads, printer, new NodeLog(printer)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return printed.toString();
  }

  void drive(MacNode node, SerialRadio radio, BooleanSupplier over) {
    radioPresent = radio::isPresent;
    counts = radio::counts;
    new NodeDriver(node, this).run(radio, over);
    log.say(NodeLog.summary(radio.counts()));
    if (node.status().ignoredFrames() > 0) {
      log.say(
          "Ignored "
              + Spelling.count(node.status().ignoredFrames(), "frame")
              + " as damaged, foreign or not authentic.");
    }
    log.say(
        "Stopped. Packets: sent "
            + sent
            + ", received "
            + delivered
            + ", still waiting "
            + payloads.waiting()
            + ".");
  }

  @Override
  public void idle(NodeStatus status) {
    log.follow(status, counts.get());
  }

  @Override
  public void packetDue(OutboundStream stream) {
    // While the radio is away a payload could only be lost, so it waits.
    if (radioPresent.getAsBoolean()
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

  @Override
  public void packetReceived(Packet packet, OptionalLong networkNanos) {
    String stream =
        network.stream(packet.source(), packet.port())
            .map(StreamSpec::id)
            .orElseGet(() -> packet.source() + ":" + packet.port());
    delivered++;
    String line =
        Payloads.toLine(stream, packet.source(), packet.id(), packet.payload(), networkNanos);
    if (!out.print(line) && unprinted++ == 0) {
      log.warn("Standard output is not being read, so received packets are dropped.");
    }
  }
}

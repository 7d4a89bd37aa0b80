package tdmh.mac.energy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.time.VirtualClock;
import tdmh.mac.internal.topology.Forwarder;
import tdmh.mac.internal.wire.DelayMessage;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.internal.wire.UplinkCodec;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.RadioTiming;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Arithmetic;

/**
 * The expected work of each radio once the network has settled: clocks are in sync, no schedule is
 * being flooded, and each source sends a full packet in every period.
 */
public final class RadioEstimate {

  private final Problem problem;
  private final NetworkConfig network;
  private final Topology topology;
  private final FrameCodec codec;
  private final UplinkCodec uplinkCodec;
  private final Map<NodeId, Integer> depths;
  private final Map<NodeId, Meter> meters = new HashMap<>();

  /** Nanoseconds and wake-ups in each second. */
  private static final class Meter {
    final double windowNanos;
    double txNanos;
    double listenNanos;
    double wakes;

    Meter(double windowNanos) {
      this.windowNanos = windowNanos;
    }

    void send(double perSecond, double airNanos) {
      txNanos += perSecond * airNanos;
      wakes += perSecond;
    }

    /** Opens windows, all of them empty until {@link #hear} says otherwise. */
    void listen(double perSecond) {
      listenNanos += perSecond * (2 * windowNanos + FrameTiming.DETECTION_NANOS);
      wakes += perSecond;
    }

    /** A frame starts in the middle of a window, and takes the place of the rest of it. */
    void hear(double perSecond, double airNanos) {
      listenNanos += perSecond * (airNanos - windowNanos - FrameTiming.DETECTION_NANOS);
    }
  }

  private RadioEstimate(Problem problem) {
    this.problem = problem;
    network = problem.network();
    topology = problem.topology();
    codec = new FrameCodec(network, problem.maxNodes());
    uplinkCodec = new UplinkCodec(codec, network.protocol());
    depths = new LinkedHashMap<>(topology.hopsFromMaster());
    depths.values().removeIf(depth -> depth > network.maxHops());
  }

  /** False under TSCH, where beacons, routing and guard times depend on the nodes' firmware. */
  public static boolean covers(Problem problem) {
    return problem.network().mac() == Mac.TDMH;
  }

  /**
   * Only for the nodes that floods reach: any other never settles. Empty unless the estimate {@link
   * #covers} the problem.
   */
  public static Map<NodeId, RadioUse> of(Problem problem, Schedule schedule) {
    if (!covers(problem)) {
      return Map.of();
    }
    RadioEstimate estimate = new RadioEstimate(problem);
    estimate.floods();
    estimate.uplinks();
    for (ScheduledStream stream : schedule.streams()) {
      problem.stream(stream.id()).ifPresent(spec -> estimate.data(spec, stream));
    }
    Map<NodeId, RadioUse> uses = new HashMap<>();
    estimate.depths.keySet().forEach(node -> uses.put(node, estimate.use(node)));
    return uses;
  }

  private RadioUse use(NodeId node) {
    Meter meter = meter(node);
    double txShare = Math.min(1, meter.txNanos / FrameTiming.NANOS_PER_SECOND);
    return network.timing().isSerial()
        ? new RadioUse(txShare, 1 - txShare, 0)
        : new RadioUse(txShare, meter.listenNanos / FrameTiming.NANOS_PER_SECOND, meter.wakes);
  }

  private void floods() {
    double syncsPerSecond = 1e3 / ((double) FrameTiming.syncTiles(network) * network.tileMs());
    double emptyPerSecond = tilesPerSecond('D') - syncsPerSecond;
    double airNanos = (double) FrameTiming.airNanos(codec.syncFrameBytes());
    depths.forEach(
        (node, depth) -> {
          Meter meter = meter(node);
          if (depth > 0) {
            meter.listen(
                emptyPerSecond
                    * Math.min(FrameTiming.IDLE_FLOOD_WINDOWS, network.maxHops() - depth + 1));
            meter.listen(syncsPerSecond * depth);
            meter.hear(syncsPerSecond, airNanos);
          }
          if (depth < network.maxHops()) {
            meter.send(syncsPerSecond, airNanos);
          }
        });
  }

  /** From the farthest node inwards, since each passes its reports to a neighbour nearer in. */
  private void uplinks() {
    double uplinksPerSecond = tilesPerSecond('U');
    double turnsPerSecond = uplinksPerSecond * turnShare();
    List<NodeId> inwards = new ArrayList<>(depths.keySet());
    Collections.reverse(inwards);
    Map<NodeId, Double> forwarded = new HashMap<>();
    for (NodeId node : inwards) {
      boolean speaks = !node.equals(topology.master());
      meter(node)
          .listen((uplinksPerSecond - (speaks ? turnsPerSecond : 0)) * network.uplinkFrames());
      if (speaks) {
        double reports = 1 + forwarded.getOrDefault(node, 0.0);
        List<NodeId> nearer = nearer(node);
        nearer.forEach(next -> forwarded.merge(next, reports / nearer.size(), Double::sum));
        turn(node, turnsPerSecond, reports);
        if (network.protocol().delayCompensation()) {
          delayReplies(node, nearer, turnsPerSecond);
        }
      }
    }
  }

  private void turn(NodeId node, double perSecond, double reports) {
    long maskBytes = Arithmetic.ceilDiv(problem.maxNodes(), Byte.SIZE);
    double wantedBytes =
        isFast()
            ? reports
                * (4 + Math.min(maskBytes, topology.linksOf(node).size()))
                * Forwarder.FAST_SENDS_PER_ITEM
                / Forwarder.RENEWAL_TURNS
            : reports * (2 + maskBytes);
    double itemBytes = Math.min(wantedBytes, uplinkCodec.maxItemBytes() * network.uplinkFrames());
    double frames = Math.ceil(itemBytes / uplinkCodec.maxItemBytes());
    double airNanos =
        (double) FrameTiming.airNanos(uplinkCodec.frameBytes((int) Math.round(itemBytes / frames)));
    meter(node).send(perSecond * frames, airNanos);
    for (Link link : topology.linksOf(node)) {
      meter(link.other(node)).hear(perSecond * frames * link.reliability(), airNanos);
    }
  }

  private void delayReplies(NodeId node, List<NodeId> nearer, double perSecond) {
    double airNanos = (double) FrameTiming.airNanos(codec.frameBytes(DelayMessage.BODY_BYTES));
    meter(node).listen(perSecond);
    meter(node).hear(perSecond, airNanos);
    nearer.forEach(next -> meter(next).send(perSecond / nearer.size(), airNanos));
  }

  /** A node sends only a packet that it has, and sleeps through a copy of one that it has. */
  private void data(StreamSpec spec, ScheduledStream stream) {
    double perSecond = 1e3 / spec.periodMs();
    RadioTiming timing = network.timing();
    double roomNanos = 1e6 * network.slotMs() - 1e3 * (timing.leadUs() + 2 * timing.guardUs());
    double airNanos =
        Math.max(0, Math.min((double) FrameTiming.airNanos(FrameCodec.MAX_FRAME_BYTES), roomNanos));
    Map<NodeId, Double> holds = new HashMap<>();
    topology.wiredTo(spec.src()).forEach(source -> holds.put(source, 1.0));
    // The receivers of a multicast frame share one transmission.
    Set<Map.Entry<NodeId, Integer>> framesCounted = new HashSet<>();
    for (Hop hop :
        stream.hops().stream().distinct().sorted(Comparator.comparingInt(Hop::slot)).toList()) {
      double sends = holds.getOrDefault(hop.tx(), 0.0);
      double listens = 1 - holds.getOrDefault(hop.rx(), 0.0);
      double receives =
          listens * sends * topology.link(hop.tx(), hop.rx()).map(Link::reliability).orElse(0.0);
      if (framesCounted.add(Map.entry(hop.tx(), hop.slot()))) {
        meter(hop.tx()).send(perSecond * sends, airNanos);
      }
      meter(hop.rx()).listen(perSecond * listens);
      meter(hop.rx()).hear(perSecond * receives, airNanos);
      holds.merge(hop.rx(), receives, Double::sum);
    }
  }

  /**
   * A node's share of the uplinks. The fast profile gives every other round to the nodes in use.
   */
  private double turnShare() {
    double ofAll = 1.0 / Math.max(1, problem.maxNodes() - 1);
    return isFast() ? (ofAll + 1.0 / Math.max(1, topology.nodes().size() - 1)) / 2 : ofAll;
  }

  private boolean isFast() {
    return network.protocol().profile() == ProtocolSettings.Profile.FAST;
  }

  private List<NodeId> nearer(NodeId node) {
    int depth = depths.getOrDefault(node, 0);
    return topology.linksOf(node).stream()
        .filter(topology::isUsable)
        .map(link -> link.other(node))
        .filter(other -> depths.getOrDefault(other, depth) < depth)
        .toList();
  }

  private double tilesPerSecond(char kind) {
    String superframe = network.superframe();
    return 1e3
        * (double) superframe.chars().filter(tile -> tile == kind).count()
        / superframe.length()
        / network.tileMs();
  }

  /**
   * The master cannot know how well the others keep time, so it listens a whole guard either way.
   */
  private Meter meter(NodeId node) {
    long windowNanos =
        node.equals(topology.master())
            ? network.timing().guardUs() * FrameTiming.NANOS_PER_US
            : VirtualClock.LEAST_WINDOW_NANOS;
    return meters.computeIfAbsent(node, unused -> new Meter((double) windowNanos));
  }
}

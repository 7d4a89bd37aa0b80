package tdmh.models.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.RadioTiming;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Arithmetic;
import tdmh.support.Limits;
import tdmh.support.input.Require;

/**
 * Makes a synthetic problem. The same settings and seed always give the same problem.
 *
 * <pre>{@code
 * Problem problem = new ProblemGenerator(Shape.HEX, 127).streams(40).seed(7).generate();
 * }</pre>
 */
public final class ProblemGenerator {
  private static final double AUTO_MIN_DELIVERY = 0.99;
  private static final List<Integer> DEFAULT_PERIOD_TILES = List.of(2, 5, 10, 20);
  private static final int TILE_STEP_MS = 100;

  private final Shape shape;
  private final int nodes;
  private boolean reverse;
  private long seed;
  private int streams;
  private Traffic traffic = Traffic.GATEWAY;
  private List<Integer> periodsMs = List.of();
  private List<Redundancy> redundancies = List.of(Redundancy.NONE);
  private OptionalInt tileMs = OptionalInt.empty();
  private OptionalInt maxNodes = OptionalInt.empty();

  /** A generator of {@code nodes} nodes, the master included, and no streams. */
  public ProblemGenerator(Shape shape, int nodes) {
    this.shape = shape;
    this.nodes = Require.between("The number of nodes", nodes, 1, Limits.MAX_NODES);
  }

  /** Gives the lowest ids after the master's to the farthest nodes. */
  public ProblemGenerator reverse(boolean farthestFirst) {
    reverse = farthestFirst;
    return this;
  }

  public ProblemGenerator seed(long value) {
    seed = value;
    return this;
  }

  /** How many random streams to draw. They are not known to fit. */
  public ProblemGenerator streams(int count) {
    streams = Require.between("The number of streams", count, 0, Limits.MAX_STREAMS);
    return this;
  }

  public ProblemGenerator traffic(Traffic kind) {
    traffic = kind;
    return this;
  }

  /** The periods to draw from; repeat one to make it likelier. If empty, 2, 5, 10 and 20 tiles. */
  public ProblemGenerator periodsMs(List<Integer> choices) {
    periodsMs = List.copyOf(choices);
    return this;
  }

  /**
   * The redundancies to draw from; repeat one to make it likelier. If empty, none. A stream that
   * draws {@code auto} aims for a delivery of 99%.
   */
  public ProblemGenerator redundancies(List<Redundancy> choices) {
    redundancies = choices.isEmpty() ? List.of(Redundancy.NONE) : List.copyOf(choices);
    return this;
  }

  /** Fixes the tile. Otherwise it is 100 ms, or longer if a flood would leave no data slot. */
  public ProblemGenerator tileMs(int ms) {
    tileMs = OptionalInt.of(ms);
    return this;
  }

  /** Leaves room for nodes that are not in the topology. */
  public ProblemGenerator maxNodes(int limit) {
    maxNodes = OptionalInt.of(limit);
    return this;
  }

  /** The problem, with a position for each node and the least {@code maxHops} that reaches all. */
  public Problem generate() {
    Layout layout = Layout.of(shape, nodes, seed);
    Topology outwards = layout.toTopology(IntStream.range(0, nodes).toArray());
    Map<NodeId, Integer> hops = outwards.hopsFromMaster();
    NetworkConfig network = network(Math.max(1, Collections.max(hops.values())));
    Topology topology = reverse ? layout.toTopology(farthestFirst(hops)) : outwards;
    return new Problem(network, topology, drawStreams(network));
  }

  private int[] farthestFirst(Map<NodeId, Integer> hops) {
    List<Integer> nearestFirst =
        IntStream.range(0, nodes)
            .boxed()
            .sorted(Comparator.comparingInt(node -> hops.getOrDefault(NodeId.of(node), 0)))
            .toList();
    int[] numbers = new int[nodes];
    for (int rank = 1; rank < nodes; rank++) {
      numbers[nearestFirst.get(rank)] = nodes - rank;
    }
    return numbers;
  }

  private NetworkConfig network(int maxHops) {
    NetworkConfig.Builder network = NetworkConfig.builder().maxHops(maxHops);
    maxNodes.ifPresent(network::maxNodes);
    int slotMs = NetworkConfig.defaults().slotMs();
    int tile =
        tileMs.orElse(fitToPeriods(tileFor(RadioTiming.glossy().floodUs(maxHops, nodes), slotMs)));
    // A very long tile would hold too many slots of the usual length.
    int leastSlotMs = (int) Arithmetic.ceilDiv(tile, Limits.MAX_SLOTS_PER_TILE);
    return network.tileMs(tile).slotMs(Math.max(slotMs, leastSlotMs)).build();
  }

  /** The usual tile if it keeps a data slot, or else one that keeps a quarter of its time. */
  private static int tileFor(long floodUs, int slotMs) {
    long floodMs = Arithmetic.ceilDiv(floodUs, 1_000);
    if (Arithmetic.ceilDiv(floodMs, slotMs) < TILE_STEP_MS / slotMs) {
      return TILE_STEP_MS;
    }
    return (int) Arithmetic.ceilDiv(4L * floodMs, 3L * TILE_STEP_MS) * TILE_STEP_MS;
  }

  /**
   * The first tile from this one on that divides every period asked for; if none does, this one.
   */
  private int fitToPeriods(int leastMs) {
    return IntStream.iterate(leastMs, ms -> ms <= Limits.MAX_TILE_MS, ms -> ms + TILE_STEP_MS)
        .filter(ms -> periodsMs.stream().allMatch(period -> period % ms == 0))
        .findFirst()
        .orElse(leastMs);
  }

  private List<StreamSpec> drawStreams(NetworkConfig network) {
    if (streams > 0 && nodes < 2) {
      throw new InputException("A stream needs two nodes.", "Ask for more nodes, or no streams.");
    }
    periodsMs.forEach(network::periodSlots);
    List<Integer> periods =
        periodsMs.isEmpty()
            ? DEFAULT_PERIOD_TILES.stream().map(tiles -> tiles * network.tileMs()).toList()
            : periodsMs;
    // The specification of Random fixes its sequence; the scatter has one of its own.
    Random random = new Random(~seed);
    List<StreamSpec> drawn = new ArrayList<>();
    while (drawn.size() < streams) {
      int away = 1 + random.nextInt(nodes - 1);
      int src = traffic == Traffic.P2P ? random.nextInt(nodes) : random.nextInt(4) == 0 ? 0 : away;
      int dst = traffic == Traffic.GATEWAY && src != 0 ? 0 : (src + away) % nodes;
      int periodMs = periods.get(random.nextInt(periods.size()));
      StreamSpec stream =
          StreamSpec.of("s" + (drawn.size() + 1), NodeId.of(src), NodeId.of(dst), periodMs)
              .withRedundancy(redundancies.get(random.nextInt(redundancies.size())));
      drawn.add(
          stream.redundancy() == Redundancy.AUTO
              ? stream.withMinDelivery(AUTO_MIN_DELIVERY)
              : stream);
    }
    return drawn;
  }
}

package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tdmh.support.Arithmetic;
import tdmh.support.Limits;

/** A network, its topology, the streams that want a place in it, and the chains that order them. */
public final class Problem {
  private static final int NODES_PER_MASK_BYTE = 8;

  private final NetworkConfig network;
  private final Topology topology;
  private final List<StreamSpec> streams;
  private final Map<String, StreamSpec> streamsById = new HashMap<>();
  private final List<Chain> chains;
  private final int dataSuperframeTiles;

  /** A problem without chains. */
  public Problem(NetworkConfig network, Topology topology, List<StreamSpec> streams) {
    this(network, topology, streams, List.of());
  }

  /** Checks that the streams and chains have distinct ids, and fit the network and its nodes. */
  public Problem(
      NetworkConfig network, Topology topology, List<StreamSpec> streams, List<Chain> chains) {
    this.chains = List.copyOf(chains);
    this.network = network;
    this.topology = topology;
    this.streams = List.copyOf(streams);
    REQUIRE.atMost("streams", streams.size(), Limits.MAX_STREAMS);
    if (maxNodes() < topology.nodes().size()) {
      throw new InputException(
          "maxNodes is "
              + maxNodes()
              + ", but the topology has "
              + topology.nodes().size()
              + " nodes.",
          "Raise network.maxNodes, or leave it out.");
    }
    for (StreamSpec stream : this.streams) {
      REQUIRE.newId("stream", stream.id(), streamsById.put(stream.id(), stream) == null);
      ProblemChecks.checkStream(stream, topology);
      network.periodSlots(stream.periodMs());
    }
    REQUIRE.atMost("chains", chains.size(), Limits.MAX_CHAINS);
    Set<String> chainIds = new HashSet<>();
    for (Chain chain : this.chains) {
      REQUIRE.newId("chain", chain.id(), chainIds.add(chain.id()));
      ProblemChecks.checkChain(chain, streamsById);
    }
    dataSuperframeTiles = dataSuperframeTiles(network, this.streams);
  }

  public NetworkConfig network() {
    return network;
  }

  public Topology topology() {
    return topology;
  }

  public List<StreamSpec> streams() {
    return streams;
  }

  public Optional<StreamSpec> stream(String id) {
    return Optional.ofNullable(streamsById.get(id));
  }

  public List<Chain> chains() {
    return chains;
  }

  /** Returns the stream, or throws an {@link InputException} if it could not join this problem. */
  public StreamSpec requireValid(StreamSpec stream) {
    ProblemChecks.checkStream(stream, topology);
    network.periodSlots(stream.periodMs());
    return stream;
  }

  /** Returns the chain, or throws an {@link InputException} if it could not join this problem. */
  public Chain requireValid(Chain chain) {
    ProblemChecks.checkChain(chain, streamsById);
    return chain;
  }

  /** The configured limit on nodes, or else the least multiple of 8 that holds them. */
  public int maxNodes() {
    int maskBytes = (topology.nodes().size() + NODES_PER_MASK_BYTE - 1) / NODES_PER_MASK_BYTE;
    return network.maxNodes().orElse(maskBytes * NODES_PER_MASK_BYTE);
  }

  /** The least common multiple of all periods and the control superframe. */
  public int dataSuperframeTiles() {
    return dataSuperframeTiles;
  }

  public int dataSuperframeSlots() {
    return dataSuperframeTiles * network.slotsPerTile();
  }

  /** The chains stay, so their streams must be among the others. See {@link #retainStreams}. */
  public Problem withStreams(List<StreamSpec> others) {
    return new Problem(network, topology, others, chains);
  }

  /** This problem with only some of its streams, and the chains that keep all of theirs. */
  public Problem retainStreams(Predicate<StreamSpec> keep) {
    List<StreamSpec> kept = streams.stream().filter(keep).toList();
    Set<String> ids = kept.stream().map(StreamSpec::id).collect(Collectors.toSet());
    return new Problem(
        network,
        topology,
        kept,
        chains.stream().filter(chain -> ids.containsAll(chain.streams())).toList());
  }

  public Problem withChains(List<Chain> others) {
    return new Problem(network, topology, streams, others);
  }

  public Problem withNetwork(NetworkConfig other) {
    return new Problem(other, topology, streams, chains);
  }

  public Problem withTopology(Topology other) {
    return new Problem(network, other, streams, chains);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Problem that
        && network.equals(that.network)
        && topology.equals(that.topology)
        && streams.equals(that.streams)
        && chains.equals(that.chains);
  }

  @Override
  public int hashCode() {
    return Objects.hash(network, topology, streams, chains);
  }

  @Override
  public String toString() {
    return "Problem["
        + network
        + ", "
        + topology
        + ", "
        + streams
        + (chains.isEmpty() ? "" : ", " + chains)
        + "]";
  }

  /** The length of the data superframe; the refusal names the periods that stretch it. */
  private static int dataSuperframeTiles(NetworkConfig network, List<StreamSpec> streams) {
    long tiles = network.superframe().length();
    List<String> causes = new ArrayList<>();
    for (int periodMs :
        streams.stream().mapToInt(StreamSpec::periodMs).distinct().sorted().toArray()) {
      long longer = Arithmetic.lcm(tiles, periodMs / network.tileMs());
      if (longer > tiles) {
        causes.add(Integer.toString(periodMs));
      }
      tiles = longer;
      if (tiles > Limits.MAX_DATA_SUPERFRAME_TILES) {
        throw new InputException(
            "Periods of %s ms make a data superframe of at least %s tiles, and the limit is %s."
                .formatted(String.join(", ", causes), tiles, Limits.MAX_DATA_SUPERFRAME_TILES),
            "Choose periods that divide one another, such as 1, 2, 10 and 20 tiles.");
      }
    }
    return (int) tiles;
  }
}

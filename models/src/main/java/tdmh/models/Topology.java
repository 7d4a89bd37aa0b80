package tdmh.models;

import static tdmh.models.InputException.REQUIRE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.graph.SimpleGraph;
import org.jspecify.annotations.Nullable;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/**
 * Who hears whom. A link at or above {@link #minReliability} is usable; any other, even at 0,
 * carries no stream but still interferes.
 */
public final class Topology {
  public static final double DEFAULT_MIN_RELIABILITY = 0.8;

  private final List<NodeId> nodes;
  private final Map<NodeId, Integer> indices = new HashMap<>();
  private final List<Link> links;
  private final Map<List<NodeId>, Link> linkByEnds;
  private final Map<NodeId, List<Link>> linksByNode = new HashMap<>();
  private final Map<NodeId, Position> positions;
  private final Map<NodeId, NodeSettings> settings;
  private final List<NodeId> gateways;
  private final NodeId master;
  private final double minReliability;

  private Topology(Builder builder) {
    nodes = builder.nodes.stream().sorted().toList();
    for (NodeId node : nodes) {
      indices.put(node, indices.size());
    }
    linkByEnds = new HashMap<>(builder.links);
    links =
        builder.links.values().stream()
            .sorted(Comparator.comparing(Link::a).thenComparing(Link::b))
            .toList();
    for (Link link : links) {
      linksByNode.computeIfAbsent(link.a(), unused -> new ArrayList<>()).add(link);
      linksByNode.computeIfAbsent(link.b(), unused -> new ArrayList<>()).add(link);
    }
    positions = Map.copyOf(builder.positions);
    settings = Map.copyOf(builder.settings);
    gateways = builder.gateways;
    master = builder.master;
    minReliability = builder.minReliability;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts as a copy of this topology. */
  public Builder toBuilder() {
    Builder copy = new Builder().master(master).minReliability(minReliability);
    copy.nodes.addAll(nodes);
    copy.links.putAll(linkByEnds);
    copy.positions.putAll(positions);
    copy.settings.putAll(settings);
    copy.gateways = gateways;
    return copy;
  }

  /** This topology with other links. Its nodes and all else stay. */
  public Topology withLinks(List<Link> others) {
    Builder copy = toBuilder();
    copy.links.clear();
    others.forEach(copy::link);
    return copy.build();
  }

  /** Every node, in the order of {@link NodeId#compareTo}. */
  public List<NodeId> nodes() {
    return nodes;
  }

  /** The node's place in {@link #nodes}, or -1 if it is not in the topology. */
  public int indexOf(NodeId node) {
    return indices.getOrDefault(node, -1);
  }

  public boolean contains(NodeId node) {
    return indices.containsKey(node);
  }

  /** Returns the node, or throws an {@link InputException} that suggests the nearest known name. */
  public NodeId requireNode(NodeId node) {
    if (!contains(node)) {
      List<String> known = nodes.stream().map(NodeId::name).toList();
      throw new InputException(
          "Unknown node " + Spelling.quote(node.name()) + ".",
          (node.isNumber() ? "" : Spelling.didYouMean(node.name(), known))
              + "Use a node of the topology, or add a link for this one.");
    }
    return node;
  }

  /** Every link, usable or not, ordered by its ends. */
  public List<Link> links() {
    return links;
  }

  /** The links at a node, usable or not; none for an unknown node. */
  public List<Link> linksOf(NodeId node) {
    return Collections.unmodifiableList(linksByNode.getOrDefault(node, List.of()));
  }

  /** The link between two nodes, usable or not. */
  public Optional<Link> link(NodeId one, NodeId other) {
    return Optional.ofNullable(linkByEnds.get(ends(one, other)));
  }

  public boolean isUsable(Link link) {
    return link.reliability() >= minReliability;
  }

  public NodeId master() {
    return master;
  }

  public double minReliability() {
    return minReliability;
  }

  public Optional<Position> position(NodeId node) {
    return Optional.ofNullable(positions.get(node));
  }

  /** A node's limits and power; the defaults if none were given. */
  public NodeSettings settings(NodeId node) {
    return settings.getOrDefault(node, NodeSettings.DEFAULTS);
  }

  /**
   * Whether a node's energy counts. It does unless the node is marked as mains-powered, or is the
   * master or a gateway and was given no battery.
   */
  public boolean isBatteryPowered(NodeId node) {
    NodeSettings own = settings(node);
    return own.batteryMah().isPresent() || !(own.mains() || node.equals(master) || isGateway(node));
  }

  /** The nodes that are wired together, in the order given; none if the topology names none. */
  public List<NodeId> gateways() {
    return gateways;
  }

  public boolean isGateway(NodeId node) {
    return gateways.contains(node);
  }

  /**
   * The nodes that can stand for a stream's end: every gateway for a gateway, and else the node.
   */
  public List<NodeId> wiredTo(NodeId end) {
    return isGateway(end) ? gateways : List.of(end);
  }

  /** All links as a read-only graph, built anew on each call. */
  public Graph<NodeId, Link> graph() {
    Graph<NodeId, Link> graph = new SimpleGraph<>(Link.class);
    nodes.forEach(graph::addVertex);
    links.forEach(link -> graph.addEdge(link.a(), link.b(), link));
    return new AsUnmodifiableGraph<>(graph);
  }

  /** Like {@link #graph}, with the usable links only. */
  public Graph<NodeId, Link> usableGraph() {
    return new MaskSubgraph<>(graph(), node -> false, link -> !isUsable(link));
  }

  /** Usable hops from the master to each node that it can reach, nearest first. */
  public Map<NodeId, Integer> hopsFromMaster() {
    Map<NodeId, Integer> hops = new LinkedHashMap<>(Map.of(master, 0));
    Deque<NodeId> frontier = new ArrayDeque<>(List.of(master));
    while (!frontier.isEmpty()) {
      NodeId node = frontier.remove();
      int onward = hops.getOrDefault(node, 0) + 1;
      for (Link link : linksOf(node)) {
        if (isUsable(link) && hops.putIfAbsent(link.other(node), onward) == null) {
          frontier.add(link.other(node));
        }
      }
    }
    return Collections.unmodifiableMap(hops);
  }

  /** The usable hops from the master to the farthest node that it can reach. */
  public int hopDepth() {
    return Collections.max(hopsFromMaster().values());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Topology that
        && nodes.equals(that.nodes)
        && links.equals(that.links)
        && positions.equals(that.positions)
        && settings.equals(that.settings)
        && gateways.equals(that.gateways)
        && master.equals(that.master)
        && minReliability == that.minReliability;
  }

  @Override
  public int hashCode() {
    return Objects.hash(nodes, links, master);
  }

  @Override
  public String toString() {
    return "Topology[master=" + master + ", links=" + links + "]";
  }

  private static List<NodeId> ends(NodeId one, NodeId other) {
    return one.compareTo(other) < 0 ? List.of(one, other) : List.of(other, one);
  }

  /** Collects nodes and links. A link brings its nodes with it. */
  public static final class Builder {
    private final Set<NodeId> nodes = new HashSet<>();
    private final Map<List<NodeId>, Link> links = new HashMap<>();
    private final Map<NodeId, Position> positions = new HashMap<>();
    private final Map<NodeId, NodeSettings> settings = new HashMap<>();
    private List<NodeId> gateways = List.of();
    private NodeId master = NodeId.of(0);
    private double minReliability = DEFAULT_MIN_RELIABILITY;

    private Builder() {}

    public Builder node(NodeId node) {
      nodes.add(node);
      REQUIRE.atMost("nodes", nodes.size(), Limits.MAX_NODES);
      return this;
    }

    public Builder node(NodeId node, Position position) {
      positions.put(node, position);
      return node(node);
    }

    /** Adds the node if it is new, and replaces its settings. */
    public Builder settings(NodeId node, NodeSettings own) {
      if (own.equals(NodeSettings.DEFAULTS)) {
        settings.remove(node);
      } else {
        settings.put(node, own);
      }
      return node(node);
    }

    /** Replaces the gateways, which must be nodes of the topology once it is built. */
    public Builder gateways(List<NodeId> wired) {
      REQUIRE.between("The number of gateways", wired.size(), 0, Limits.MAX_GATEWAYS);
      if (new HashSet<>(wired).size() < wired.size()) {
        throw new InputException("A gateway is listed twice.", "List each gateway once.");
      }
      gateways = List.copyOf(wired);
      return this;
    }

    /** Adds a link. Repeating one is harmless, unless the reliabilities differ. */
    public Builder link(Link link) {
      Link earlier = links.putIfAbsent(List.of(link.a(), link.b()), link);
      if (earlier != null && earlier.reliability() != link.reliability()) {
        throw new InputException(
            "Link %s is listed twice, with reliabilities %s and %s."
                .formatted(link, earlier.reliability(), link.reliability()),
            "Links are undirected: list it once, with the reliability of its worse direction.");
      }
      REQUIRE.atMost("links", links.size(), Limits.MAX_LINKS);
      return node(link.a()).node(link.b());
    }

    public Builder link(int one, int other, double reliability) {
      return link(new Link(NodeId.of(one), NodeId.of(other), reliability));
    }

    /** Removes a link if it is there. Its nodes stay. */
    public Builder removeLink(NodeId one, NodeId other) {
      links.remove(ends(one, other));
      return this;
    }

    public Builder master(NodeId node) {
      master = node;
      return this;
    }

    public Builder minReliability(double reliability) {
      minReliability = REQUIRE.probability("minReliability", reliability);
      return this;
    }

    /** The topology; its master must be one of its nodes. */
    public Topology build() {
      if (nodes.isEmpty()) {
        throw new InputException(
            "The topology has no nodes.", "List its links, such as [[0, 1], [1, 2]].");
      }
      if (!nodes.contains(master)) {
        throw new InputException(
            "The master, node " + master + ", is not in the topology.",
            "Set \"master\" to one of its nodes, such as " + Collections.min(nodes) + ".");
      }
      Topology topology = new Topology(this);
      gateways.forEach(topology::requireNode);
      return topology;
    }
  }
}

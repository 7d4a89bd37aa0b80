package tdmh.models.internal.importing;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.models.internal.format.NodeNames;
import tdmh.support.Spelling;

/** Turns a survey into a topology, and warns of what in it may surprise. */
public final class TopologyAssembly {
  private static final Pattern MASTER_NAME =
      Pattern.compile("(?i)master|gateway|gw|root|sink|coordinator");

  private TopologyAssembly() {}

  public static Topology topology(
      Survey survey, ImportSettings options, Consumer<String> warnings) {
    if (survey.nodes.isEmpty()) {
      throw new InputException(
          "The file holds no nodes or links.", "Check that it was saved in full.");
    }
    if (options.channelChoice().explicit() && !survey.hasChannels() && !survey.channels.expected) {
      warnings.accept(
          "It records no channels, so its links are taken to hold on every chosen one.");
    }
    options.networkChannel.ifPresent(
        channel -> survey.channels.warnIfMeasuredElsewhere(channel, warnings));
    DistanceLinks.apply(survey, options, warnings);
    applyDirections(survey, options, warnings);
    NodeNames.warnOfSlips(
        survey.nodes, node -> survey.mentions.getOrDefault(node, 0) == 1, warnings);
    NodeNames.warnOfLetterCase(survey.nodes, warnings);
    Topology.Builder builder =
        Topology.builder()
            .minReliability(
                options.minReliability.orElse(
                    survey.minReliability.orElse(Topology.DEFAULT_MIN_RELIABILITY)));
    survey.nodes.forEach(builder::node);
    survey.positions.forEach(builder::node);
    survey.settings.forEach(builder::settings);
    builder.gateways(survey.gateways);
    survey.links().forEach(builder::link);
    Topology draft = builder.master(survey.nodes.get(0)).build();
    survey.channels.warnOfAssumedLinks(survey, draft, warnings);
    NodeId master =
        options
            .master
            .map(node -> NodeNames.resolve(draft, node))
            .or(() -> survey.master.filter(draft::contains))
            .orElseGet(() -> likelyMaster(draft, warnings));
    return master.equals(draft.master()) ? draft : builder.master(master).build();
  }

  private static void applyDirections(
      Survey survey, ImportSettings options, Consumer<String> warnings) {
    if (survey.directions == Directions.UNDIRECTED) {
      return;
    }
    long oneWay = survey.unanswered();
    long pairs = (survey.listedDirections().size() + oneWay) / 2;
    survey.describe(options.symmetric ? "taken as symmetric" : "directed");
    if (options.symmetric) {
      survey.directions = Directions.SYMMETRIC;
    } else if (2 * oneWay > pairs) {
      warnings.accept(
          "%s of %s are reported in one direction only, so they are not usable. If the other"
                  .formatted(oneWay, Spelling.count(pairs, "link"))
              + " direction was not measured, use --symmetric (in a problem, symmetric: true).");
    }
  }

  /**
   * Node 0, or else a node called gateway, root or the like, the lowest number, or the best
   * connected.
   */
  private static NodeId likelyMaster(Topology topology, Consumer<String> warnings) {
    NodeId first = topology.nodes().get(0);
    if (first.equals(NodeId.of(0))) {
      return first;
    }
    ToLongFunction<NodeId> usableLinks =
        node -> topology.linksOf(node).stream().filter(topology::isUsable).count();
    NodeId master =
        topology.nodes().stream()
            .filter(node -> MASTER_NAME.matcher(node.name()).matches())
            .findFirst()
            .or(() -> Optional.of(first).filter(NodeId::isNumber))
            .or(() -> topology.nodes().stream().max(Comparator.comparingLong(usableLinks)))
            .orElse(first);
    warnings.accept(
        "There is no node 0, so node %s is the master. Choose another with --master (in a problem,"
                .formatted(master)
            + " master).");
    return master;
  }
}

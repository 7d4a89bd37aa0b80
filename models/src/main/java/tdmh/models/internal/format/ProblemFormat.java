package tdmh.models.internal.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Spelling;
import tdmh.support.json.Documents;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** A problem's document, with the files that it names. */
public final class ProblemFormat {
  private static final int FORMAT = 1;

  /** Reads the file that a problem's {@code topology} section names. */
  public interface TopologyLoader {
    Topology load(Path file, Value section, NetworkConfig network);
  }

  private final Problem problem;
  private final List<Path> files = new ArrayList<>();

  /**
   * Reads the problem; the files that it names are found from the folder of {@code file}. See
   * {@link StreamSpec#orMinDelivery} for the default, of which 0 is none.
   */
  public ProblemFormat(
      Value document,
      Path file,
      TopologyLoader loader,
      double defaultMinDelivery,
      Consumer<String> warnings) {
    Documents.requireFormat(document, FORMAT);
    document.requireFields("format", "network", "topology", "streams", "chains", "$schema");
    NetworkConfig network = network(document);
    Topology topology = topology(document.required("topology"), network, file, loader, warnings);
    Problem idle =
        document
            .optional("network")
            .orElse(document)
            .locate(() -> new Problem(network, topology, List.of()));
    Problem loaded =
        document
            .read(
                "streams",
                streams -> withStreams(idle, streams, file, defaultMinDelivery, warnings))
            .orElse(idle);
    problem =
        document
            .read("chains", chains -> ChainFormat.addAll(chains, loaded, warnings))
            .orElse(loaded);
    if (document.required("topology").optional("file").isEmpty()) {
      warnOfSlips(problem, warning -> warnings.accept(file + ": " + warning));
    }
  }

  public Problem problem() {
    return problem;
  }

  /** The problem as a document, with its links inline. */
  public static Map<String, Object> write(Problem problem) {
    return JsonText.object(
        "format",
        FORMAT,
        "network",
        NetworkFormat.write(problem.network()),
        "topology",
        TopologyFormat.write(problem.topology()),
        "streams",
        problem.streams().stream().map(StreamFormat::write).toList(),
        "chains",
        Optional.of(problem.chains().stream().map(ChainFormat::write).toList())
            .filter(chains -> !chains.isEmpty()));
  }

  /** The files of its topology and its streams, where it names any. */
  public List<Path> files() {
    return List.copyOf(files);
  }

  /**
   * The channels that are taken from a topology's file are the network's, unless it lists its own.
   */
  private static NetworkConfig network(Value document) {
    NetworkConfig network =
        document.read("network", NetworkFormat::read).orElseGet(NetworkConfig::defaults);
    return document
        .required("topology")
        .optional("channels")
        .filter(
            list ->
                network.givenChannels().isEmpty()
                    && document.required("topology").optional("file").isPresent())
        .map(
            list ->
                list.locate(
                    () ->
                        network.toBuilder()
                            .channels(ImportFormat.channels(ImportFormat.text(list)))
                            .build()))
        .orElse(network);
  }

  private Path fileOf(Value section, Path document) {
    Path found = section.required("file").existingFile(document);
    files.add(found);
    return found;
  }

  private Topology topology(
      Value section,
      NetworkConfig network,
      Path file,
      TopologyLoader loader,
      Consumer<String> warnings) {
    if (section.optional("file").isPresent()) {
      Topology recorded = loader.load(fileOf(section, file), section, network);
      Topology extended = TopologyFormat.extend(recorded, section);
      warnOfStrangers(
          extended,
          node -> !recorded.contains(node),
          "is not in the topology's file, so it has no links",
          section,
          warnings);
      return extended;
    }
    Topology topology = TopologyFormat.read(section);
    NodeNames.warnOfLetterCase(topology.nodes(), warning -> warnings.accept(file + ": " + warning));
    warnOfStrangers(
        topology,
        node ->
            topology.linksOf(node).isEmpty()
                && !topology.settings(node).equals(NodeSettings.DEFAULTS),
        "has settings, but no links",
        section,
        warnings);
    return topology;
  }

  /** A mistyped id makes a new node, and leaves the one that was meant without its limits. */
  private static void warnOfStrangers(
      Topology topology,
      Predicate<NodeId> isStranger,
      String why,
      Value section,
      Consumer<String> warnings) {
    List<String> known =
        topology.nodes().stream().filter(isStranger.negate()).map(NodeId::name).toList();
    for (NodeId node : topology.nodes().stream().filter(isStranger).toList()) {
      warnings.accept(
          "%s: Node %s %s. %s"
              .formatted(
                  section.required("nodes").place(),
                  Spelling.quote(node.name()),
                  why,
                  node.isNumber() ? "" : Spelling.didYouMean(node.name(), known))
              .strip());
    }
  }

  /** A node with one link and no part in the plant may be a slip, which hides that link. */
  private static void warnOfSlips(Problem problem, Consumer<String> warnings) {
    Topology topology = problem.topology();
    Set<NodeId> named = new HashSet<>(topology.gateways());
    named.add(topology.master());
    for (StreamSpec stream : problem.streams()) {
      named.add(stream.src());
      named.addAll(stream.destinations());
    }
    NodeNames.warnOfSlips(
        topology.nodes(),
        node ->
            topology.linksOf(node).size() == 1
                && !named.contains(node)
                && topology.position(node).isEmpty()
                && topology.settings(node).equals(NodeSettings.DEFAULTS),
        warnings);
  }

  private Problem withStreams(
      Problem idle,
      Value section,
      Path file,
      double defaultMinDelivery,
      Consumer<String> warnings) {
    if (section.isObject() && section.optional("file").isPresent()) {
      return StreamTable.read(
          fileOf(section.requireFields("file", "sheet"), file),
          section.read("sheet", Value::text),
          idle,
          defaultMinDelivery,
          warnings);
    }
    return idle.withStreams(StreamFormat.readAll(section, idle, defaultMinDelivery));
  }
}

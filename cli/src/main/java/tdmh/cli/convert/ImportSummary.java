package tdmh.cli.convert;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.models.io.Recording;
import tdmh.models.io.Trace;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.input.Durations;
import tdmh.support.input.Excerpt;
import tdmh.support.input.Numbers;
import tdmh.support.json.JsonText;

/** What an import found, for people and for programs. */
final class ImportSummary {
  private static final int MOST_LISTED = 12;
  private static final int MOST_CHANNELS_SUGGESTED = 4;

  /** A channel is suggested only if it has this share of the best one's usable links. */
  private static final double LEAST_SHARE_OF_BEST = 0.8;

  private final Recording recording;
  private final Problem problem;
  private final Topology topology;
  private final Optional<Trace> safeOver;
  private final long usable;
  private final Map<Integer, Integer> usableByChannel;
  private final List<NodeId> unreachable;

  /** {@code safeOver} is the trace of which the topology is the safe one, if it is. */
  ImportSummary(Recording recording, Problem problem, Optional<Trace> safeOver) {
    this.recording = recording;
    this.problem = problem;
    this.safeOver = safeOver;
    topology = problem.topology();
    usable = topology.links().stream().filter(topology::isUsable).count();
    usableByChannel = recording.usableLinksByChannel();
    Set<NodeId> reached = topology.hopsFromMaster().keySet();
    unreachable = topology.nodes().stream().filter(node -> !reached.contains(node)).toList();
  }

  String text(Path file) {
    List<String> lines = new ArrayList<>();
    lines.add("Read " + file + ": " + recording.description() + ".");
    safeOver.ifPresent(
        trace ->
            lines.add(
                "Each link is at its worst of %s over %s."
                    .formatted(
                        Spelling.count(trace.windows().size(), "window"),
                        Durations.format(trace.duration()))));
    lines.add(
        Spelling.count(topology.nodes().size(), "node")
            + "; the master is "
            + topology.master()
            + ".");
    lines.add(
        "%s: %s usable, %s weak (below %s; they only interfere)."
            .formatted(
                Spelling.count(topology.links().size(), "link"),
                usable,
                topology.links().size() - usable,
                Numbers.plain(topology.minReliability())));
    lines.add(
        Spelling.count(recording.oneWayLinks().size(), "link")
            + " heard in one direction only"
            + list(recording.oneWayLinks()));
    lines.add(
        Spelling.count(unreachable.size(), "node")
            + " cannot reach the master"
            + list(unreachable));
    lines.add(
        problem.network().mac() == Mac.TSCH
            ? "Hop depth " + topology.hopDepth() + "."
            : "Hop depth %s; maxHops is %s and the tile %s ms."
                .formatted(
                    topology.hopDepth(), problem.network().maxHops(), problem.network().tileMs()));
    if (usableByChannel.size() > 1) {
      lines.add(
          "Usable links by channel, best first"
              + list(
                  usableByChannel.entrySet().stream()
                      .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                      .toList()));
    }
    if (bestChannels().size() > 1) {
      lines.add(
          "To hop over the best, use --channels "
              + bestChannels().stream().map(String::valueOf).collect(Collectors.joining(","))
              + ".");
    }
    lines.add(
        problem.streams().isEmpty()
            ? "No streams: add them to the problem, or import again with --streams."
            : Spelling.count(problem.streams().size(), "stream") + ".");
    return String.join("\n  ", lines) + "\n";
  }

  String json() {
    return JsonText.document(
        JsonText.object(
            "source", recording.description(),
            "nodes", topology.nodes().size(),
            "master", topology.master(),
            "usableLinks", usable,
            "weakLinks", topology.links().size() - usable,
            "oneWayLinks",
                recording.oneWayLinks().stream().map(link -> List.of(link.a(), link.b())).toList(),
            "unreachable", unreachable,
            "hopDepth", topology.hopDepth(),
            "bestChannels", Optional.of(bestChannels()).filter(best -> !best.isEmpty()),
            "streams", problem.streams().size()));
  }

  private List<Integer> bestChannels() {
    int best = usableByChannel.values().stream().findFirst().orElse(0);
    return usableByChannel.entrySet().stream()
        .filter(entry -> entry.getValue() > 0 && entry.getValue() >= LEAST_SHARE_OF_BEST * best)
        .map(Map.Entry::getKey)
        .filter(Limits::isChannel)
        .limit(MOST_CHANNELS_SUGGESTED)
        .sorted()
        .toList();
  }

  private static String list(List<?> items) {
    return items.isEmpty() ? "." : ": " + Excerpt.of(items, MOST_LISTED) + ".";
  }
}

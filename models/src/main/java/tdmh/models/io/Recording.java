package tdmh.models.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tdmh.models.Link;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.Topology;
import tdmh.models.internal.importing.ImportSettings;
import tdmh.models.internal.importing.NetworkFit;
import tdmh.models.internal.importing.Survey;
import tdmh.models.internal.importing.TopologyAssembly;
import tdmh.support.Limits;
import tdmh.support.input.Places;

/** What a site survey, a trace or a log holds. {@link TopologyFiles#read} makes one. */
public final class Recording {
  private final String file;
  private final Survey survey;
  private final ImportSettings options;
  private final Topology topology;
  private final List<Link> oneWayLinks;
  private final Consumer<String> warnings;
  private @Nullable Trace trace;

  Recording(String file, Survey survey, ImportSettings options, Consumer<String> warnings) {
    this.file = file;
    this.survey = survey;
    this.options = options;
    this.warnings = warnings;
    Topology overall = TopologyAssembly.topology(survey, options, this::warn);
    trace = options.safe ? traceOver(overall).orElse(null) : null;
    if (options.safe && trace == null) {
      warn("It records no times, so its safe topology is its only one.");
    }
    topology = trace == null ? overall : trace.safeTopology();
    oneWayLinks = survey.oneWayLinks();
  }

  /** The format and how it was read, for people. */
  public String description() {
    return survey.description();
  }

  /**
   * For a trace the mean over time, and for a log its last state, unless the safe one was asked.
   */
  public Topology topology() {
    return topology;
  }

  /** The links that were heard in one direction only. */
  public List<Link> oneWayLinks() {
    return oneWayLinks;
  }

  /** The windows, if the file records time. The first call may read the file again. */
  public synchronized Optional<Trace> trace() {
    if (trace == null) {
      trace = traceOver(topology).orElse(null);
    }
    return Optional.ofNullable(trace);
  }

  /**
   * The file's own settings where it has any; otherwise ones that suit the topology's depth. The
   * MAC is that of the options, and the channels are those that were chosen or the file's only one.
   */
  public NetworkConfig network() {
    NetworkConfig base =
        survey
            .network()
            .orElseGet(
                () -> NetworkFit.of(topology, survey, options.mac.orElse(Mac.TDMH), this::warn));
    NetworkConfig.Builder network = base.toBuilder();
    options.mac.ifPresent(network::mac);
    if (!options.channels.isEmpty()) {
      network.channels(options.channels);
    } else {
      (options.channel.isPresent() ? options.channel : survey.onlyChannel())
          .ifPresent(channel -> setChannel(network, base, channel));
    }
    return Places.at(file, network::build);
  }

  private void setChannel(NetworkConfig.Builder network, NetworkConfig base, int channel) {
    if (!Limits.isChannel(channel)) {
      warn(
          "Channel %s is not from %s to %s, so the network stays on %s. Set network.channel in the problem."
              .formatted(channel, Limits.FIRST_CHANNEL, Limits.LAST_CHANNEL, base.channels()));
    } else if (base.givenChannels().isEmpty()) {
      network.protocol(base.protocol().withChannel(channel));
    } else {
      network.channels(List.of(channel));
    }
  }

  /** How many links are usable on each channel that the file names, best channel first. */
  public Map<Integer, Integer> usableLinksByChannel() {
    Map<Integer, Integer> counts = new LinkedHashMap<>();
    survey.linksByChannel().entrySet().stream()
        .map(
            entry ->
                Map.entry(
                    entry.getKey(),
                    (int) entry.getValue().stream().filter(topology::isUsable).count()))
        .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
        .forEachOrdered(entry -> counts.put(entry.getKey(), entry.getValue()));
    return Collections.unmodifiableMap(counts);
  }

  /** The topology with the file's streams, if it has any, under the given settings. */
  public Problem problem(NetworkConfig network) {
    return Places.at(
        file,
        () ->
            new Problem(
                network,
                topology,
                survey.streams(network).stream()
                    .map(stream -> stream.orMinDelivery(options.minDelivery))
                    .toList(),
                survey.chains()));
  }

  /** The last schedule of a master's log. */
  public Optional<Schedule> schedule() {
    return survey.schedule();
  }

  private Optional<Trace> traceOver(Topology overall) {
    return survey
        .timeline()
        .map(
            timeline ->
                new Trace(
                    timeline.bounds(),
                    window -> overall.withLinks(timeline.links().apply(window)),
                    timeline.startDate()));
  }

  private void warn(String message) {
    warnings.accept(file + ": " + message);
  }
}

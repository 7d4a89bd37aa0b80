package tdmh.report;

import static tdmh.report.page.Markup.tag;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import tdmh.mac.OutboundStream;
import tdmh.mac.sim.RadioProfile;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.Sample;
import tdmh.mac.sim.SimulationResult.StreamResult;
import tdmh.report.drawing.Pictures;
import tdmh.report.page.Page;
import tdmh.report.page.Plot;
import tdmh.report.page.Tone;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;
import tdmh.verifier.flat.TransmissionIndex;

/** A simulation's result as a page, with plots over time. */
public record SimulationPage(
    Path problemFile, SimulationResult result, RadioProfile radio, long seed, boolean lossless) {
  private static final int MOST_EVENTS = 500;
  private static final int MOST_MARKED_EVENTS = 40;

  public String render() {
    SimulationSheets sheets = new SimulationSheets(result);
    Page page = new Page("Simulation report", problemFile);
    banner(page);
    tiles(page);
    int events = result.recoveries().size();
    page.section(
        "time",
        "Over time",
        page.plots(plots(result)),
        Page.note(
            (events > 0 && events <= MOST_MARKED_EVENTS ? "Upright dashes mark the events. " : "")
                + "Point at a plot to read it, drag to zoom, and double-click to zoom out."));
    if (events > 0) {
      page.section(
          "events",
          "Events",
          sheets.events(MOST_EVENTS).html("Events"),
          Page.remainder(MOST_EVENTS, events, "--json"));
    }
    if (!result.streams().isEmpty()) {
      page.section(
          "streams",
          "Streams",
          sheets.streams().html("Streams"),
          Page.note(
              "Packets count from the time that a stream was established. The expected delivery is that of its last paths over the last links, with loss."));
    }
    if (result.streams().stream().anyMatch(stream -> !stream.destinations().isEmpty())) {
      page.section(
          "multicast",
          "Multicast",
          sheets.destinations().html("Destinations"),
          Page.note("The table of streams shows each stream's worst destination."));
    }
    if (!result.chains().isEmpty()) {
      page.section(
          "chains",
          "Chains",
          sheets.chains().html("Chains"),
          Page.note(
              "A reading counts as delivered once it has passed through every stream of its chain."));
    }
    page.section("nodes", "Nodes", sheets.nodes().html("Nodes"));
    Pictures pictures =
        new Pictures(
            result.view(),
            result.schedule(),
            TransmissionIndex.of(result.view(), result.schedule()),
            List.of(),
            0);
    page.section("schedule", "The master's last view", pictures.html(page));
    return page.render();
  }

  private void banner(Page page) {
    long waiting =
        result.streams().stream()
            .filter(
                stream ->
                    stream.state() != OutboundStream.State.ESTABLISHED
                        && stream.state() != OutboundStream.State.CLOSED)
            .count();
    long outOfSync = result.nodes().stream().filter(node -> node.hop().isEmpty()).count();
    page.banner(
        result.collisions()
                    + result.faultyPackets()
                    + result.security().forgedPackets()
                    + result.security().reusedNonces()
                > 0
            ? Tone.BAD
            : result.settled() && waiting + outOfSync == 0 ? Tone.GOOD : Tone.CAUTION,
        (result.settled()
                ? "The network ended settled, with "
                : "The network ended unsettled, with ")
            + (result.collisions() == 0
                ? "no collision"
                : Spelling.count(result.collisions(), "collision"))
            + (result.faultyPackets() == 0
                ? ""
                : ", " + Spelling.count(result.faultyPackets(), "faulty packet"))
            + (result.security().strangerFrames() == 0
                ? ""
                : ", "
                    + Spelling.count(result.security().forgedPackets(), "forged packet")
                    + " delivered")
            + (result.security().reusedNonces() == 0
                ? ""
                : ", " + Spelling.count(result.security().reusedNonces(), "nonce") + " used twice")
            + (waiting == 0 ? "" : ", " + Spelling.count(waiting, "stream") + " not established")
            + (outOfSync == 0 ? "" : ", " + Spelling.count(outOfSync, "node") + " out of sync"),
        tag(
            "p",
            "One run of %s s with seed %s, %s random loss. It is a sample, not a proof."
                .formatted(
                    Numbers.plain(result.durationSeconds()), seed, lossless ? "without" : "with")),
        result.warnings().stream().map(warning -> tag("p", Tone.CAUTION.label(warning))).toList());
  }

  private void tiles(Page page) {
    long sent = result.streams().stream().mapToLong(StreamResult::sent).sum();
    long delivered = result.streams().stream().mapToLong(StreamResult::delivered).sum();
    Optional<SimulationResult.NodeResult> firstFlat =
        result.nodes().stream()
            .filter(node -> node.batteryDays().isPresent())
            .min(Comparator.comparingDouble(node -> node.batteryDays().getAsDouble()));
    page.tiles(
        Page.tile(
            "In sync",
            SimulationSheets.when(0, result.syncSeconds()),
            "error at most " + result.maxSyncErrorNs() + " ns"),
        Page.tile(
            "Formed",
            SimulationSheets.when(1, result.formationSeconds()),
            "the master knew the links"),
        Page.tile(
            "Packets delivered",
            SimulationSheets.percent(delivered, sent),
            delivered + " of " + sent),
        Page.tile("Schedules", result.schedules(), "took effect"),
        Page.tile(
            "Shortest battery life",
            firstFlat
                .map(node -> Units.fixed(node.batteryDays().getAsDouble(), 1) + " days")
                .orElse(Units.NONE),
            firstFlat.map(
                node ->
                    "node "
                        + node.id()
                        + " in sync, on "
                        + Numbers.plain(
                            result
                                .view()
                                .topology()
                                .settings(node.id())
                                .batteryMah()
                                .orElse(radio.batteryMah()))
                        + " mAh")));
  }

  private static List<Plot> plots(SimulationResult result) {
    List<Sample> series = result.series();
    List<Double> events =
        result.recoveries().size() > MOST_MARKED_EVENTS
            ? List.of()
            : result.recoveries().stream().map(recovery -> recovery.event().seconds()).toList();
    List<Double> times = levels(series, Sample::seconds);
    Function<String, Plot> plot = title -> new Plot(title, times).events(events);
    return List.of(
        plot.apply("Nodes and streams")
            .line("Nodes in sync", levels(series, Sample::synchronisedNodes))
            .line("Streams established", levels(series, Sample::establishedStreams)),
        plot.apply("Links that the master knows").line("Links", levels(series, Sample::knownLinks)),
        plot.apply("Packets a second")
            .line("Sent", rates(series, Sample::sent))
            .line("Delivered", rates(series, Sample::delivered)),
        plot.apply("Losses so far")
            .line(
                "Packets lost or on their way",
                levels(series, sample -> (double) (sample.sent() - sample.delivered())))
            .line("Collisions", levels(series, sample -> (double) sample.collisions())),
        plot.apply("Worst sync error, in ns")
            .line("Error", levels(series, sample -> (double) sample.syncErrorNs())));
  }

  private static List<Double> levels(List<Sample> series, ToDoubleFunction<Sample> level) {
    return series.stream().mapToDouble(level).boxed().toList();
  }

  /** A total's growth from each sample to the next. The last sample repeats the one before. */
  private static List<Double> rates(List<Sample> series, ToLongFunction<Sample> total) {
    List<Double> rates = new ArrayList<>();
    for (int i = 1; i < series.size(); i++) {
      double growth =
          (double) (total.applyAsLong(series.get(i)) - total.applyAsLong(series.get(i - 1)));
      rates.add(
          Math.rint(100 * growth / (series.get(i).seconds() - series.get(i - 1).seconds())) / 100);
    }
    if (!series.isEmpty()) {
      rates.add(rates.isEmpty() ? Double.NaN : rates.get(rates.size() - 1));
    }
    return rates;
  }
}

package tdmh.benchmarks.mac;

import static tdmh.benchmarks.mac.MacBenchmarks.headings;
import static tdmh.benchmarks.mac.MacBenchmarks.row;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import tdmh.mac.Planning;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.Redundancy;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.solver.AutoScheduler;

/** The paper's figures for control overhead and current, and its table of delivery. */
final class PaperCampaigns {
  private PaperCampaigns() {}

  /** Slots left for data. */
  @Command(
      name = "overhead",
      description = "The share of slots left for data, by tile, hops and uplink frames.")
  static final class Overhead implements Runnable {
    private static final int[] TILES_MS = {50, 100, 200, 500, 1_000};

    @Override
    public void run() {
      headings(
          Stream.concat(
                  Stream.of("maxHops", "uplinkFrames"),
                  Arrays.stream(TILES_MS).mapToObj(ms -> ms + " ms"))
              .toArray(String[]::new));
      for (int hops : new int[] {1, 3, 7, 10}) {
        for (int frames : new int[] {1, 3}) {
          row(
              Stream.concat(
                      Stream.of(hops, frames),
                      Arrays.stream(TILES_MS).mapToObj(ms -> share(ms, hops, frames)))
                  .toArray());
        }
      }
    }

    private static String share(int tileMs, int hops, int frames) {
      try {
        NetworkConfig network =
            NetworkConfig.builder().tileMs(tileMs).maxHops(hops).uplinkFrames(frames).build();
        double control = network.downlinkSlots() + network.uplinkSlots();
        return "%.1f%%".formatted(100 - 100 * control / (2 * network.slotsPerTile()));
      } catch (InputException floodDoesNotFit) {
        return "-";
      }
    }
  }

  /** Mean current. */
  @Command(
      name = "current",
      description = "A node's current, by tile, connectivity and the data slots that it uses.")
  static final class Current implements Runnable {
    private static final int NODES = 11;
    private static final int PERIOD_TILES = 10;
    private static final NodeId MEASURED = NodeId.of(1);

    @Override
    public void run() {
      headings("Tile", "Uplinks overheard", "0% of data slots", "10%", "50%");
      for (int tileMs : new int[] {50, 100, 1_000}) {
        for (int neighbours : new int[] {1, NODES - 2}) {
          row(
              tileMs + " ms",
              100 * neighbours / (NODES - 1) + "%",
              current(tileMs, neighbours, 0),
              current(tileMs, neighbours, 0.1),
              current(tileMs, neighbours, 0.5));
        }
      }
    }

    /** Node 1 hears the master and some others, and sends and receives full frames by turns. */
    private static String current(int tileMs, int neighbours, double load) {
      NetworkConfig network =
          NetworkConfig.builder()
              .tileMs(tileMs)
              .maxNodes(NODES)
              .maxHops(3)
              .protocol(ProtocolSettings.defaults().withProfile(ProtocolSettings.Profile.PAPER))
              .build();
      Topology.Builder topology = Topology.builder().link(0, 1, 1);
      IntStream.range(0, neighbours)
          .forEach(other -> topology.link(1, 2 + other, 1).link(0, 2 + other, 1));
      int[] free =
          IntStream.range(0, PERIOD_TILES * network.slotsPerTile())
              .filter(slot -> !network.isControlSlot(slot))
              .toArray();
      List<StreamSpec> specs = new ArrayList<>();
      List<ScheduledStream> streams = new ArrayList<>();
      for (int used = 0; used < Math.round(load * free.length); used++) {
        Hop hop = Hop.of(used % 2, 1 - used % 2, free[used]);
        specs.add(StreamSpec.of("s" + used, hop.tx(), hop.rx(), PERIOD_TILES * tileMs));
        streams.add(new ScheduledStream("s" + used, List.of(List.of(hop))));
      }
      SimulationResult result =
          new Simulation(
                  new Problem(network, topology.build(), specs),
                  Planning.fixed(Schedule.of(streams, List.of())))
              .duration(Duration.ofMillis(100_000L * tileMs))
              .run();
      SimulationResult.NodeResult node =
          result.nodes().get(result.view().topology().indexOf(MEASURED));
      return "%.2f mA".formatted(node.steadyCurrentMa().orElseThrow());
    }
  }

  /** Delivery in the office deployment. */
  @Command(
      name = "delivery",
      description = "A day of the paper's three streams, with and without redundancy.")
  static final class Delivery implements Runnable {
    @Override
    public void run() {
      Problem office =
          MacBenchmarks.read(MacBenchmarks.root().resolve("models/examples/rtss-2018.yaml"));
      headings("Stream", "Redundancy", "Sent", "Delivered", "Calculated", "Standard errors off");
      for (Redundancy redundancy :
          List.of(Redundancy.NONE, Redundancy.DOUBLE, Redundancy.DOUBLE_SPATIAL)) {
        Problem problem =
            office.withStreams(
                office.streams().stream().map(it -> it.withRedundancy(redundancy)).toList());
        Schedule schedule = new AutoScheduler().schedule(problem, MacBenchmarks.MASTERS_OPTIONS);
        SimulationResult result =
            new Simulation(problem, Planning.fixed(schedule)).duration(Duration.ofDays(1)).run();
        for (SimulationResult.StreamResult stream : result.streams()) {
          double exact = stream.expectedDelivery().orElseThrow();
          double seen = (double) stream.delivered() / stream.sent();

          double off =
              seen == exact ? 0 : (seen - exact) / Math.sqrt(exact * (1 - exact) / stream.sent());
          row(
              stream.id(),
              redundancy,
              stream.sent(),
              percent(seen),
              percent(exact),
              "%.1f".formatted(off));
        }
      }
    }

    private static String percent(double share) {
      return "%.3f%%".formatted(100 * share);
    }
  }
}

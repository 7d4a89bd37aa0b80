package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SlotTable;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.testing.TestFiles;
import tdmh.support.files.CsvText;

/** Round trips of random problems, and random damage to every format. */
class FormatPropertiesTest {
  private static final List<String> NAME_PARTS =
      List.of(
          "a", "7", "007", "=", "+", "@", "'", "\"", "\\", ",", ";", " x", "<b>", "&amp;", "#",
          "//", "{", "]", "é", "水", "node", "--", "%", "n", "u");
  private static final List<String> JUNK =
      List.of(
          "",
          "\"",
          ",",
          "\n",
          "{",
          "}",
          "[",
          "]",
          "<",
          ">",
          "-",
          "\0",
          "99999999999999999999",
          "1e999",
          "-1",
          " ",
          "\\",
          "&",
          "é",
          "#",
          ";",
          ":",
          "*",
          "/*");

  /** A line; or an edge of DOT, by its ends; or a fault that is the whole file's. */
  private static final Pattern PLACE =
      Pattern.compile("input:(\\d| edge \"| The file (is empty|holds no nodes))");

  private Path folder;
  private Samples samples;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("formats");
    samples = new Samples(folder);
  }

  @AfterProperty
  void removeFolder() throws IOException {
    Files.deleteIfExists(folder.resolve("input"));
    Files.delete(folder);
  }

  @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
  void aProblemSurvivesEveryFormatThatIsWritten(@ForAll long seed) {
    Problem problem = problem(new SplittableRandom(seed));
    Topology topology = problem.topology();

    assertThat(ProblemFiles.parse(ProblemFiles.toJson(problem))).isEqualTo(problem);
    assertThat(samples.read(TopologyFiles.toDot(topology)).topology()).isEqualTo(topology);
    assertThat(samples.read(TopologyFiles.toGraphMl(topology)).topology()).isEqualTo(topology);
    String table =
        CsvText.of(
            List.of("a", "b", "reliability"),
            topology.links().stream().map(link -> List.of(link.a(), link.b(), link.reliability())));
    assertThat(samples.read(table).topology().links()).isEqualTo(topology.links());

    Topology simulated = samples.read(TopologyFiles.toNed(problem, warning -> {})).topology();
    assertThat(simulated.nodes()).isEqualTo(topology.nodes());
    assertThat(simulated.master()).isEqualTo(topology.master());
    assertThat(simulated.links())
        .isEqualTo(
            topology.links().stream()
                .filter(topology::isUsable)
                .map(link -> new Link(link.a(), link.b(), 1))
                .toList());
  }

  @Property(tries = 60, seed = "2", shrinking = ShrinkingMode.OFF)
  void aScheduleSurvivesJsonAndTheSlotTable(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem = problem(random);
    StreamSpec stream = problem.streams().get(0);
    Hop hop = new Hop(stream.src(), stream.dst(), random.nextInt(500));
    Schedule schedule =
        Schedule.of(
            List.of(new ScheduledStream(stream.id(), List.of(List.of(hop)))),
            List.of(Rejection.of(name(random), name(random))));
    int period = problem.network().periodSlots(stream.periodMs());

    assertThat(ScheduleFiles.parse(ScheduleFiles.toJson(schedule))).isEqualTo(schedule);
    Path table =
        samples.write(SlotTableFiles.toCsv(problem, schedule).getBytes(StandardCharsets.UTF_8));
    assertThat(SlotTableFiles.read(table, warning -> {}).rows())
        .isEqualTo(
            IntStream.range(0, problem.dataSuperframeSlots())
                .filter(slot -> (slot - hop.slot()) % period == 0)
                .mapToObj(slot -> new SlotTable.Row(slot, hop.tx(), hop.rx(), stream.id(), "0"))
                .toList());
  }

  @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
  void aDamagedFileIsReadOrRefusedWithAPlace(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    for (String name : Samples.NAMES) {
      readDamaged(
          Samples.text(name),
          random,
          file -> {
            Recording recording = TopologyFiles.read(file, ImportOptions.defaults(), warning -> {});
            recording.problem(recording.network());
            recording.trace().ifPresent(Trace::safeTopology);
          });
    }
    readDamaged(
        Files.readString(TestFiles.example("plant.yaml")),
        random,
        file -> ProblemFiles.read(file, warning -> {}));
    readDamaged(
        ProblemFiles.toJson(problem(random)),
        random,
        file -> ProblemFiles.read(file, warning -> {}));
    readDamaged(
        "{\"streams\": [{\"id\": \"a\", \"paths\": [[{\"tx\": 1, \"rx\": 0, \"slot\": 6}]]}]}",
        random,
        file -> ScheduleFiles.read(file, warning -> {}));
    readDamaged(
        "slot,tx,rx,stream,path\n6,1,0,a,0\n7,2,1,b,0\n",
        random,
        file -> SlotTableFiles.read(file, warning -> {}));
    Problem idle = ProblemFiles.parse("topology: {links: [[0, 1]]}");
    readDamaged(
        "id,src,dst,period,weight\na,1,0,200 ms,2\nb,0,1,1s,1\n",
        random,
        file -> ProblemFiles.withStreamTable(idle, file, warning -> {}));
  }

  private void readDamaged(String text, SplittableRandom random, Consumer<Path> reader) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(damaged.length() + 1);
      int length = random.nextInt(10) == 0 ? damaged.length() : random.nextInt(6);
      damaged.replace(at, at + length, JUNK.get(random.nextInt(JUNK.size())));
    }
    Path file = samples.write(damaged.toString().getBytes(StandardCharsets.UTF_8));
    try {
      reader.accept(file);
    } catch (InputException refusal) {
      assertThat(refusal.getMessage())
          .as(damaged::toString)
          .startsWith(file + ":")
          .containsPattern(PLACE)
          .contains("\n  ")
          .doesNotContain("Exception");
    }
  }

  private static Problem problem(SplittableRandom random) {
    List<NodeId> nodes =
        Stream.generate(() -> NodeId.of(name(random)))
            .distinct()
            .limit(2 + random.nextInt(6))
            .toList();
    Topology.Builder topology =
        Topology.builder().master(nodes.get(0)).minReliability(random.nextInt(101) / 100.0);
    for (int i = 1; i < nodes.size(); i++) {
      topology.link(
          new Link(
              nodes.get(i),
              nodes.get(random.nextInt(i)),
              random.nextInt(5) == 0 ? 0 : random.nextDouble()));
    }
    topology.node(nodes.get(1), new Position(random.nextInt(200) - 100, random.nextDouble()));
    StreamSpec stream =
        StreamSpec.of(name(random), nodes.get(0), nodes.get(1), 100 * (1 + random.nextInt(5)))
            .withDeadlineMs(1 + random.nextInt(100))
            .withRedundancy(Redundancy.values()[random.nextInt(Redundancy.values().length)])
            .withWeight(BigDecimal.valueOf(1 + random.nextInt(5_000), 3))
            .withMinDelivery(random.nextDouble());
    return new Problem(
        NetworkConfig.builder().maxHops(1 + random.nextInt(8)).build(),
        topology.build(),
        List.of(stream));
  }

  private static String name(SplittableRandom random) {
    return random
        .ints(1 + random.nextInt(3), 0, NAME_PARTS.size())
        .mapToObj(NAME_PARTS::get)
        .collect(Collectors.joining());
  }
}

package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tdmh.models.Chain;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.RadioTiming;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SlotTable;
import tdmh.models.SolveResult;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.testing.TestFiles;
import tdmh.support.files.CsvText;

/**
 * No copy and no format drops a field. Fields are found by reflection, so a new one fails these
 * tests until the files in {@code every-field} set it, and every copy and format keeps it.
 */
class EveryFieldTest {
  static final Path FOLDER = TestFiles.root().resolve("models/src/test/resources/every-field");

  private static final Problem PROBLEM = TestFiles.problem(FOLDER.resolve("problem.yaml"));
  private static final Problem TSCH = TestFiles.problem(FOLDER.resolve("tsch-problem.yaml"));
  private static final Schedule SCHEDULE = TestFiles.schedule(FOLDER.resolve("schedule.json"));
  private static final StreamSpec STREAM = PROBLEM.streams().get(0);
  private static final Hop HOP = SCHEDULE.streams().get(0).hops().get(0);

  @TempDir Path folder;

  /**
   * Objects that between them set every field of a type, beside one that sets as few as possible.
   */
  static Stream<Arguments> fullAndPlain() {
    Topology pair = Topology.builder().link(0, 1, 1).build();
    return Stream.of(
        Arguments.of(PROBLEM, new Problem(NetworkConfig.defaults(), pair, List.of())),
        Arguments.of(PROBLEM.network(), NetworkConfig.defaults()),
        Arguments.of(
            List.of(PROBLEM.network().toBuilder(), TSCH.network().toBuilder()),
            NetworkConfig.builder()),
        Arguments.of(PROBLEM.network().protocol(), ProtocolSettings.defaults()),
        Arguments.of(PROBLEM.network().timing(), RadioTiming.glossy()),
        Arguments.of(PROBLEM.topology(), pair),
        Arguments.of(List.of(settings("tank"), settings("mast")), NodeSettings.DEFAULTS),
        Arguments.of(PROBLEM.chains().get(0), new Chain("plain", List.of("a", "b"), 0, 1)),
        Arguments.of(STREAM, StreamSpec.of("plain", NodeId.of(1), NodeId.of(0), 100)),
        Arguments.of(SCHEDULE, Schedule.of(List.of(), List.of())),
        Arguments.of(SCHEDULE.streams().get(0), new ScheduledStream("plain", List.of())),
        Arguments.of(HOP, Hop.of(1, 0, 0)),
        Arguments.of(SCHEDULE.rejected().get(0), Rejection.of("plain", "")),
        Arguments.of(
            SCHEDULE.result().orElseThrow(),
            new SolveResult(
                SolveResult.Status.OPTIMAL,
                Objective.ADMIT,
                BigDecimal.ZERO,
                BigDecimal.ZERO,
                Optional.empty())));
  }

  @ParameterizedTest
  @MethodSource("fullAndPlain")
  void theSampleFilesSetEveryField(Object full, Object plain) throws IllegalAccessException {
    for (Field field : fieldsOf(plain)) {
      boolean set = false;
      for (Object sample : samples(full)) {
        set |= !Objects.equals(field.get(sample), field.get(plain));
      }
      assertThat(set).as("%s: set it in %s", field, FOLDER).isTrue();
    }
  }

  /** {@code withX(x())} must give an equal object, whatever else the object holds. */
  @ParameterizedTest
  @MethodSource("fullAndPlain")
  void aCopyWithOneFieldKeepsTheOthers(Object samples) throws ReflectiveOperationException {
    for (Object full : samples(samples)) {
      assertCopiesKeepFields(full);
    }
  }

  private static void assertCopiesKeepFields(Object full) throws ReflectiveOperationException {
    for (Method copy : full.getClass().getMethods()) {
      if (copy.getName().startsWith("with")) {
        String name = Character.toLowerCase(copy.getName().charAt(4)) + copy.getName().substring(5);
        assertSame(copy.invoke(full, full.getClass().getMethod(name).invoke(full)), full);
      }
    }
  }

  @Test
  void aBuilderKeepsEveryField() {
    assertSame(PROBLEM.network().toBuilder().build(), PROBLEM.network());
    assertSame(TSCH.network().toBuilder().build(), TSCH.network());
    assertSame(PROBLEM.topology().toBuilder().build(), PROBLEM.topology());
  }

  @Test
  void jsonKeepsEveryField() {
    assertSame(ProblemFiles.parse(ProblemFiles.toJson(PROBLEM)), PROBLEM);
    assertThat(ProblemFiles.parse(ProblemFiles.toJson(TSCH))).isEqualTo(TSCH);
    assertSame(ScheduleFiles.parse(ScheduleFiles.toJson(SCHEDULE)), SCHEDULE);
  }

  @Test
  void importingAProblemKeepsEveryField() {
    Recording recording =
        TopologyFiles.read(
            FOLDER.resolve("problem.yaml"), ImportOptions.defaults(), Assertions::fail);

    assertSame(recording.problem(recording.network()), PROBLEM);
  }

  @Test
  void aStreamTableKeepsEveryField() throws IOException {
    JsonNode written = new ObjectMapper().readTree(ProblemFiles.toJson(PROBLEM)).at("/streams/0");
    List<String> headings = new ArrayList<>();
    written.fieldNames().forEachRemaining(headings::add);
    List<String> cells = headings.stream().map(name -> cell(written.get(name))).toList();
    Path table =
        Files.writeString(folder.resolve("streams.csv"), CsvText.of(headings, Stream.of(cells)));

    assertSame(
        ProblemFiles.withStreamTable(PROBLEM.withChains(List.of()), table, Assertions::fail)
            .streams()
            .get(0),
        STREAM);
  }

  @Test
  void aSlotTableKeepsEveryFieldOfAHop() throws IOException {
    Path table =
        Files.writeString(folder.resolve("slots.csv"), SlotTableFiles.toCsv(PROBLEM, SCHEDULE));

    assertThat(SlotTableFiles.read(table, Assertions::fail).rows().stream().map(SlotTable.Row::hop))
        .containsExactlyInAnyOrderElementsOf(SCHEDULE.streams().get(0).hops());
  }

  private static NodeSettings settings(String node) {
    return PROBLEM.topology().settings(NodeId.of(node));
  }

  private static List<?> samples(Object oneOrList) {
    return oneOrList instanceof List<?> list ? list : List.of(oneOrList);
  }

  /** A table parts a list with bars, and the lists inside it with arrows. */
  private static String cell(JsonNode value) {
    if (!value.isArray()) {
      return value.asText();
    }
    return StreamSupport.stream(value.spliterator(), false)
        .map(item -> cell(item).replace("|", ">"))
        .collect(Collectors.joining("|"));
  }

  /** Compares field by field, since an {@code equals} can forget a field too. */
  private static void assertSame(Object copy, Object original) {
    assertThat(copy).usingRecursiveComparison().isEqualTo(original);
    assertThat(copy).isEqualTo(original);
  }

  private static List<Field> fieldsOf(Object value) {
    List<Field> fields =
        Arrays.stream(value.getClass().getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .toList();
    fields.forEach(field -> field.setAccessible(true));
    return fields;
  }
}

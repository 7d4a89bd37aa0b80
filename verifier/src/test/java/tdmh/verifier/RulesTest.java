package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static tdmh.verifier.Fixtures.spec;
import static tdmh.verifier.Fixtures.stream;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;

/** Each rule breaks alone, beside a stream that does no wrong. Slot tables have their own test. */
class RulesTest {
  private static final StreamSpec A = spec("a", 2, 0, 200);

  @Test
  void hopsFarApartMayShareASlot() {
    assertThat(
            check(
                List.of(A, spec("b", 4, 5, 200)), stream("a", "2>1@6 1>0@7"), stream("b", "4>5@6")))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 6, 1>6@7, 'link 1-6 has reliability 0, below the 0.8 that makes it usable'",
    "2, 0, 2>0@7, no link joins 2 and 0"
  })
  void connectivity(int src, int dst, String path, String cause) {
    Violation found =
        only(Rule.CONNECTIVITY, check(List.of(spec("a", src, dst, 200)), stream("a", path)), "a");
    assertThat(found.message()).startsWith("In slot 7 (42 ms), ").contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, node 1 would receive twice at once",
    "2, 3, node 2 would send twice at once",
    "3, 2, node 2 would send and receive at once",
    "1, 0, node 1 would send and receive at once",
    "1, 2, node 2 would send and receive at once"
  })
  void uniqueSenderReceiver(int tx, int rx, String cause) {
    List<Violation> found =
        check(
            List.of(spec("a", 2, 1, 200), spec("b", tx, rx, 200)),
            stream("a", "2>1@6"),
            stream("b", tx + ">" + rx + "@6"));
    assertThat(only(Rule.UNIQUE_SENDER_RECEIVER, found, "a", "b").message()).contains(cause);
  }

  @Test
  void interferenceNamesTheLinkEvenIfItIsWeak() {
    List<Violation> found =
        check(
            List.of(spec("a", 2, 1, 200), spec("b", 6, 7, 200)),
            stream("a", "2>1@18"),
            stream("b", "6>7@18"));
    Violation violation = only(Rule.INTERFERENCE, found, "a", "b");
    assertThat(violation.links()).containsExactly(new Link(NodeId.of(1), NodeId.of(6), 0));
    assertThat(violation.nodes()).map(NodeId::name).containsExactly("2", "1", "6", "7");
    assertThat(violation.message())
        .isEqualTo(
            "In slot 18 (112 ms), 2->1 (\"a\", path 1) meets 6->7 (\"b\", path 1): receiver 1 also hears sender 6 over the weak link 1-6.");
  }

  @Test
  void neighbouringSendersOrReceiversDoNotInterfere() {
    List<StreamSpec> specs =
        List.of(
            spec("a", 1, 0, 200), spec("b", 2, 3, 200), spec("c", 0, 1, 200), spec("d", 3, 2, 200));
    assertThat(
            check(
                specs,
                stream("a", "1>0@6"),
                stream("b", "2>3@6"),
                stream("c", "0>1@7"),
                stream("d", "3>2@7")))
        .isEmpty();
  }

  @Test
  void noSpurious() {
    assertThat(
            only(Rule.NO_SPURIOUS, check(List.of(), stream("ghost", "2>1@6 1>0@7")), "ghost")
                .slot())
        .hasValue(6);
  }

  @ParameterizedTest
  @CsvSource({
    "'', has no hop",
    "1>0@7, 'does not start at its source, 2, but sends 1->0 in slot 7 (42 ms)'",
    "2>1@7, 'ends at node 1 in slot 7 (42 ms), not at its destination, 0'",
    "2>3@6 1>0@7, has a gap: the packet is at node 3",
    "2>1@8 1>0@7, forwards too early: node 1 receives the packet in slot 8",
    "2>3@6 3>2@7 2>1@8 1>0@9, has a loop: it has been at node 2",
    "2>1@6 1>0@7 0>4@8 4>0@9, has a loop: it has been at node 0",
    "2>1@6 2>1@6 1>0@7, has a gap"
  })
  void causality(String path, String cause) {
    assertThat(only(Rule.CAUSALITY, check(List.of(A), stream("a", path)), "a").message())
        .contains(cause);
  }

  @Test
  void singlePath() {
    List<StreamSpec> twice = List.of(spec("a", 2, 1, 200).withRedundancy(Redundancy.DOUBLE));
    only(Rule.SINGLE_PATH, check(twice, stream("a", "2>1@6", "2>1@6")), "a");
    only(
        Rule.SINGLE_PATH,
        check(
            List.of(spec("a", 2, 1, 200), spec("b", 2, 1, 400)),
            stream("a", "2>1@6"),
            stream("b", "2>1@38")),
        "a",
        "b");
  }

  @Test
  void controlSlotCatchesALaterRepetition() {
    Violation found =
        only(Rule.CONTROL_SLOT, check(List.of(spec("a", 2, 1, 500)), stream("a", "2>1@17")), "a");
    assertThat(found.slot()).hasValue(97);
    assertThat(found.message()).contains("606 ms", "repeated from slot 17", "downlink flood");
  }

  @Test
  void deadlineCountsSlackAndEveryPath() {
    ScheduledStream copies = stream("a", "2>1@17 1>0@18", "2>1@14 1>0@15");
    StreamSpec twice = A.withRedundancy(Redundancy.DOUBLE);
    assertThat(check(List.of(twice.withDeadlineMs(34)), copies)).isEmpty();
    assertThat(only(Rule.DEADLINE, check(List.of(twice.withDeadlineMs(33)), copies), "a").message())
        .contains("takes 34 ms", "deadline is 33 ms");
  }

  @Test
  void redundancyCountsPaths() {
    only(Rule.REDUNDANCY, check(List.of(A), stream("a")), "a");
    only(Rule.REDUNDANCY, check(List.of(A), stream("a", "2>1@6 1>0@7", "2>1@8 1>0@9")), "a");
    only(
        Rule.REDUNDANCY,
        check(
            List.of(A.withRedundancy(Redundancy.TRIPLE)),
            stream("a", "2>1@6 1>0@7", "2>1@8 1>0@9")),
        "a");
  }

  @Test
  void spatialRedundancyNeedsTwoPathsWithDifferentRelays() {
    String[] sameWay = {"2>1@6 1>0@7", "2>1@8 1>0@9"};
    Violation shared =
        only(
            Rule.REDUNDANCY,
            check(List.of(A.withRedundancy(Redundancy.DOUBLE_SPATIAL)), stream("a", sameWay)),
            "a");
    assertThat(shared.nodes()).containsExactly(NodeId.of(1));
    String otherWay = "2>3@10 3>7@11 7>6@12 6>5@13 5>4@14 4>0@15";
    assertThat(
            check(
                List.of(A.withRedundancy(Redundancy.TRIPLE_SPATIAL)),
                stream("a", sameWay[0], sameWay[1], otherWay)))
        .isEmpty();
    StreamSpec neighbours = spec("a", 2, 1, 200).withRedundancy(Redundancy.DOUBLE_SPATIAL);
    assertThat(
            only(Rule.REDUNDANCY, check(List.of(neighbours), stream("a", "2>1@6", "2>1@7")), "a")
                .message())
        .contains("all its paths are direct");
    assertThat(check(List.of(neighbours), stream("a", "2>1@6", otherWay + " 0>1@17"))).isEmpty();
  }

  @Test
  void coverage() {
    assertThat(only(Rule.COVERAGE, check(List.of(A)), "a").message()).contains("neither");
    assertThat(
            only(
                    Rule.COVERAGE,
                    check(List.of(A), stream("a", "2>1@6 1>0@7"), stream("a", "2>1@8 1>0@9")),
                    "a")
                .message())
        .contains("2 times");
    List<Rejection> rejected = List.of(Rejection.of("a", ""));
    assertThat(Fixtures.agreed(Fixtures.problem(A), Schedule.of(List.of(), rejected))).isEmpty();
    only(
        Rule.COVERAGE,
        Fixtures.agreed(
            Fixtures.problem(A), Schedule.of(List.of(stream("a", "2>1@6 1>0@7")), rejected)),
        "a");
  }

  @Test
  void deliveryIsExactAtItsThreshold() {
    ScheduledStream copies = stream("a", "2>1@6 1>0@7", "2>1@8 1>0@9");
    StreamSpec twice = A.withRedundancy(Redundancy.DOUBLE);
    assertThat(check(List.of(twice.withMinDelivery(0.99)), copies)).isEmpty();
    assertThat(
            only(
                    Rule.DELIVERY,
                    check(List.of(twice.withMinDelivery(Math.nextUp(0.99))), copies),
                    "a")
                .message())
        .contains("probability 0.99,");
  }

  /** Adds the bystander, which is on the air in the very slots that the offenders use. */
  private static List<Violation> check(List<StreamSpec> specs, ScheduledStream... streams) {
    StreamSpec bystander =
        spec("bystander", 8, 9, 100).withRedundancy(Redundancy.DOUBLE).withMinDelivery(1);
    return Fixtures.agreed(
        Fixtures.problem(
            Stream.concat(Stream.of(bystander), specs.stream()).toArray(StreamSpec[]::new)),
        Fixtures.schedule(
            Stream.concat(Stream.of(stream("bystander", "8>9@6", "8>9@7")), Stream.of(streams))
                .toArray(ScheduledStream[]::new)));
  }

  private static Violation only(Rule rule, List<Violation> found, String... streams) {
    assertThat(found).map(Violation::rule).containsExactly(rule);
    assertThat(found.get(0).streams()).containsExactly(streams);
    return found.get(0);
  }
}

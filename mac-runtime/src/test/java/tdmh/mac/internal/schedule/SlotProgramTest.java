package tdmh.mac.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.mac.internal.wire.StreamKey;
import tdmh.mac.internal.wire.StreamParameters;
import tdmh.models.Redundancy;

class SlotProgramTest {
  /**
   * Node 1 relays a stream from node 2 in each {period in tiles of 10 slots, slot in, slot out}.
   */
  private static SlotProgram relaying(int[]... streams) {
    SortedMap<Integer, Grant> grants = new TreeMap<>();
    for (int[] stream : streams) {
      List<Grant.Step> hops =
          List.of(new Grant.Step(2, 1, stream[1], 0), new Grant.Step(1, 0, stream[2], 0));
      grants.put(
          StreamKey.of(2, grants.size()),
          new Grant(
              new StreamParameters(List.of(0), stream[0], 0, Redundancy.NONE, 1_000, 0),
              null,
              hops));
    }
    return new SlotProgram(new ScheduleImage(1, grants), 1, new BitSet(), 10, 0, new SlotProgram());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 5, 6, 1", // one after the other
    "1, 3, 6, 2", // at the same time
    "2, 13, 16, 2", // at the same time in the second repetition only
    "1, 8, 11, 1", // across the end of the period, and out in time
    "1, 8, 13, 2" // across the end of the period, and not
  })
  void streamsShareABufferUnlessTheyAreLiveTogether(int tiles, int in, int out, int buffers) {
    assertThat(relaying(new int[] {1, 2, 4}, new int[] {tiles, in, out}).bufferCount())
        .isEqualTo(buffers);
  }

  @Test
  void aSharedBufferNeverOffersAnotherStreamsPacket() {
    SlotProgram program = relaying(new int[] {1, 2, 4}, new int[] {1, 5, 6});
    List<String> seen = new ArrayList<>();

    program.peek().fill(new byte[] {1});
    for (int step = 0; step < 6; step++, program.advance()) {
      SlotProgram.Task task = program.peek();
      seen.add(task.slot() + " " + task.operation() + (task.packet() == null ? "" : " full"));
    }

    assertThat(seen)
        .containsExactly(
            "2 STORE full", "4 FORWARD full", "5 STORE", "6 FORWARD", "12 STORE", "14 FORWARD");
  }
}

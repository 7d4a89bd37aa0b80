package tdmh.mac.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import tdmh.mac.internal.wire.StreamKey;
import tdmh.mac.internal.wire.StreamParameters;
import tdmh.mac.internal.wire.UplinkStatus;
import tdmh.models.Redundancy;

class CollisionDetectorTest {
  private static final int STREAM = StreamKey.of(1, 0);

  private static Grant grant(int tx, int rx, int periodTiles) {
    return new Grant(
        new StreamParameters(List.of(rx), periodTiles, 0, Redundancy.NONE, 1_000, 0),
        null,
        List.of(new Grant.Step(tx, rx, 6, 0)));
  }

  /** Node 0 misses every frame of node 1. Node 3 sends beside each, and node 5 beside half. */
  private static CollisionDetector afterLosses() {
    return after(0, 20, detector -> {});
  }

  /** The same after some good frames, with a turn of node 1 after each 40 lost ones. */
  private static CollisionDetector after(int received, int lost, Consumer<CollisionDetector> turn) {
    ScheduleImage image =
        new ScheduleImage(
            1,
            new TreeMap<>(
                Map.of(
                    STREAM,
                    grant(1, 0, 1),
                    StreamKey.of(3, 0),
                    grant(3, 4, 1),
                    StreamKey.of(5, 0),
                    grant(5, 6, 2))));
    CollisionDetector detector = new CollisionDetector(0, 16);
    detector.follow(image);
    SlotProgram program = new SlotProgram(image, 0, new BitSet(), 16, 0, new SlotProgram());
    for (int frame = 0; frame < received + lost; frame++) {
      SlotProgram.Task task = Objects.requireNonNull(program.peek());
      if (frame < received) {
        task.fill(new byte[1]);
      } else if ((frame - received) % 40 == 39) {
        turn.accept(detector);
      }
      detector.performed(task);
      program.advance();
    }
    return detector;
  }

  @Test
  void hopsThatHaveSharedASlotWellAreBlamedOnlyAtTheSecondAlarm() {
    List<String> blamed = new ArrayList<>();

    after(40, 80, detector -> blamed.add(detector.interferers(1, 0, node -> false).toString()));

    assertThat(blamed).containsExactly("{}", "{3}");
  }

  @Test
  void blamesOnlyTheSenderThatExplainsEveryLoss() {
    assertThat(afterLosses().interferers(1, 0, node -> false).stream()).containsExactly(3);
  }

  @Test
  void blamesNobodyForAnIdleStreamOrBesideAKnownInterferer() {
    assertThat(afterLosses().interferers(1, UplinkStatus.bit(STREAM), node -> false).stream())
        .isEmpty();
    assertThat(afterLosses().interferers(1, 0, node -> node == 3).stream()).isEmpty();
  }
}

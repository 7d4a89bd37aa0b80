package tdmh.solver.internal.overlap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tdmh.solver.Problems;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;
import tdmh.solver.internal.model.ScheduledPath;

class CollisionIndexTest {
  private static final class PlacedHop extends Occupant<PlacedHop> {
    final ScheduledPath path;

    PlacedHop(Period period, ScheduledPath path) {
      super(period);
      this.path = path;
    }
  }

  @Test
  void listsExactlyTheHopsThatMeetInSomeRepetition() {
    for (String network : List.of("mac: tdmh", "mac: tsch", "channels: [15, 20, 25]")) {
      Instance instance =
          new Instance(
              Problems.plant(
                  network,
                  "links: [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [1, 3, 0.1]]",
                  "",
                  "src: 0, dst: 1, periodMs: 200",
                  "src: 0, dst: 1, periodMs: 300",
                  "src: 0, dst: 1, periodMs: 600"));
      SplittableRandom random = new SplittableRandom(1);
      PenaltyTable table = new PenaltyTable(instance, (hop, seenFrom) -> 0.01);
      CollisionIndex<PlacedHop> index = new CollisionIndex<>(instance, table, arc -> {});
      List<PlacedHop> placed = new ArrayList<>();
      for (int step = 0; step < 200; step++) {
        Period period = instance.periods().get(random.nextInt(instance.periods().size()));
        PlacedHop added = new PlacedHop(period, RandomHops.draw(instance, period, random));
        index.add(added, added.path);
        table.block(added.path, period, 1);
        placed.add(added);
        if (step % 4 != 0) {
          PlacedHop removed = placed.remove(random.nextInt(placed.size()));
          index.remove(removed, List.of(removed.path));
          table.block(removed.path, removed.period(), -1);
        }
      }

      for (PlacedHop hop : placed) {
        assertThat(hop.rivals())
            .containsExactlyInAnyOrderElementsOf(
                placed.stream()
                    .filter(other -> other != hop && collide(instance, hop, other))
                    .toList());
      }
      assertThat(index.colliding())
          .containsExactlyInAnyOrderElementsOf(
              placed.stream().filter(PlacedHop::collides).toList());
      assertThat(2 * index.collisions())
          .isPositive()
          .isEqualTo(placed.stream().mapToInt(hop -> hop.rivals().size()).sum());
    }
  }

  private static boolean collide(Instance instance, PlacedHop one, PlacedHop other) {
    return instance
            .conflicts()
            .conflict(one.path.arc(0), one.path.offset(0), other.path.arc(0), other.path.offset(0))
        && IntStream.range(0, instance.problem().dataSuperframeSlots())
            .anyMatch(
                slot ->
                    slot % one.period().slots() == one.path.slot(0)
                        && slot % other.period().slots() == other.path.slot(0));
  }
}

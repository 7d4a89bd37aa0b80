package tdmh.solver.internal.latency;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Weights that grow where collisions last, as in guided local search. A pair's weight grows fast
 * and fades fast, which parts the two. A group's weight follows slowly how often it collides, so
 * that the groups that are easy to place give way to those that are hard.
 */
final class CollisionWeights {
  /** The penalty of a hop of weight 1, which is that of a group that has not collided. */
  static final int PENALTY_PER_WEIGHT = 1_024;

  /** A group's penalty changes in steps of this, since each change rewrites the table. */
  private static final int PENALTY_STEP = 128;

  private static final double GREATEST = 200;
  private static final double PAIR_GROWTH = 0.3;
  private static final double PAIR_DECAY = 0.15;
  private static final double NEGLIGIBLE = 0.1;

  private static final class Pair {
    final PlacedGroup rival;
    double weight;

    Pair(PlacedGroup rival) {
      this.rival = rival;
    }
  }

  private final OverlappingPlan state;
  private final double[] ofGroups;
  private final List<List<Pair>> ofPairs = new ArrayList<>();

  CollisionWeights(OverlappingPlan state, int groupCount) {
    this.state = state;
    ofGroups = new double[groupCount];
    Arrays.fill(ofGroups, 1);
    IntStream.range(0, groupCount).forEach(group -> ofPairs.add(new ArrayList<>()));
  }

  /**
   * The group's own weight is steady if it collides in the {@code tolerated} share of the calls.
   */
  void update(PlacedGroup placed, double rate, double tolerated) {
    double growth = 1 + rate * ((placed.collides() ? 1 : 0) - tolerated);
    setWeight(placed, Math.max(1, Math.min(GREATEST, ofGroups[placed.group.index()] * growth)));
    List<Pair> pairs = ofPairs.get(placed.group.index());
    if (placed.collides() || !pairs.isEmpty()) {
      updatePairs(pairs, placed.rivals());
    }
  }

  private void updatePairs(List<Pair> pairs, List<PlacedGroup> rivals) {
    for (PlacedGroup rival : rivals) {
      int at = 0;
      while (at < pairs.size() && pairs.get(at).rival != rival) {
        at++;
      }
      if (at == pairs.size()) {
        pairs.add(new Pair(rival));
      }
    }
    for (Pair pair : pairs) {
      pair.weight =
          rivals.contains(pair.rival)
              ? Math.min(GREATEST, pair.weight + PAIR_GROWTH * (1 + pair.weight))
              : pair.weight * (1 - PAIR_DECAY);
    }
    pairs.removeIf(pair -> pair.weight < NEGLIGIBLE);
  }

  /** Takes the group's own weight from another search. */
  void copy(PlacedGroup placed, CollisionWeights other) {
    setWeight(placed, other.ofGroups[placed.group.index()]);
    ofPairs.get(placed.group.index()).clear();
  }

  /** Makes a collision with the group cost far more than any gain in latency. */
  void prohibit(PlacedGroup placed) {
    setWeight(placed, GREATEST);
  }

  private void setWeight(PlacedGroup placed, double weight) {
    ofGroups[placed.group.index()] = weight;
    int penalty = (int) (weight * PENALTY_PER_WEIGHT);
    if (Math.abs(penalty - placed.penalty) >= PENALTY_STEP) {
      state.setPenalty(placed, penalty);
    }
  }

  /**
   * Lets the table show what the group sees while it looks for a place: not itself, and its rivals
   * with the weights of their pairs. A sign of -1 takes that back.
   */
  void showFor(PlacedGroup placed, int sign) {
    state.addPenalty(placed, -sign * placed.penalty, placed.period());
    for (Pair pair : ofPairs.get(placed.group.index())) {
      state.addPenalty(
          pair.rival, sign * (int) (PENALTY_PER_WEIGHT * pair.weight), placed.period());
    }
  }
}

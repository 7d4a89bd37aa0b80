package tdmh.models;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The reason why no schedule admits more weight than {@code admittedBound}. It is a claim until the
 * verifier has checked it. docs/rules.md explains the argument.
 *
 * @param admittedBound may be weaker than {@link SolveResult#admittedBound}
 * @param impossible streams that fit no schedule, each with the kind of obstacle
 * @param steps a tree of cases in preorder: a split is followed by the steps of its two branches.
 *     Without steps, the bound is the weight of all streams that are not impossible.
 */
public record BoundCertificate(
    BigDecimal admittedBound,
    Map<String, Rejection.Cause> impossible,
    List<Resource> capacities,
    List<Step> steps) {

  /** Copies the collections, in their order. */
  public BoundCertificate {
    impossible = Collections.unmodifiableMap(new LinkedHashMap<>(impossible));
    capacities = List.copyOf(capacities);
    steps = List.copyOf(steps);
  }

  public BoundCertificate withAdmittedBound(BigDecimal other) {
    return new BoundCertificate(other, impossible, capacities, steps);
  }

  public BoundCertificate withImpossible(Map<String, Rejection.Cause> others) {
    return new BoundCertificate(admittedBound, others, capacities, steps);
  }

  public BoundCertificate withCapacities(List<Resource> others) {
    return new BoundCertificate(admittedBound, impossible, others, steps);
  }

  public BoundCertificate withSteps(List<Step> others) {
    return new BoundCertificate(admittedBound, impossible, capacities, others);
  }

  /** Why a capacity's limit holds. */
  public enum CapacityKind {
    /** No two of its hops can share a slot and a channel offset. */
    CLIQUE,
    /** A node sends or receives one frame at a time. */
    RADIO,
    DUTY_CYCLE,
    CELLS
  }

  /**
   * A set of hops of which every schedule makes at most {@code limit} in a data superframe. For
   * {@code CELLS}, a hop counts once however often it repeats.
   *
   * @param node whose hops these are, unless they are a clique
   * @param clique the receivers of each sender, for a clique
   * @param patternTiles only streams count whose open slots repeat after this many tiles
   */
  public record Resource(
      CapacityKind kind,
      Optional<NodeId> node,
      Map<NodeId, List<NodeId>> clique,
      int patternTiles,
      long limit) {
    /** Copies the clique, in the order of its senders. */
    public Resource {
      Map<NodeId, List<NodeId>> copy = new TreeMap<>();
      clique.forEach((tx, receivers) -> copy.put(tx, List.copyOf(receivers)));
      clique = Collections.unmodifiableMap(copy);
    }
  }

  /** A split into two branches, or the prices that end a branch. */
  public sealed interface Step {}

  /** First branch: at most this many of the streams are admitted. Second: more are. */
  public record CountSplit(List<String> streams, int atMost) implements Step {
    /** Copies the list. */
    public CountSplit {
      streams = List.copyOf(streams);
    }
  }

  /**
   * First branch: on one capacity, the streams of this period use at most this many places in the
   * tile. Second: they use more, and leave fewer to the periods that are coprime to theirs.
   *
   * @param capacity its index in {@link #capacities}
   */
  public record PeriodSplit(int capacity, int periodMs, int atMost) implements Step {}

  /**
   * Prices, in weight for each unit, that prove the bound in one branch.
   *
   * @param prices by index in {@link #capacities}; any other capacity is free
   * @param branchPrices one for what each split above it assumes, from the top down
   */
  public record PricedCase(Map<Integer, BigDecimal> prices, List<BigDecimal> branchPrices)
      implements Step {
    /** Copies the collections. */
    public PricedCase {
      prices = Collections.unmodifiableMap(new TreeMap<>(prices));
      branchPrices = List.copyOf(branchPrices);
    }
  }
}

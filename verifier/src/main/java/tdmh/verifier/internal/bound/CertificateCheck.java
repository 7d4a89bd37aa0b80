package tdmh.verifier.internal.bound;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import tdmh.models.BoundCertificate;
import tdmh.models.BoundCertificate.CountSplit;
import tdmh.models.BoundCertificate.PeriodSplit;
import tdmh.models.BoundCertificate.PricedCase;
import tdmh.models.BoundCertificate.Step;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.StreamSpec;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/**
 * Checks a branch-and-bound proof that no schedule admits more than some weight. It takes only
 * hints from the certificate: every fact is worked out again from the problem, so a certificate
 * that passes proves its bound for this problem, whichever one it was made for.
 */
public final class CertificateCheck {
  private static final int MAX_STEPS = 4_000;
  private static final int MAX_DIGITS = 60;

  /** A branch whose steps are still to come: its depth, and what its own split assumes. */
  private record OpenBranch(int depth, Inequality assumed) {}

  private final Problem problem;
  private final BoundCertificate certificate;
  private final WorkMeter work = new WorkMeter();
  private final RouteChoices choices;
  private final DeliveryCeiling delivery;
  private final CapacityCheck capacityCheck;
  private final List<Inequality> capacities = new ArrayList<>();

  private CertificateCheck(Problem problem, BoundCertificate certificate) {
    this.problem = problem;
    this.certificate = certificate;
    choices = new RouteChoices(problem, work);
    delivery = new DeliveryCeiling(problem, choices);
    capacityCheck = new CapacityCheck(problem, choices.arcs(), work);
  }

  /**
   * Returns only if the certificate proves its bound, and otherwise throws {@link CheckStopped}.
   */
  public static void require(Problem problem, BoundCertificate certificate) {
    if (certificate.steps().size() > MAX_STEPS) {
      throw CheckStopped.undecided("The certificate has more than %s steps.", MAX_STEPS);
    }
    if (certificate.impossible().isEmpty()
        && certificate.capacities().isEmpty()
        && certificate.steps().isEmpty()) {
      // The usual case, in which every stream fits, is spared the graph.
      requireWithin(
          problem.streams().stream()
              .map(StreamSpec::weight)
              .reduce(BigDecimal.ZERO, BigDecimal::add),
          certificate);
    } else {
      new CertificateCheck(problem, certificate).run();
    }
  }

  private void run() {
    for (var capacity : certificate.capacities()) {
      capacities.add(capacityCheck.confirm(capacity, capacities.size()));
    }
    List<TiedStreams> possible = possibleGroups();
    if (certificate.steps().isEmpty()) {
      requireWithin(
          possible.stream().map(TiedStreams::weight).reduce(BigDecimal.ZERO, BigDecimal::add),
          certificate);
      return;
    }
    BigDecimal unit = commonDivisor(possible);
    CaseBound bound = new CaseBound(choices, delivery, possible);
    List<List<CaseBound.Charge>> cases = cases();
    for (int done = 1; done <= cases.size(); done++) {
      long before = work.steps();
      BigDecimal units = bound.of(cases.get(done - 1)).divide(unit, 0, RoundingMode.FLOOR);
      requireWithin(units.multiply(unit), certificate);
      if (done == 2) {
        // Cases after the first cost about the same, so a hopeless check can end now.
        work.requireRoomFor((work.steps() - before) * (cases.size() - done));
      }
    }
  }

  private static void requireWithin(BigDecimal proved, BoundCertificate certificate) {
    if (proved.compareTo(certificate.admittedBound()) > 0) {
      throw CheckStopped.refuted(
          "The certificate claims a bound of %s, but its reasons allow %s.",
          Numbers.plain(certificate.admittedBound()), Numbers.plain(proved));
    }
  }

  private List<TiedStreams> possibleGroups() {
    certificate.impossible().keySet().forEach(this::requireStream);
    ImpossibilityCheck check = new ImpossibilityCheck(problem, choices, delivery, capacityCheck);
    List<TiedStreams> possible = new ArrayList<>();
    for (TiedStreams group : TiedStreams.allOf(problem)) {
      boolean lost = false;
      for (StreamSpec stream : group.streams()) {
        Rejection.Cause cause = certificate.impossible().get(stream.id());
        if (cause != null && !check.confirms(stream, cause, group)) {
          throw CheckStopped.undecided(
              "That stream %s is impossible, by %s, could not be confirmed.",
              Spelling.quote(stream.id()), Spelling.of(cause));
        }
        lost |= cause != null;
      }
      if (!lost) {
        possible.add(group);
      }
    }
    return possible;
  }

  /** The weight of any schedule is a multiple of this. */
  private static BigDecimal commonDivisor(List<TiedStreams> groups) {
    BigInteger divisor =
        groups.stream()
            .map(group -> group.weight().movePointRight(Limits.WEIGHT_DECIMALS).toBigIntegerExact())
            .reduce(BigInteger.ZERO, BigInteger::gcd);
    return new BigDecimal(divisor.max(BigInteger.ONE), Limits.WEIGHT_DECIMALS);
  }

  /** The leaves of the tree, which between them cover every schedule. */
  private List<List<CaseBound.Charge>> cases() {
    List<List<CaseBound.Charge>> cases = new ArrayList<>();
    List<Inequality> assumed = new ArrayList<>();
    Deque<OpenBranch> open = new ArrayDeque<>();
    boolean complete = false;
    for (Step step : certificate.steps()) {
      if (complete) {
        throw CheckStopped.refuted("The certificate has steps after its last branch.");
      }
      if (step instanceof PricedCase leaf) {
        cases.add(charges(leaf, assumed));
        complete = open.isEmpty();
      } else {
        List<Inequality> branches = branches(step);
        open.push(new OpenBranch(assumed.size(), branches.get(1)));
        open.push(new OpenBranch(assumed.size(), branches.get(0)));
      }
      if (!complete) {
        OpenBranch next = open.pop();
        assumed.subList(next.depth, assumed.size()).clear();
        assumed.add(next.assumed);
      }
    }
    if (!complete) {
      throw CheckStopped.refuted("The certificate leaves a branch without prices.");
    }
    return cases;
  }

  private List<Inequality> branches(Step step) {
    if (step instanceof CountSplit split) {
      split.streams().forEach(this::requireStream);
      return List.of(
          Inequality.onStreams(split.streams(), 1, split.atMost()),
          Inequality.onStreams(split.streams(), -1, -(split.atMost() + 1L)));
    }
    PeriodSplit split = (PeriodSplit) step;
    work.spend(problem.streams().size());
    Inequality capacity = capacity(split.capacity());
    return capacityCheck.branches(split, certificate.capacities().get(split.capacity()), capacity);
  }

  private List<CaseBound.Charge> charges(PricedCase leaf, List<Inequality> assumed) {
    if (leaf.branchPrices().size() != assumed.size()) {
      throw CheckStopped.refuted(
          "A case lies below %s, but has %s.",
          Spelling.count(assumed.size(), "split"),
          Spelling.count(leaf.branchPrices().size(), "branch price"));
    }
    List<CaseBound.Charge> charges = new ArrayList<>();
    leaf.prices().forEach((index, price) -> charge(capacity(index), price, charges));
    for (int depth = 0; depth < assumed.size(); depth++) {
      charge(assumed.get(depth), leaf.branchPrices().get(depth), charges);
    }
    return charges;
  }

  private static void charge(
      Inequality inequality, BigDecimal price, List<CaseBound.Charge> charges) {
    if (price.signum() < 0) {
      throw CheckStopped.refuted("The certificate has a negative price.");
    }
    if (price.precision() > MAX_DIGITS || Math.abs((long) price.scale()) > MAX_DIGITS) {
      throw CheckStopped.undecided("A price has more than %s digits.", MAX_DIGITS);
    }
    if (price.signum() > 0) {
      charges.add(new CaseBound.Charge(inequality, price.stripTrailingZeros()));
    }
  }

  private Inequality capacity(int index) {
    if (index < 0 || index >= capacities.size()) {
      throw CheckStopped.refuted("The certificate has no capacity %s.", index);
    }
    return capacities.get(index);
  }

  private void requireStream(String id) {
    if (problem.stream(id).isEmpty()) {
      throw CheckStopped.refuted(
          "The certificate names stream %s, which the problem does not have.", Spelling.quote(id));
    }
  }
}

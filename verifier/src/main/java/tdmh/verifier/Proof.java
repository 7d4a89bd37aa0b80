package tdmh.verifier;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.verifier.internal.violation.ViolationCollector;

/** The outcome of {@link Prover#prove}. */
public final class Proof {
  private final Map<Rule, Verdict> rules = new EnumMap<>(Rule.class);
  private final List<Violation> violations;
  private final Set<Rule> abridged;
  private final boolean finished;

  Proof(Set<Rule> asked, Set<Rule> decided, ViolationCollector found) {
    violations = found.sorted();
    abridged = found.abridged();
    finished = decided.containsAll(asked);
    asked.forEach(
        rule -> rules.put(rule, decided.contains(rule) ? Verdict.PROVED : Verdict.UNKNOWN));
    violations.forEach(violation -> rules.put(violation.rule(), Verdict.VIOLATED));
  }

  /**
   * Unknown whenever time ran out or the thread was interrupted, even if some violations had been
   * found by then.
   */
  public Verdict verdict() {
    if (!finished) {
      return Verdict.UNKNOWN;
    }
    return violations.isEmpty() ? Verdict.PROVED : Verdict.VIOLATED;
  }

  /** The counterexamples, ordered by rule and then by slot. */
  public List<Violation> violations() {
    return violations;
  }

  /** The verdict on each rule that was asked about, in the order of {@link Rule}. */
  public Map<Rule, Verdict> rules() {
    return Collections.unmodifiableMap(rules);
  }

  /**
   * The rules that so many pairs of hops break that further pairs were listed only if they name
   * another stream. Every stream at fault is still named.
   */
  public Set<Rule> abridged() {
    return abridged;
  }

  @Override
  public String toString() {
    return "Proof[" + verdict() + ", " + violations + "]";
  }

  /**
   * The rules on which the {@link DirectChecker}'s violations contradict this proof, by naming
   * other streams. Any is a fault in one of the two. An unfinished proof has none.
   */
  Set<Rule> disagreements(List<Violation> direct) {
    Map<Rule, Set<String>> proved = blamed(violations);
    Map<Rule, Set<String>> checked = blamed(direct);
    Set<Rule> differing = EnumSet.noneOf(Rule.class);
    for (Rule rule : rules.keySet()) {
      if (finished
          && rule != Rule.SURVIVAL
          && !Objects.equals(proved.get(rule), checked.get(rule))) {
        differing.add(rule);
      }
    }
    return differing;
  }

  private static Map<Rule, Set<String>> blamed(List<Violation> found) {
    return found.stream()
        .collect(
            Collectors.groupingBy(
                Violation::rule,
                Collectors.flatMapping(
                    violation -> violation.streams().stream(), Collectors.toSet())));
  }

  /**
   * Holds this proof against the violations that the {@link DirectChecker} found.
   *
   * @throws IllegalStateException if the two blame different streams for some rule
   */
  public void requireAgreement(List<Violation> direct) {
    Set<Rule> differing = disagreements(direct);
    if (!differing.isEmpty()) {
      throw new IllegalStateException(
          "Z3 and the direct checker disagree on " + differing + ", so nothing is proved");
    }
  }
}

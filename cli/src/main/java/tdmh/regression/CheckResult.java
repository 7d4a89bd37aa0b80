package tdmh.regression;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import tdmh.models.Violation;

/**
 * The result of checking one expectation.
 *
 * @param name the expectation in words, such as "all streams fit"; a baseline knows it by these
 * @param faults a sentence for each way in which it was missed; empty if it was met
 * @param offenders the streams that miss it, if it is asked of every stream; for a proof, each as
 *     "rule: stream"
 * @param formerName what older baselines call it; its name, if that has never changed
 */
public record CheckResult(
    String name, List<String> faults, List<String> offenders, String formerName) {
  CheckResult(String name, List<String> faults, List<String> offenders) {
    this(name, faults, offenders, name);
  }

  CheckResult(String name, List<String> faults) {
    this(name, faults, List.of());
  }

  /** The result of a proof that found these violations, which may be none. */
  static CheckResult brokenBy(String name, List<Violation> violations) {
    SortedSet<String> offenders = new TreeSet<>();
    violations.forEach(
        violation ->
            violation.streams().forEach(id -> offenders.add(violation.rule() + ": " + id)));
    return new CheckResult(
        name, violations.stream().map(CheckResult::describe).toList(), List.copyOf(offenders));
  }

  static String describe(Violation violation) {
    return violation.rule() + ": " + violation.message();
  }

  /** Whether there is no fault. */
  public boolean isMet() {
    return faults.isEmpty();
  }
}

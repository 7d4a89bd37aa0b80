package tdmh.cli.regress;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import tdmh.models.Violation;

/**
 * An expectation, and the ways in which it was missed.
 *
 * @param culprits what misses it, if it is asked of each stream
 */
record Check(String name, List<String> faults, List<String> culprits) {
  Check(String name, List<String> faults) {
    this(name, faults, List.of());
  }

  /** Each pair of a rule and a stream is a culprit. */
  static Check brokenBy(String name, List<Violation> violations) {
    SortedSet<String> culprits = new TreeSet<>();
    violations.forEach(
        violation -> violation.streams().forEach(id -> culprits.add(violation.rule() + ": " + id)));
    return new Check(
        name, violations.stream().map(Check::describe).toList(), List.copyOf(culprits));
  }

  static String describe(Violation violation) {
    return violation.rule() + ": " + violation.message();
  }

  boolean isMet() {
    return faults.isEmpty();
  }
}

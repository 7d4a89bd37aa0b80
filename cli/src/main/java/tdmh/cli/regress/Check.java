package tdmh.cli.regress;

import java.util.List;

/** An expectation, and the ways in which it was missed. */
record Check(String name, List<String> faults) {
  boolean isMet() {
    return faults.isEmpty();
  }
}

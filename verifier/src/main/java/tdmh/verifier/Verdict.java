package tdmh.verifier;

import tdmh.support.Spelling;

/** What a proof found, for one rule or for all. */
public enum Verdict {
  /** No counterexample exists. */
  PROVED,
  /** There is a counterexample. */
  VIOLATED,
  /** The search did not finish. Never a pass. */
  UNKNOWN;

  /** The spelling in reports, such as {@code proved}. */
  @Override
  public String toString() {
    return Spelling.of(this);
  }
}

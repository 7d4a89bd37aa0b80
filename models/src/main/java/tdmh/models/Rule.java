package tdmh.models;

import tdmh.support.Spelling;

/** The rules of a schedule, as docs/rules.md defines them. Later releases may add more. */
public enum Rule {
  CONNECTIVITY,
  UNIQUE_SENDER_RECEIVER,
  INTERFERENCE,
  NO_SPURIOUS,
  PERIODICITY,
  CAUSALITY,
  SINGLE_PATH,
  CONTROL_SLOT,
  DEADLINE,
  REDUNDANCY,
  COVERAGE,
  DELIVERY,
  SURVIVAL;

  /** The spelling in reports, such as {@code control-slot}. */
  @Override
  public String toString() {
    return Spelling.of(this);
  }
}

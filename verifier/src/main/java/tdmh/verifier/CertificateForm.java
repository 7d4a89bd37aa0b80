package tdmh.verifier;

import tdmh.support.Spelling;

/** How a certificate puts the question to another solver. Both forms have the same answer. */
public enum CertificateForm {
  /** The queries that Z3 was asked, each narrowed to a few facts. It suits any size. */
  NARROWED,
  /**
   * Plain facts, and each rule stated once over them, for an auditor to read. It is slow on large
   * schedules.
   */
  FULL;

  /** The spelling in flags, such as {@code full}. */
  @Override
  public String toString() {
    return Spelling.of(this);
  }
}

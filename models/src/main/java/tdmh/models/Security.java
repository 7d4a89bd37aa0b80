package tdmh.models;

import tdmh.support.Spelling;

/** How a running network protects its frames. */
public enum Security {
  /** Anyone with a radio can read and forge frames. */
  NONE,
  /** Every frame is authenticated, and payloads are encrypted, with 802.15.4's AES-CCM. */
  CCM;

  @Override
  public String toString() {
    return Spelling.of(this);
  }
}

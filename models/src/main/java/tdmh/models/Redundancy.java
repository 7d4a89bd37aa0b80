package tdmh.models;

import tdmh.support.Spelling;

/** How many copies of each packet travel, and whether two of them must share no relay. */
public enum Redundancy {
  NONE(1, false),
  DOUBLE(2, false),
  TRIPLE(3, false),
  DOUBLE_SPATIAL(2, true),
  TRIPLE_SPATIAL(3, true),
  /** From one to six copies, as few as reach the stream's {@code minDelivery}. */
  AUTO(1, false);

  private static final int MOST_AUTO_COPIES = 6;

  private final int copies;
  private final boolean spatial;

  Redundancy(int copies, boolean spatial) {
    this.copies = copies;
    this.spatial = spatial;
  }

  /** The paths to each destination; for {@link #AUTO}, the fewest. */
  public int copies() {
    return copies;
  }

  /** The most paths to each destination, which only for {@link #AUTO} is more than the fewest. */
  public int maxCopies() {
    return this == AUTO ? MOST_AUTO_COPIES : copies;
  }

  /** Whether two of the paths must share no relay, with at least one of them having a relay. */
  public boolean isSpatial() {
    return spatial;
  }

  /** The spelling in files, such as {@code double-spatial}. */
  @Override
  public String toString() {
    return Spelling.of(this);
  }
}

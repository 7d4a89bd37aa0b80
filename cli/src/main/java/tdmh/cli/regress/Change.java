package tdmh.cli.regress;

/** One difference between a case's baseline and its result. */
record Change(Direction direction, String subject, String before, String after) {
  /** Only a change for the worse fails a run. */
  enum Direction {
    WORSE,
    BETTER,
    /** The price of a gain elsewhere, a result of other input, or chance. */
    CHANGED
  }

  @Override
  public String toString() {
    return subject + ": " + before + " -> " + after;
  }
}

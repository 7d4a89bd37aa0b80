package tdmh.regression;

/**
 * One difference between a case's baseline and its result, in words for people.
 *
 * @param subject the figure, stream or expectation that differs
 */
public record BaselineChange(Direction direction, String subject, String before, String after) {
  /** Only a change for the worse fails a run. */
  public enum Direction {
    WORSE,
    BETTER,
    /** Neither: the price of a gain elsewhere, the result of a different problem, or chance. */
    CHANGED
  }

  @Override
  public String toString() {
    return subject + ": " + before + " -> " + after;
  }
}

package tdmh.models.internal.importing;

/**
 * What one row, cell or edge says of one direction.
 *
 * @param value a reliability, or a signal strength where that decides; NaN if it is missing
 * @param heard whether the nodes hear each other even if the reliability is 0
 * @param weight its share in a mean: the frames sent where the file counts them, and else 1
 */
record Measurement(double value, boolean heard, int weight) {
  /** A pair that is listed without a number. */
  static final Measurement MISSING = new Measurement(Double.NaN, true);

  Measurement(double value, boolean heard) {
    this(value, heard, 1);
  }

  boolean isMissing() {
    return Double.isNaN(value);
  }
}

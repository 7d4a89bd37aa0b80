package tdmh.models;

/** Where a node stands. Used only for drawing. */
public record Position(double xMetres, double yMetres) {
  /** Checks that both coordinates are finite. */
  public Position {
    if (!Double.isFinite(xMetres) || !Double.isFinite(yMetres)) {
      throw new InputException("A position is not finite.", "Give x and y in metres.");
    }
  }
}

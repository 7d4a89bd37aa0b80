package tdmh.models;

import tdmh.support.FieldChecks;

/** Input that cannot be used. The message names the place, the cause and a remedy. */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** The checks that the types of this package make of their fields. */
  static final FieldChecks REQUIRE = new FieldChecks(InputException::new);

  private final String place;
  private final String fault;
  private final String remedy;

  /** An error whose place is not known yet; a reader adds it with {@link #at}. */
  public InputException(String fault, String remedy) {
    this("", fault, remedy);
  }

  /** An error at a place such as {@code plant.yaml:12:5: streams[2].src}. */
  public InputException(String place, String fault, String remedy) {
    super((place.isEmpty() ? "" : place + ": ") + fault + "\n  " + remedy);
    this.place = place;
    this.fault = fault;
    this.remedy = remedy;
  }

  /** This error, placed at {@code where} unless it has a place already. */
  public InputException at(String where) {
    return place.isEmpty() ? new InputException(where, fault, remedy) : this;
  }
}

package tdmh.mac.serial.internal.line;

import tdmh.models.InputException;

/** Why a radio cannot be used, in words for its user. */
public final class RadioFault extends Exception {
  private static final long serialVersionUID = 1L;

  private final String fault;
  private final String remedy;

  public RadioFault(String fault, String remedy) {
    super(fault);
    this.fault = fault;
    this.remedy = remedy;
  }

  public String fault() {
    return fault;
  }

  /** The error for a radio that the user named, and that did not work from the start. */
  public InputException at(String place) {
    return new InputException(place, fault, remedy);
  }
}

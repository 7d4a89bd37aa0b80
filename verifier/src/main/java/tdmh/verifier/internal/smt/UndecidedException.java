package tdmh.verifier.internal.smt;

/** Unwinds a search that was stopped before Z3 had an answer. */
final class UndecidedException extends RuntimeException {
  private static final long serialVersionUID = 1L;
}

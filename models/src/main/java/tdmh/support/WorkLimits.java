package tdmh.support;

/** Work limits that several parts of the program share. */
public final class WorkLimits {
  /**
   * The most work that the {@code auto} engine does without a native library. It limits the solves
   * that nobody watches: those of a master and of a regression case.
   */
  public static final int QUICK_UNITS = 200;

  private WorkLimits() {}
}

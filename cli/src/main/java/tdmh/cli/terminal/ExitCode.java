package tdmh.cli.terminal;

/** What a command's exit status means. Scripts rely on these. */
public final class ExitCode {
  public static final int YES = 0;
  public static final int NO = 1;
  public static final int BAD_INPUT = 2;
  public static final int NO_ANSWER = 3;

  private ExitCode() {}
}

package tdmh.mac.serial.internal.spinel;

import java.util.List;

/** The values of {@link Spinel#LAST_STATUS}. */
public final class Status {
  public static final int OK = 0;
  public static final int UNIMPLEMENTED = 2;
  public static final int BAD_ARGUMENT = 3;
  public static final int BAD_STATE = 4;
  public static final int BAD_COMMAND = 5;
  public static final int BAD_INTERFACE = 6;
  public static final int PARSE_ERROR = 9;
  public static final int NO_SUCH_PROPERTY = 13;
  public static final int DROPPED = 14;
  public static final int NO_ACK = 17;
  public static final int CCA_FAILURE = 18;
  public static final int RESET_POWER_ON = 112;
  public static final int RESET_EXTERNAL = 113;
  public static final int RESET_SOFTWARE = 114;
  public static final int RESET_ASSERT = 117;

  private static final int RESET_END = 128;
  private static final List<String> RESET_CAUSES =
      List.of(
          "power-on",
          "external",
          "software",
          "fault",
          "crash",
          "assertion",
          "other",
          "unknown",
          "watchdog");

  private Status() {}

  public static boolean isReset(int status) {
    return status >= RESET_POWER_ON && status < RESET_END;
  }

  /** The cause that a reset status names. */
  public static String resetCause(int status) {
    int index = status - RESET_POWER_ON;
    return index < RESET_CAUSES.size() ? RESET_CAUSES.get(index) : "status " + status;
  }
}

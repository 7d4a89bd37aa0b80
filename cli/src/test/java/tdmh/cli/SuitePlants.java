package tdmh.cli;

import java.util.stream.Stream;

/** The names of the recorded suite's problems with loops or several channels. */
public final class SuitePlants {
  private SuitePlants() {}

  public static Stream<String> underTdmh() {
    return Stream.of(
        "loops/office14",
        "loops/hex37",
        "loops/grenoble43",
        "loops/soda43",
        "channels/hex37-tdmh",
        "channels/grenoble43-tdmh");
  }

  public static Stream<String> all() {
    return Stream.concat(underTdmh(), Stream.of("channels/hex37-tsch", "channels/grenoble43-tsch"));
  }
}

package tdmh.support;

import java.util.Optional;
import java.util.Set;

/** Which of a network's settings belong to which MAC, by their names in a problem. */
public final class MacSettingNames {
  public static final String REMEDY = "Leave it out, or change mac.";

  private static final Set<String> OF_BOTH =
      Set.of("mac", "tileMs", "slotMs", "channels", "channel", "panId", "maxNodes", "security");
  private static final Set<String> OF_TSCH = Set.of("sharedSlots");

  private MacSettingNames() {}

  /**
   * The fault of giving this setting, if it is one of the other MAC. Any unlisted name is TDMH's.
   */
  public static Optional<String> fault(String name, boolean isTsch) {
    if (OF_BOTH.contains(name) || OF_TSCH.contains(name) == isTsch) {
      return Optional.empty();
    }
    return Optional.of(
        name
            + " is a setting of "
            + (isTsch ? "TDMH, but mac is tsch." : "TSCH, but mac is tdmh."));
  }
}

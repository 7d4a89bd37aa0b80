package tdmh.models.internal.format;

import java.util.List;
import java.util.stream.Stream;
import tdmh.support.json.Value;

/** A section that names a recorded topology, and says how to read it. */
public final class ImportFormat {
  /** Sets one field of some options from its text. */
  public interface FieldSetter<O> {
    O set(O options, String name, String text);
  }

  private ImportFormat() {}

  /**
   * Sets each of the section's fields, which must be among {@code names}, on top of {@code base}.
   */
  public static <O> O read(Value section, List<String> names, O base, FieldSetter<O> setter) {
    return read(section, names, List.of(), base, setter);
  }

  /** Like {@link #read}, for a problem's {@code topology}, which may also describe nodes. */
  public static <O> O readTopology(
      Value section, List<String> names, O base, FieldSetter<O> setter) {
    return read(section, names, TopologyFormat.PLANT_FIELDS, base, setter);
  }

  private static <O> O read(
      Value section, List<String> names, List<String> others, O base, FieldSetter<O> setter) {
    if (section.optional("links").isPresent()) {
      throw section.error(
          "A topology has either \"links\" or a \"file\", not both.", "Keep one of them.");
    }
    section.requireFields(Stream.concat(names.stream(), others.stream()).toArray(String[]::new));
    O options = base;
    for (String name : names) {
      options =
          section.update(name, options, (before, value) -> setter.set(before, name, value.text()));
    }
    return options;
  }
}

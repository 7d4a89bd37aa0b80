package tdmh.models.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.InputException;
import tdmh.support.Spelling;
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

  /** The channels of a list such as 15,20,25 or 11-26. */
  public static List<Integer> channels(String text) {
    List<Integer> channels = new ArrayList<>();
    for (String part : text.strip().split("[\\s,;]+", -1)) {
      if (!part.matches("\\d{1,3}(-\\d{1,3})?")) {
        throw new InputException(
            Spelling.quote(text) + " is not a list of channels.",
            "Write it as 15,20,25,26 or 11-26.");
      }
      int first = Integer.parseInt(part.replaceFirst("-.*", ""));
      int last = Integer.parseInt(part.replaceFirst(".*-", ""));
      IntStream.rangeClosed(Math.min(first, last), Math.max(first, last)).forEach(channels::add);
    }
    return channels;
  }

  /** A field's text; a list's items are joined with commas, as on the command line. */
  static String text(Value field) {
    return field.isList()
        ? field.items().stream().map(Value::text).collect(Collectors.joining(","))
        : field.text();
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
          section.update(name, options, (before, value) -> setter.set(before, name, text(value)));
    }
    return options;
  }
}

package tdmh.support.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import tdmh.models.NodeId;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/**
 * Writes records, maps, lists and scalars as JSON laid out for people: whatever fits on a line
 * stays on one. The same value always gives the same bytes.
 *
 * <p>A record becomes an object with its components in order. An empty {@code Optional} is left
 * out, while null and an empty {@code OptionalInt}, {@code OptionalLong} or {@code OptionalDouble}
 * become {@code null}. Jackson's data binding is not used, because loading it would slow every
 * start.
 */
public final class JsonText {
  private static final int LINE_CHARS = 120;

  private JsonText() {}

  /** An ordered object from alternating names and values. An empty {@code Optional} is left out. */
  public static Map<String, Object> object(@Nullable Object... namesAndValues) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      if (value instanceof Optional<?> optional) {
        String name = String.valueOf(namesAndValues[i]);
        optional.ifPresent(present -> fields.put(name, present));
      } else {
        fields.put(String.valueOf(namesAndValues[i]), value);
      }
    }
    return fields;
  }

  /** A whole document, ending in a newline. */
  public static String document(Object value) {
    StringBuilder out = new StringBuilder();
    block(value, "", out);
    return out.append('\n').toString();
  }

  /** A value on one line, with no newline. */
  public static String line(@Nullable Object value) {
    StringBuilder out = new StringBuilder();
    inline(value, out, Integer.MAX_VALUE);
    return out.toString();
  }

  /** A record's components by name, so that other fields can be put beside them. */
  public static Map<String, Object> fields(Record value) {
    List<@Nullable Object> namesAndValues = new ArrayList<>();
    for (RecordComponent component : value.getClass().getRecordComponents()) {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      try {
        namesAndValues.add(component.getName());
        namesAndValues.add(accessor.invoke(value));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Cannot read " + component, e);
      }
    }
    return object(namesAndValues.toArray());
  }

  /** Turns records into maps, and optional numbers into numbers or null. */
  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Record record && !(value instanceof NodeId)) {
      return fields(record);
    } else if (value instanceof OptionalInt number) {
      return number.isPresent() ? number.getAsInt() : null;
    } else if (value instanceof OptionalLong number) {
      return number.isPresent() ? number.getAsLong() : null;
    } else if (value instanceof OptionalDouble number) {
      return number.isPresent() ? number.getAsDouble() : null;
    }
    return value;
  }

  private static void block(@Nullable Object given, String indent, StringBuilder out) {
    Object value = plain(given);
    int start = out.length();
    inline(value, out, start + LINE_CHARS);
    boolean fits = out.length() - start + indent.length() <= LINE_CHARS;
    if (fits || !(value instanceof Map<?, ?> || value instanceof Collection<?>)) {
      return;
    }
    out.setLength(start);
    String inner = indent + "  ";
    String separator = "\n";
    if (value instanceof Map<?, ?> fields) {
      out.append('{');
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        quote(field.getKey().toString(), out.append(separator).append(inner));
        block(field.getValue(), inner, out.append(": "));
        separator = ",\n";
      }
      out.append('\n').append(indent).append('}');
    } else if (value instanceof Collection<?> items) {
      out.append('[');
      for (Object item : items) {
        block(item, inner, out.append(separator).append(inner));
        separator = ",\n";
      }
      out.append('\n').append(indent).append(']');
    }
  }

  /** Gives up, leaving the text unfinished, once it has passed {@code maxLength}. */
  private static void inline(@Nullable Object given, StringBuilder out, int maxLength) {
    Object value = plain(given);
    String separator = "";
    if (value instanceof Map<?, ?> fields) {
      out.append('{');
      for (var rest = fields.entrySet().iterator();
          rest.hasNext() && out.length() <= maxLength;
          separator = ", ") {
        Map.Entry<?, ?> field = rest.next();
        quote(field.getKey().toString(), out.append(separator));
        inline(field.getValue(), out.append(": "), maxLength);
      }
      out.append('}');
    } else if (value instanceof Collection<?> items) {
      out.append('[');
      for (var rest = items.iterator();
          rest.hasNext() && out.length() <= maxLength;
          separator = ", ") {
        inline(rest.next(), out.append(separator), maxLength);
      }
      out.append(']');
    } else {
      scalar(value, out);
    }
  }

  private static void scalar(@Nullable Object value, StringBuilder out) {
    if (value instanceof Double number) {
      scalar(Double.isFinite(number) ? BigDecimal.valueOf(number) : null, out);
    } else if (value instanceof BigDecimal number) {
      out.append(Numbers.plain(number));
    } else if (value == null
        || value instanceof Number
        || value instanceof Boolean
        || (value instanceof NodeId node && node.isNumber())) {
      out.append(value);
    } else {
      quote(value instanceof Enum<?> constant ? Spelling.of(constant) : value.toString(), out);
    }
  }

  private static void quote(String text, StringBuilder out) {
    JsonStringEncoder.getInstance().quoteAsString(text, out.append('"'));
    out.append('"');
  }
}

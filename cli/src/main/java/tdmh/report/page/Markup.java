package tdmh.report.page;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.ParseSettings;
import org.jsoup.parser.Parser;
import org.jsoup.parser.Tag;
import org.jsoup.parser.TagSet;

/**
 * Builds HTML and SVG as a tree. Text enters only as text nodes and attributes, so it is escaped.
 */
public final class Markup {
  private static final Map<String, Tag> TAGS = new ConcurrentHashMap<>();

  private Markup() {}

  /**
   * An element.
   *
   * @param selector its name and classes, as in {@code td.number}
   * @param content elements, attributes from {@link #with}, lists and optionals of any of these,
   *     and anything else as text
   */
  public static Element tag(String selector, Object... content) {
    int dot = selector.indexOf('.');
    Tag tag =
        TAGS.computeIfAbsent(
            dot < 0 ? selector : selector.substring(0, dot),
            name -> TagSet.Html().valueOf(name, Parser.NamespaceHtml, ParseSettings.preserveCase));
    Element element = new Element(tag, null);
    if (dot >= 0) {
      element.attributes().put("class", selector.substring(dot + 1).replace('.', ' '));
    }
    return add(element, content);
  }

  /** Adds content, as {@link #tag} takes it. */
  public static Element add(Element parent, Object... content) {
    for (Object part : content) {
      if (part instanceof Node node) {
        parent.appendChild(node);
      } else if (part instanceof Attributes attributes) {
        attributes.values.forEach((name, value) -> parent.attributes().put(name, value));
      } else if (part instanceof Collection<?> parts) {
        add(parent, parts.toArray());
      } else if (part instanceof Optional<?> optional) {
        optional.ifPresent(present -> add(parent, present));
      } else {
        parent.appendChild(new TextNode(part.toString()));
      }
    }
    return parent;
  }

  /** Attributes from alternating names and values. */
  public static Attributes with(Object... namesAndValues) {
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      values.put(namesAndValues[i].toString(), namesAndValues[i + 1].toString());
    }
    return new Attributes(values);
  }

  /** Attributes on their way to an element. */
  public record Attributes(Map<String, String> values) {}
}

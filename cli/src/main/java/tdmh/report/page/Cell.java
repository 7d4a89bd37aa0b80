package tdmh.report.page;

import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.util.ArrayList;
import java.util.List;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A table's cell: its text, and what a page adds to it. */
public final class Cell {
  private final String text;
  private @Nullable Element content;
  private final List<Object> extras = new ArrayList<>();

  private Cell(String text) {
    this.text = text;
  }

  public static Cell of(Object value) {
    return value instanceof Cell cell ? cell : new Cell(value.toString());
  }

  public Cell tone(Tone tone) {
    content = tone.label(text);
    return this;
  }

  /** Makes it a button that highlights something in the pictures. */
  public Cell picks(Markup.Attributes target) {
    content = tag("button.pick", with("type", "button"), target, text);
    return this;
  }

  public Cell linksTo(String anchor) {
    content = tag("a", with("href", "#" + anchor), text);
    return this;
  }

  /** Adds a gauge that is filled to this share. */
  public Cell gauge(double share) {
    extras.add(
        tag(
            share > 1 ? "span.gauge.over" : "span.gauge",
            tag("i", with("style", "width:" + Units.percent(Math.min(1, share), 0)))));
    return this;
  }

  /** Adds a line in small type. */
  public Cell detail(String line) {
    extras.add(tag("small", line));
    return this;
  }

  public Cell attributes(Markup.Attributes attributes) {
    extras.add(attributes);
    return this;
  }

  Element html(String selector) {
    return tag(selector, content == null ? tag("span", text) : content, extras);
  }

  /**
   * The text alone. A reason from a file may hold control characters, which a terminal would obey.
   */
  @Override
  public String toString() {
    return text.replaceAll("\\p{Cc}+", " ");
  }
}

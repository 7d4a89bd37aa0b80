package tdmh.report.page;

import org.jsoup.nodes.Element;
import tdmh.support.Spelling;

/** How a result should be taken. Each has a sign, so that colour is never the only cue. */
public enum Tone {
  GOOD("\u2713"),
  CAUTION("!"),
  BAD("\u2715"),
  UNKNOWN("?");

  private final String sign;

  Tone(String sign) {
    this.sign = sign;
  }

  /** The sign in a disc, followed by the text. */
  public Element label(Object text) {
    return Markup.tag(
        "span.status." + Spelling.of(this),
        Markup.tag("i", Markup.with("aria-hidden", true), sign),
        text);
  }
}

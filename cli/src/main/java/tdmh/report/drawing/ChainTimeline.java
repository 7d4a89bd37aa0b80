package tdmh.report.drawing;

import static tdmh.report.page.Markup.add;
import static tdmh.report.page.Markup.tag;
import static tdmh.report.page.Markup.with;

import java.util.Optional;
import org.jsoup.nodes.Element;
import tdmh.models.Chain;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.report.page.Tone;
import tdmh.report.page.Units;
import tdmh.verifier.analysis.ChainFigures;

/**
 * Draws a chain from end to end: a line for each stream, against time and the deadline. It is HTML
 * with lengths in percent, so that it fits any screen while its text keeps its size.
 */
final class ChainTimeline {
  private static final int MOST_SLOTS_MARKED = 100;

  private final Problem problem;
  private final Schedule schedule;
  private final DrawingLabels names;
  private final ChainFigures figures;
  private final long zeroMs;
  private final long wholeMs;

  /** Every stream of the chain must be scheduled. */
  ChainTimeline(Problem problem, Schedule schedule, DrawingLabels names, ChainFigures figures) {
    this.problem = problem;
    this.schedule = schedule;
    this.names = names;
    this.figures = figures;
    zeroMs = figures.spans().get(0).startMs();
    wholeMs = Math.max(figures.latencyMs().orElseThrow(), figures.chain().deadlineMs());
  }

  static Element legend() {
    return tag(
        "ul.legend",
        tag("li", tag("i.key.frame-slot"), "A slot with a frame"),
        tag("li", tag("i.key.span"), "From a stream's first slot to its last"),
        tag("li", tag("i.key.processing"), "Processing"),
        tag("li", tag("i.key.waiting"), "Waiting for a slot"),
        tag("li", tag("i.key.deadline"), "Deadline"));
  }

  Element draw() {
    Chain chain = figures.chain();
    long latencyMs = figures.latencyMs().orElseThrow();
    boolean late = latencyMs > chain.deadlineMs();
    Element figure =
        tag(
            "figure.timeline",
            tag(
                "figcaption",
                tag("b", chain.id()),
                " ",
                (late ? Tone.BAD : Tone.GOOD)
                    .label("%s ms of %s ms allowed".formatted(latencyMs, chain.deadlineMs()))));
    for (int step = 0; step < figures.spans().size(); step++) {
      Chain.Span span = figures.spans().get(step);
      StreamSpec spec = problem.stream(span.stream()).orElseThrow();
      add(
          figure,
          tag(
              "div.step",
              tag(
                  "div",
                  tag(
                      "button.pick",
                      with("type", "button", "data-stream", names.stream(spec.id())),
                      spec.id()),
                  tag(
                      "small",
                      "%s to %s, %s\u2013%s ms"
                          .formatted(
                              spec.src(),
                              Units.list(spec.destinations()),
                              span.startMs() - zeroMs,
                              span.endMs() - zeroMs))),
              track(step)));
    }
    return figure;
  }

  private Element track(int step) {
    Chain.Span span = figures.spans().get(step);
    Element track = tag("div.track", with("aria-hidden", true));
    if (step > 0) {
      long arrivedMs = figures.spans().get(step - 1).endMs();
      long readyMs = arrivedMs + figures.chain().processingMs();
      add(track, bar("processing", arrivedMs, readyMs), bar("waiting", readyMs, span.startMs()));
    }
    add(track, bar("span", span.startMs(), span.endMs()));
    NetworkConfig network = problem.network();
    int[] slots =
        schedule.stream(span.stream()).orElseThrow().hops().stream()
            .mapToInt(Hop::slot)
            .distinct()
            .sorted()
            .toArray();
    if (slots.length <= MOST_SLOTS_MARKED) {
      for (int slot : slots) {
        long startMs = span.startMs() + network.slotStartMs(slot) - network.slotStartMs(slots[0]);
        add(track, bar("frame-slot", startMs, startMs + network.slotMs()));
      }
    }
    return add(
        track, tag("i.deadline", with("style", "left:" + percent(figures.chain().deadlineMs()))));
  }

  private Optional<Element> bar(String kind, long fromMs, long toMs) {
    return fromMs == toMs
        ? Optional.empty()
        : Optional.of(
            tag(
                "i." + kind,
                with(
                    "style",
                    "left:" + percent(fromMs - zeroMs) + ";width:" + percent(toMs - fromMs))));
  }

  private String percent(long ms) {
    return Units.percent((double) ms / wholeMs, 2);
  }
}

package tdmh.mac.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.sections.Sections;
import tdmh.support.json.Documents;
import tdmh.support.json.Value;

/** Scenario files. */
final class ScenarioFormat {
  private static final List<String> KINDS =
      List.of(
          "failNode",
          "restoreNode",
          "reboot",
          "setLink",
          "failLink",
          "restoreLink",
          "jamChannel",
          "clearChannel",
          "open",
          "close",
          "loseFloods",
          "garbleFrames",
          "forgeFrames");

  private static final List<String> LASTING_KINDS =
      List.of("loseFloods", "garbleFrames", "forgeFrames");

  private final Problem problem;
  private final EventChecker checker;

  private ScenarioFormat(Problem problem) {
    this.problem = problem;
    checker = new EventChecker(problem);
  }

  static Scenario read(Value document, Problem problem) {
    Documents.requireFormat(document, 1);
    document.requireFields(
        "format", "clocks", "radio", "linkMetres", "usePositions", "bursts", "events", "$schema");
    Scenario usual = Scenario.quiet();
    return document
        .read("linkMetres", value -> usual.withLinkMetres(value.decimal().doubleValue()))
        .orElse(usual)
        .withPositionsUsed(document.read("usePositions", Value::bool).orElse(false))
        .withClocks(document.read("clocks", ScenarioFormat::clocks).orElse(usual.clocks()))
        .withRadio(document.read("radio", ScenarioFormat::radio).orElse(usual.radio()))
        .withBursts(document.read("bursts", ScenarioFormat::bursts).orElse(usual.bursts()))
        .plus(document.read("events", new ScenarioFormat(problem)::events).orElse(List.of()));
  }

  private static ClockModel clocks(Value section) {
    section.requireFields("skewPpm", "driftPpm", "driftPeriodSeconds", "jitterNs");
    ClockModel usual = ClockModel.TYPICAL;
    return new ClockModel(
        number(section, "skewPpm", usual.skewPpm()),
        number(section, "driftPpm", usual.driftPpm()),
        number(section, "driftPeriodSeconds", usual.driftPeriodSeconds()),
        number(section, "jitterNs", usual.jitterNs()));
  }

  private static RadioProfile radio(Value section) {
    section.requireFields("txMa", "rxMa", "sleepMa", "wakeUs", "batteryMah");
    RadioProfile usual = RadioProfile.CC2520;
    return new RadioProfile(
        number(section, "txMa", usual.txMa()),
        number(section, "rxMa", usual.rxMa()),
        number(section, "sleepMa", usual.sleepMa()),
        number(section, "wakeUs", usual.wakeUs()),
        number(section, "batteryMah", usual.batteryMah()));
  }

  private static BurstModel bursts(Value section) {
    section.requireFields("meanMs", "share");
    return new BurstModel(
        section.required("meanMs").decimal().doubleValue(),
        section.read("share", Value::probability).orElse(1.0));
  }

  private static double number(Value section, String field, double usual) {
    return section.read(field, value -> value.decimal().doubleValue()).orElse(usual);
  }

  /** In order of time, because an event may name a stream or a link that an earlier one made. */
  private List<TimedEvent> events(Value section) {
    String[] fields =
        Stream.concat(Stream.of("atSeconds", "forSeconds"), KINDS.stream()).toArray(String[]::new);
    List<Value> entries = new ArrayList<>(section.items());
    entries.forEach(entry -> time(entry.requireFields(fields), "atSeconds"));
    entries.sort(Comparator.comparing(entry -> time(entry, "atSeconds")));
    List<TimedEvent> events =
        entries.stream()
            .map(entry -> new TimedEvent(time(entry, "atSeconds"), change(entry)))
            .toList();
    // Streams that are sound one by one may still pass a limit together.
    section.locate(checker::withAllStreams);
    return events;
  }

  private Change change(Value entry) {
    List<String> kinds = entry.fieldNames().stream().filter(KINDS::contains).toList();
    if (kinds.size() != 1) {
      throw entry.error(
          "An event does one thing, and this one does " + kinds.size() + ".",
          "Give it exactly one of: " + String.join(", ", KINDS) + ".");
    }
    Value value = entry.required(kinds.get(0));
    Change change = value.locate(() -> checker.check(change(kinds.get(0), value, entry)));
    if (!LASTING_KINDS.contains(kinds.get(0)) && entry.optional("forSeconds").isPresent()) {
      throw entry
          .required("forSeconds")
          .error(
              "Only loseFloods, garbleFrames and forgeFrames last for a time.",
              "Undo this event with a second one.");
    }
    return change;
  }

  private Change change(String kind, Value value, Value entry) {
    return switch (kind) {
      case "failNode" -> new Change.FailNode(value.nodeId());
      case "restoreNode" -> new Change.RestoreNode(value.nodeId());
      case "reboot" -> new Change.RebootNode(value.nodeId());
      case "setLink" ->
          new Change.SetLink(
              new Link(end(value, 0, 3), end(value, 1, 3), value.items().get(2).probability()));
      case "failLink" -> new Change.FailLink(end(value, 0, 2), end(value, 1, 2));
      case "restoreLink" -> new Change.RestoreLink(end(value, 0, 2), end(value, 1, 2));
      case "jamChannel" -> new Change.JamChannel(value.integer());
      case "clearChannel" -> new Change.ClearChannel(value.integer());
      case "open" ->
          new Change.OpenStream(
              value.isObject()
                  ? Sections.readStream(value, problem)
                  : checker.stream(value.text().strip()));
      case "close" -> new Change.CloseStream(value.text().strip());
      case "loseFloods" -> new Change.LoseFloods(value.probability(), time(entry, "forSeconds"));
      case "forgeFrames" -> new Change.ForgeFrames(value.probability(), time(entry, "forSeconds"));
      default -> new Change.GarbleFrames(value.probability(), time(entry, "forSeconds"));
    };
  }

  private static NodeId end(Value link, int index, int parts) {
    if (!link.isList() || link.items().size() != parts) {
      throw link.error(
          "Expected a list of two nodes" + (parts == 2 ? "." : " and a reliability."),
          "Write it as " + (parts == 2 ? "[1, 2]." : "[1, 2, 0.5]."));
    }
    return link.items().get(index).nodeId();
  }

  private static Duration time(Value entry, String field) {
    Value value = entry.required(field);
    return value.locate(() -> Simulation.seconds(value.decimal().doubleValue()));
  }
}

package tdmh.mac.sim;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tdmh.mac.sim.internal.Ranges;
import tdmh.models.Problem;
import tdmh.support.json.Documents;

/** The world around a simulated network, and what happens in it. Start with {@link #quiet}. */
public final class Scenario {
  private static final double USUAL_LINK_METRES = 20;

  private final List<TimedEvent> events;
  private final ClockModel clocks;
  private final RadioProfile radio;
  private final double linkMetres;
  private final boolean usesPositions;
  private final BurstModel bursts;

  private Scenario(
      List<TimedEvent> events,
      ClockModel clocks,
      RadioProfile radio,
      double linkMetres,
      boolean usesPositions,
      BurstModel bursts) {
    this.bursts = bursts;
    this.events = events;
    this.clocks = clocks;
    this.radio = radio;
    this.linkMetres = linkMetres;
    this.usesPositions = usesPositions;
  }

  /** No events or bursts, typical clocks, a CC2520, and links of 20 m. */
  public static Scenario quiet() {
    return new Scenario(
        List.of(),
        ClockModel.TYPICAL,
        RadioProfile.CC2520,
        USUAL_LINK_METRES,
        false,
        BurstModel.NONE);
  }

  /** Reads a scenario for this problem from JSON or YAML. */
  public static Scenario read(Path file, Problem problem, Consumer<String> warnings) {
    return ScenarioFormat.read(Documents.read(file, warnings), problem);
  }

  /** In order of time; those at one time stay in the order in which they were added. */
  public List<TimedEvent> events() {
    return events;
  }

  public ClockModel clocks() {
    return clocks;
  }

  public RadioProfile radio() {
    return radio;
  }

  public double linkMetres() {
    return linkMetres;
  }

  /** Whether a link between two nodes with positions is as long as their distance. */
  public boolean usesPositions() {
    return usesPositions;
  }

  public BurstModel bursts() {
    return bursts;
  }

  /** This scenario with more events. */
  public Scenario plus(List<TimedEvent> more) {
    List<TimedEvent> all =
        Stream.concat(events.stream(), more.stream())
            .sorted(Comparator.comparing(TimedEvent::at))
            .toList();
    return new Scenario(all, clocks, radio, linkMetres, usesPositions, bursts);
  }

  public Scenario withClocks(ClockModel model) {
    return new Scenario(events, model, radio, linkMetres, usesPositions, bursts);
  }

  public Scenario withRadio(RadioProfile profile) {
    return new Scenario(events, clocks, profile, linkMetres, usesPositions, bursts);
  }

  public Scenario withLinkMetres(double metres) {
    return new Scenario(
        events,
        clocks,
        radio,
        Ranges.require("linkMetres", metres, 0, 10_000),
        usesPositions,
        bursts);
  }

  public Scenario withPositionsUsed(boolean used) {
    return new Scenario(events, clocks, radio, linkMetres, used, bursts);
  }

  public Scenario withBursts(BurstModel model) {
    return new Scenario(events, clocks, radio, linkMetres, usesPositions, model);
  }
}

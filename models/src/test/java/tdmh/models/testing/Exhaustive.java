package tdmh.models.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;

/** The true optimum of a tiny problem, by trying every combination of placements and offsets. */
public final class Exhaustive {
  /** A weight admitted, and the least cost at which it can be. */
  public record Optimum(BigDecimal weight, long costMs) {
    boolean beats(Optimum other) {
      int byWeight = weight.compareTo(other.weight);
      return byWeight > 0 || (byWeight == 0 && costMs < other.costMs);
    }
  }

  /** A placement with the transmissions that it makes, and those that it forbids, over all time. */
  private record Choice(ScheduledStream stream, BitSet makes, BitSet forbids) {}

  private final Problem problem;
  private final Collisions collisions;
  private final Map<String, Placements> placements = new HashMap<>();
  private final Map<String, List<Choice>> choices = new HashMap<>();
  private final Map<Objective, Optimum> optima = new EnumMap<>(Objective.class);
  private final List<Hop> arcs = new ArrayList<>();
  private final Map<Integer, int[]> rivalsByArc = new HashMap<>();
  private Optimum best = new Optimum(BigDecimal.ZERO, 0);

  private Exhaustive(Problem problem) {
    this.problem = problem;
    collisions = new Collisions(problem);
    for (Link link : problem.topology().links()) {
      arcs.add(new Hop(link.a(), link.b(), 0));
      arcs.add(new Hop(link.b(), link.a(), 0));
    }
  }

  /** Empty if the streams have more than {@code maxPlacements} between them. */
  public static Optional<Exhaustive> of(Problem problem, int maxPlacements) {
    Exhaustive search = new Exhaustive(problem);
    int left = maxPlacements;
    for (StreamSpec stream : problem.streams()) {
      Optional<Placements> all = Placements.of(problem, stream, left);
      if (all.isEmpty()) {
        return Optional.empty();
      }
      left -= all.get().all().size();
      search.placements.put(stream.id(), all.get());
    }
    search.placements.forEach(
        (id, all) -> search.choices.put(id, all.all().stream().map(search::choice).toList()));
    return Optional.of(search);
  }

  public Problem problem() {
    return problem;
  }

  /** Whether the stream fits an empty network, together with those that chains tie it to. */
  public boolean fitsAlone(String id) {
    return fitsBeside(id, List.of());
  }

  /** Whether the stream, and those that chains tie it to, could join others without moving any. */
  public boolean fitsBeside(String id, List<ScheduledStream> others) {
    List<List<Choice>> open = tiedTo(id).stream().map(choices::get).toList();
    for (ScheduledStream other : others) {
      open = beside(choice(other), open);
    }
    return canAllJoin(open, others, List.of());
  }

  public Optimum optimum(Objective objective) {
    return optima.computeIfAbsent(
        objective,
        unused -> {
          best = new Optimum(BigDecimal.ZERO, 0);
          search(
              problem.streams().stream().map(stream -> choices.get(stream.id())).toList(),
              List.of(),
              objective);
          return best;
        });
  }

  /** Fails unless the streams keep every rule; returns what they achieve. */
  public Optimum evaluate(List<ScheduledStream> streams, Objective objective) {
    for (ScheduledStream stream : streams) {
      assertThat(placements.get(stream.id()).allows(stream))
          .as("%s is valid alone in %s", stream, problem)
          .isTrue();
    }
    Totals totals = new Totals(problem, streams);
    assertThat(collisions.areAbsent(streams)).as("%s collides in %s", streams, problem).isTrue();
    assertThat(totals.areWithinLimits() && totals.haveWholeChains())
        .as("%s keeps the chains and node limits of %s", streams, problem)
        .isTrue();
    return new Optimum(totals.weight(), totals.costMs(objective));
  }

  /** The stream's id, and those of all streams that stand or fall with it. */
  public Set<String> tiedTo(String id) {
    Set<String> tied = new HashSet<>(Set.of(id));
    for (int round = 0; round < problem.chains().size(); round++) {
      problem.chains().stream()
          .filter(chain -> !Collections.disjoint(chain.streams(), tied))
          .forEach(chain -> tied.addAll(chain.streams()));
    }
    return tied;
  }

  private boolean canAllJoin(
      List<List<Choice>> open, List<ScheduledStream> kept, List<ScheduledStream> chosen) {
    if (open.stream().anyMatch(List::isEmpty) || !isValid(kept, chosen)) {
      return false;
    }
    return open.isEmpty()
        || open.get(0).stream()
            .anyMatch(
                choice ->
                    canAllJoin(
                        beside(choice, open.subList(1, open.size())),
                        kept,
                        Placements.with(chosen, choice.stream)));
  }

  private void search(List<List<Choice>> open, List<ScheduledStream> chosen, Objective objective) {
    Totals sofar = new Totals(problem, chosen);
    int decided = problem.streams().size() - open.size();
    Set<String> lost = new HashSet<>();
    for (int index = 0; index < problem.streams().size(); index++) {
      String id = problem.streams().get(index).id();
      if (index < decided
          ? chosen.stream().noneMatch(stream -> stream.id().equals(id))
          : open.get(index - decided).isEmpty()) {
        lost.addAll(tiedTo(id));
      }
    }
    Optimum hoped =
        new Optimum(
            problem.streams().stream()
                .filter(stream -> !lost.contains(stream.id()))
                .map(StreamSpec::weight)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .stripTrailingZeros(),
            sofar.costMs(objective));
    if (!hoped.beats(best)
        || chosen.stream().anyMatch(stream -> lost.contains(stream.id()))
        || !isValid(List.of(), chosen)) {
      return;
    }
    if (open.isEmpty()) {
      best = hoped;
      return;
    }
    List<List<Choice>> rest = open.subList(1, open.size());
    for (Choice choice : open.get(0)) {
      List<ScheduledStream> more = Placements.with(chosen, choice.stream);
      if (hoped.beats(best)
          && new Optimum(hoped.weight, new Totals(problem, more).costMs(objective)).beats(best)) {
        search(beside(choice, rest), more, objective);
      }
    }
    search(rest, chosen, objective);
  }

  /** With one channel, {@link #beside} has already left out all that collides. */
  private boolean isValid(List<ScheduledStream> kept, List<ScheduledStream> chosen) {
    return new Totals(problem, Stream.concat(kept.stream(), chosen.stream()).toList())
            .areWithinLimits()
        && (problem.network().channels().size() == 1 || collisions.canBeAvoided(kept, chosen));
  }

  private static List<List<Choice>> beside(Choice made, List<List<Choice>> open) {
    return open.stream()
        .map(each -> each.stream().filter(other -> !other.makes.intersects(made.forbids)).toList())
        .toList();
  }

  private Choice choice(ScheduledStream stream) {
    int period =
        problem.network().periodSlots(problem.stream(stream.id()).orElseThrow().periodMs());
    Choice choice = new Choice(stream, new BitSet(), new BitSet());
    for (Hop hop : stream.hops()) {
      int own = arcs.indexOf(new Hop(hop.tx(), hop.rx(), 0));
      int[] rivals =
          rivalsByArc.computeIfAbsent(
              own,
              unused ->
                  IntStream.range(0, arcs.size())
                      .filter(arc -> collisions.alwaysClash(hop, arcs.get(arc)))
                      .toArray());
      for (int slot = hop.slot() % period; slot < problem.dataSuperframeSlots(); slot += period) {
        choice.makes.set(slot * arcs.size() + own);
        for (int rival : rivals) {
          choice.forbids.set(slot * arcs.size() + rival);
        }
      }
    }
    return choice;
  }
}

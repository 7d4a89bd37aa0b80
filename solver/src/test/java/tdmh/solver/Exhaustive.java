package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;

/** The true optimum of a tiny problem, by trying every combination of placements. */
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
  private final List<List<Choice>> choices = new ArrayList<>();
  private final List<Hop> arcs = new ArrayList<>();
  private Optimum best = new Optimum(BigDecimal.ZERO, 0);

  private Exhaustive(Problem problem) {
    this.problem = problem;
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
      Optional<List<ScheduledStream>> all = Placements.of(problem, stream);
      left -= all.map(List::size).orElse(maxPlacements + 1);
      if (left < 0) {
        return Optional.empty();
      }
      search.choices.add(
          all.orElseThrow().stream().map(placement -> search.choice(stream, placement)).toList());
    }
    return Optional.of(search);
  }

  public Problem problem() {
    return problem;
  }

  public boolean fitsAlone(String id) {
    return !choicesOf(id).isEmpty();
  }

  public Optimum optimum(Objective objective) {
    best = new Optimum(BigDecimal.ZERO, 0);
    search(choices, List.of(), objective);
    return best;
  }

  /**
   * Fails unless every stream is placed by the rules and no two collide; returns what is achieved.
   */
  public Optimum evaluate(List<ScheduledStream> streams, Objective objective) {
    BitSet forbidden = new BitSet();
    for (ScheduledStream stream : streams) {
      Optional<Choice> choice =
          choicesOf(stream.id()).stream().filter(each -> each.stream.equals(stream)).findFirst();
      assertThat(choice).as("%s is valid alone in %s", stream, problem).isPresent();
      assertThat(choice.get().makes.intersects(forbidden))
          .as("%s collides in %s", streams, problem)
          .isFalse();
      forbidden.or(choice.get().forbids);
    }
    return value(streams, objective);
  }

  /** Whether the stream could join the others without moving any. */
  public boolean fitsBeside(String id, List<ScheduledStream> others) {
    BitSet forbidden = new BitSet();
    others.forEach(
        other -> forbidden.or(choice(problem.stream(other.id()).orElseThrow(), other).forbids));
    return choicesOf(id).stream().anyMatch(choice -> !choice.makes.intersects(forbidden));
  }

  private List<Choice> choicesOf(String id) {
    return choices.get(problem.streams().indexOf(problem.stream(id).orElseThrow()));
  }

  private void search(List<List<Choice>> open, List<ScheduledStream> chosen, Objective objective) {
    Optimum sofar = value(chosen, objective);
    BigDecimal hoped =
        open.stream()
            .filter(each -> !each.isEmpty())
            .map(each -> weight(each.get(0).stream))
            .reduce(sofar.weight, BigDecimal::add);
    if (!new Optimum(hoped, sofar.costMs).beats(best)) {
      return;
    }
    if (open.isEmpty()) {
      best = sofar;
      return;
    }
    List<List<Choice>> rest = open.subList(1, open.size());
    for (Choice choice : open.get(0)) {
      List<ScheduledStream> more =
          Stream.concat(chosen.stream(), Stream.of(choice.stream)).toList();
      if (new Optimum(hoped, value(more, objective).costMs).beats(best)) {
        search(
            rest.stream()
                .map(
                    each ->
                        each.stream()
                            .filter(other -> !other.makes.intersects(choice.forbids))
                            .toList())
                .toList(),
            more,
            objective);
      }
    }
    search(rest, chosen, objective);
  }

  private Optimum value(List<ScheduledStream> streams, Objective objective) {
    BigDecimal weight = BigDecimal.ZERO;
    long latencyMs = 0;
    Map<NodeId, Long> radioMs = new HashMap<>();
    for (ScheduledStream stream : streams) {
      weight = weight.add(weight(stream));
      latencyMs += objective == Objective.LATENCY ? stream.latencyMs(problem.network()) : 0;
      for (Hop hop : objective == Objective.ENERGY ? stream.hops() : List.<Hop>of()) {
        long ms =
            (long) problem.network().slotMs()
                * problem.dataSuperframeTiles()
                * problem.network().tileMs()
                / problem.stream(stream.id()).orElseThrow().periodMs();
        radioMs.merge(hop.tx(), ms, Long::sum);
        radioMs.merge(hop.rx(), ms, Long::sum);
      }
    }
    radioMs.remove(problem.topology().master());
    return new Optimum(
        weight.stripTrailingZeros(),
        latencyMs + radioMs.values().stream().max(Long::compare).orElse(0L));
  }

  private BigDecimal weight(ScheduledStream stream) {
    return problem.stream(stream.id()).orElseThrow().weight();
  }

  private Choice choice(StreamSpec spec, ScheduledStream stream) {
    int period = problem.network().periodSlots(spec.periodMs());
    Choice choice = new Choice(stream, new BitSet(), new BitSet());
    for (Hop hop : stream.hops()) {
      int own = arcs.indexOf(new Hop(hop.tx(), hop.rx(), 0));
      int[] rivals =
          IntStream.range(0, arcs.size())
              .filter(arc -> Placements.clash(problem.topology(), hop, arcs.get(arc)))
              .toArray();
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

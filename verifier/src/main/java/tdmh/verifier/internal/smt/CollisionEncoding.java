package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.CollisionWording;
import tdmh.verifier.internal.violation.InterferenceWording;
import tdmh.verifier.internal.violation.SinglePathWording;
import tdmh.verifier.internal.violation.UniqueSenderReceiverWording;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * Is there a slot in which two hops, a and b, share a node, or a's receiver hears b's sender?
 *
 * <p>One query covers single-path, unique-sender-receiver and interference, because all three
 * search the same pairs of hops. Each row of b is tested against plain Boolean facts about a, so
 * that once the solver has chosen a, one round of propagation settles every b.
 */
final class CollisionEncoding extends RuleEncoding {

  private static final List<CollisionWording> WORDINGS =
      List.of(
          new SinglePathWording(), new UniqueSenderReceiverWording(), new InterferenceWording());

  private static final List<Rule> RULES = WORDINGS.stream().map(CollisionWording::rule).toList();

  /** Under TSCH a receiver answers, so both ends of a hop send and listen. */
  private final boolean acknowledged;

  CollisionEncoding(SymbolTable symbols) {
    super(symbols, RULES);
    acknowledged = schedule.network().mac() == Mac.TSCH;
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    new CollisionScreen(symbols, this::askForPairs).forEachQuery(solver);
  }

  private void askForPairs(List<Transmission> hops, BiConsumer<Query, Query.ModelReader> solver) {
    new CollisionCases(
            schedule.problem(), (victims, others) -> new Case(victims, others).forEachQuery(solver))
        .split(hops);
  }

  private final class Case {
    private final Query query = new Query();
    private final List<Transmission> victims;
    private final List<Transmission> others;
    private final Set<NodeId> listeners;
    private final SymbolicRow<Transmission> a;
    private final SymbolicRow<Transmission> b;
    private final SymbolicRow<Rule> broken;

    Case(List<Transmission> victims, List<Transmission> others) {
      this.victims = victims;
      this.others = others;
      listeners =
          victims.stream()
              .flatMap(
                  sent -> acknowledged ? Stream.of(sent.rx(), sent.tx()) : Stream.of(sent.rx()))
              .collect(Collectors.toSet());
      a = query.choose("$a", victims);
      b = query.choose("$b", others);
      broken = query.choose("$rule", RULES);
    }

    void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
      SymbolicSlot slot = new SymbolicSlot(query, schedule.problem());
      query.require(a.satisfies(slot::carries));
      query.require(b.satisfies(sent -> slot.carries(sent) + " " + collides(sent)));
      query.explain(
          () ->
              Terms.call(
                  "ite",
                  List.of(
                      b.satisfies(this::hasSameEnds),
                      breaks(Rule.SINGLE_PATH),
                      Terms.call(
                          "ite",
                          List.of(
                              b.satisfies(this::sharesNode),
                              breaks(Rule.UNIQUE_SENDER_RECEIVER),
                              breaks(Rule.INTERFERENCE))))));
      solver.accept(query, this::report);
    }

    private String breaks(Rule rule) {
      return broken.is(RULES.indexOf(rule));
    }

    /**
     * Holds if this hop and hop a break any of the three rules. Hops with the same ends on the same
     * path are one hop, or a loop that causality reports.
     */
    private String collides(Transmission sent) {
      String samePath =
          query.fact(
              "$a.path-" + sent.path().number(),
              () -> a.isAny(hop -> hop.path().number() == sent.path().number()));
      return "(or "
          + sharesNode(sent)
          + " "
          + disturbs(sent)
          + ") (not (and "
          + hasSameEnds(sent)
          + " "
          + samePath
          + "))"
          + (sent.path().destination() == LabelledPath.NO_DESTINATION
              ? ""
              : " " + Terms.not(a.isAny(hop -> isOneFrame(hop, sent))));
    }

    /** Periods differ within a stream only in a slot table that lacks a repetition. */
    private boolean isOneFrame(Transmission one, Transmission other) {
      return one.path().destination() != other.path().destination()
          && one.path().destination() != LabelledPath.NO_DESTINATION
          && one.stream().equals(other.stream())
          && one.tx().equals(other.tx())
          && one.channel() == other.channel()
          && (one.slot() == other.slot() || one.periodSlots() != other.periodSlots())
          && (!acknowledged || one.rx().equals(other.rx()));
    }

    private String disturbs(Transmission sent) {
      String sameOffset =
          query.fact(
              "$a.offset" + sent.channel(), () -> a.isAny(hop -> hop.channel() == sent.channel()));
      return "(and "
          + sameOffset
          + " "
          + (acknowledged
              ? Terms.or(List.of(hears(sent.tx()), hears(sent.rx())))
              : hears(sent.tx()))
          + ")";
    }

    private String sharesNode(Transmission sent) {
      return "(or "
          + isFrom(sent.tx())
          + " "
          + isTo(sent.tx())
          + " "
          + isFrom(sent.rx())
          + " "
          + isTo(sent.rx())
          + ")";
    }

    private String hasSameEnds(Transmission sent) {
      return "(and " + isFrom(sent.tx()) + " " + isTo(sent.rx()) + ")";
    }

    private String isFrom(NodeId node) {
      return query.fact(
          "$a.from-" + symbols.node(node), () -> a.isAny(hop -> hop.tx().equals(node)));
    }

    private String isTo(NodeId node) {
      return query.fact("$a.to-" + symbols.node(node), () -> a.isAny(hop -> hop.rx().equals(node)));
    }

    /** Any link carries interference, usable or not. */
    private String hears(NodeId sender) {
      return query.fact(
          "$a.hears-" + symbols.node(sender),
          () ->
              Terms.or(
                  schedule.topology().linksOf(sender).stream()
                      .map(link -> link.other(sender))
                      .filter(listeners::contains)
                      .map(
                          node ->
                              acknowledged
                                  ? Terms.or(List.of(isTo(node), isFrom(node)))
                                  : isTo(node))
                      .toList()));
    }

    private String report(Query.Model model, ViolationCollector found) {
      CollisionWording wording = WORDINGS.get(broken.number(model));
      Rule rule = wording.rule();
      int victim = a.number(model);
      int other = b.number(model);
      found.addPair(schedule, wording, victims.get(victim), others.get(other));
      if (!found.abridged().contains(rule)) {
        // Excluding the mirrored pair as well would halve the models, but makes each far slower.
        return Terms.and(List.of(a.is(victim), b.is(other)));
      }
      Predicate<Transmission> reported = sent -> found.isFullyReported(rule, sent.stream());
      return Terms.and(List.of(breaks(rule), a.isAny(reported), b.isAny(reported)));
    }
  }
}

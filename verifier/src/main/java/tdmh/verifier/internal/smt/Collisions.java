package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.verifier.internal.Findings;
import tdmh.verifier.internal.Transmission;

/**
 * Is there a slot in which two hops, a and b, share a node, or a's receiver hears b's sender?
 *
 * <p>Each row of b is tested against plain Boolean facts about a, so that once the solver has
 * chosen a, one round of propagation settles every b.
 */
final class Collisions extends Encoding {

  private static final List<Rule> RULES =
      List.of(Rule.SINGLE_PATH, Rule.UNIQUE_SENDER_RECEIVER, Rule.INTERFERENCE);

  Collisions(Facts facts) {
    super(facts, RULES);
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    new CollisionCases(
            facts.subject.topology(), (victims, others) -> new Case(victims, others).ask(solver))
        .split(facts.subject.transmissions());
  }

  private final class Case {
    private final Query query = new Query();
    private final List<Transmission> victims;
    private final List<Transmission> others;
    private final Set<NodeId> receivers;
    private final Choice<Transmission> a;
    private final Choice<Transmission> b;
    private final Choice<Rule> broken;

    Case(List<Transmission> victims, List<Transmission> others) {
      this.victims = victims;
      this.others = others;
      receivers = victims.stream().map(Transmission::rx).collect(Collectors.toSet());
      a = query.choose("$a", victims);
      b = query.choose("$b", others);
      broken = query.choose("$rule", RULES);
    }

    void ask(BiConsumer<Query, Query.Witness> solver) {
      SymbolicSlot slot = new SymbolicSlot(query, facts.subject.problem());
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
     * The three rules in one. The same ends on the same path are one hop, or a loop for causality.
     */
    private String collides(Transmission sent) {
      String samePath =
          query.fact(
              "$a.path-" + sent.pathNumber(),
              () -> a.isAny(hop -> hop.pathNumber() == sent.pathNumber()));
      return "(or "
          + sharesNode(sent)
          + " "
          + hears(sent.tx())
          + ") (not (and "
          + hasSameEnds(sent)
          + " "
          + samePath
          + "))";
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
      return query.fact("$a.from-" + facts.node(node), () -> a.isAny(hop -> hop.tx().equals(node)));
    }

    private String isTo(NodeId node) {
      return query.fact("$a.to-" + facts.node(node), () -> a.isAny(hop -> hop.rx().equals(node)));
    }

    /** Any link carries interference, usable or not. */
    private String hears(NodeId sender) {
      return query.fact(
          "$a.hears-" + facts.node(sender),
          () ->
              Terms.or(
                  facts.subject.topology().linksOf(sender).stream()
                      .map(link -> link.other(sender))
                      .filter(receivers::contains)
                      .map(this::isTo)
                      .toList()));
    }

    private String report(Query.Model model, Findings findings) {
      Rule rule = RULES.get(broken.number(model));
      int victim = a.number(model);
      int other = b.number(model);
      findings.addPair(facts.subject, rule, victims.get(victim), others.get(other));
      if (!findings.abridged().contains(rule)) {
        // Excluding the mirrored pair as well would halve the models, but makes each far slower.
        return Terms.and(List.of(a.is(victim), b.is(other)));
      }
      Predicate<Transmission> settled = sent -> findings.isSettled(rule, sent.stream());
      return Terms.and(List.of(breaks(rule), a.isAny(settled), b.isAny(settled)));
    }
  }
}

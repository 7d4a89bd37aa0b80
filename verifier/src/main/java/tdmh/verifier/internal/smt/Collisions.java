package tdmh.verifier.internal.smt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.verifier.internal.Transmission;

/**
 * Is there a slot with two hops on the air that share a node, share a link, or disturb each other?
 * The rules are applied to each row of the second hop, so that once the solver has chosen the
 * first, one round of propagation settles every second.
 */
final class Collisions extends Encoding {
  /** In the order of the values of {@code $rule}. */
  private static final List<Rule> RULES =
      List.of(Rule.UNIQUE_SENDER_RECEIVER, Rule.INTERFERENCE, Rule.SINGLE_PATH);

  private static final String BREAKS_RULE =
      """
      (let ((share-node (or (= $a.tx tx) (= $a.tx rx) (= $a.rx tx) (= $a.rx rx)))
            (same-ends (and (= $a.tx tx) (= $a.rx rx))))
        (or (and (= $rule #b00) share-node (not same-ends))
            (and (= $rule #b01) (not share-node) heard)
            (and (= $rule #b10) same-ends (not (= $a.path path)))))\
      """;

  Collisions(Facts facts) {
    super(facts, Rule.UNIQUE_SENDER_RECEIVER, Rule.INTERFERENCE, Rule.SINGLE_PATH);
  }

  @Override
  void ask(BiConsumer<Query, Query.Reader> solver) {
    new CollisionCases(facts.subject.topology(), (victims, others) -> ask(victims, others, solver))
        .split(facts.subject.transmissions());
  }

  private void ask(
      List<Transmission> victims,
      List<Transmission> others,
      BiConsumer<Query, Query.Reader> solver) {
    List<Transmission> all = facts.subject.transmissions();
    int pathBits = Terms.bitsFor(all.get(all.size() - 1).pathNumber());
    String node = Terms.sort(facts.nodeBits);
    Query query = new Query();
    query.unknown("$t", facts.clock.bits());
    Query.Unknown broken = query.unknown("$rule", 2);
    Choice<Transmission> one = query.choose("$a", victims);
    one.number("tx", facts.nodeBits, sent -> facts.node(sent.tx()));
    one.number("rx", facts.nodeBits, sent -> facts.node(sent.rx()));
    one.number("path", pathBits, Transmission::pathNumber);
    query.require(one.column("on-air", "Bool", facts.clock::isOnAir));
    query.defineFunction(
        "$breaks-rule",
        "(tx " + node + ") (rx " + node + ") (path " + Terms.sort(pathBits) + ") (heard Bool)",
        "Bool",
        BREAKS_RULE);
    Set<NodeId> receivers = victims.stream().map(Transmission::rx).collect(Collectors.toSet());
    Map<NodeId, String> earshot = new HashMap<>();
    Choice<Transmission> other = query.choose("$b", others);
    query.require(
        other.column(
            "collides",
            "Bool",
            sent ->
                "(and "
                    + facts.clock.isOnAir(sent)
                    + " ($breaks-rule "
                    + Terms.number(facts.node(sent.tx()), facts.nodeBits)
                    + " "
                    + Terms.number(facts.node(sent.rx()), facts.nodeBits)
                    + " "
                    + Terms.number(sent.pathNumber(), pathBits)
                    + " "
                    + earshot.computeIfAbsent(
                        sent.tx(), sender -> defineEarshot(query, sender, receivers))
                    + "))"));
    solver.accept(
        query,
        (model, findings) -> {
          Rule rule = RULES.get(model.valueOf(broken));
          findings.addPair(facts.subject, rule, one.chosen(model), other.chosen(model));
          Predicate<Transmission> settled = sent -> findings.isSettled(rule, sent.stream());
          boolean abridged = findings.abridged().contains(rule);
          return Terms.and(
              List.of(
                  broken.is(model.valueOf(broken)),
                  abridged ? one.isAny(settled) : one.isAsIn(model),
                  abridged ? other.isAny(settled) : other.isAsIn(model)));
        });
  }

  /** Any link carries interference, usable or not. */
  private String defineEarshot(Query query, NodeId sender, Set<NodeId> receivers) {
    Stream<NodeId> hearing =
        facts.subject.topology().linksOf(sender).stream()
            .map(link -> link.other(sender))
            .filter(receivers::contains);
    return query.define("$a.hears-" + facts.node(sender), "Bool", facts.isAmong("$a.rx", hearing));
  }
}

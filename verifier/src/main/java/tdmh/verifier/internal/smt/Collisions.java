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
 */
final class Collisions extends Encoding {
  /** In the order of the values of {@code $rule}. */
  private static final List<Rule> RULES =
      List.of(Rule.UNIQUE_SENDER_RECEIVER, Rule.INTERFERENCE, Rule.SINGLE_PATH);

  private static final String BROKEN =
      """
      (let ((share-node (or (= $a.tx $b.tx) (= $a.tx $b.rx) (= $a.rx $b.tx) (= $a.rx $b.rx)))
            (same-ends (and (= $a.tx $b.tx) (= $a.rx $b.rx))))
        (or (and (= $rule #b00) share-node (not same-ends))
            (and (= $rule #b01) (not share-node) $a.hears-b)
            (and (= $rule #b10) same-ends (distinct $a.path $b.path))))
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
    Query query = new Query();
    query.unknown("$t", facts.clock.bits());
    Query.Unknown broken = query.unknown("$rule", 2);
    Choice<Transmission> one = onAir(query, "$a", victims);
    Choice<Transmission> other = onAir(query, "$b", others);
    Set<NodeId> senders = others.stream().map(Transmission::tx).collect(Collectors.toSet());
    Map<NodeId, String> earshot = new HashMap<>();
    one.column(
        "hears-b",
        "Bool",
        sent ->
            earshot.computeIfAbsent(
                sent.rx(), receiver -> defineEarshot(query, receiver, senders)));
    query.require(BROKEN);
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

  private Choice<Transmission> onAir(Query query, String name, List<Transmission> rows) {
    List<Transmission> all = facts.subject.transmissions();
    Choice<Transmission> hop = query.choose(name, rows);
    hop.number("tx", facts.nodeBits, sent -> facts.node(sent.tx()));
    hop.number("rx", facts.nodeBits, sent -> facts.node(sent.rx()));
    hop.number(
        "path", Terms.bitsFor(all.get(all.size() - 1).pathNumber()), Transmission::pathNumber);
    facts.clock.requireOnAir(query, hop, sent -> sent);
    return hop;
  }

  /** Any link carries interference, usable or not. */
  private String defineEarshot(Query query, NodeId receiver, Set<NodeId> senders) {
    Stream<NodeId> heard =
        facts.subject.topology().linksOf(receiver).stream()
            .map(link -> link.other(receiver))
            .filter(senders::contains);
    return query.define("$heard-at-" + facts.node(receiver), "Bool", facts.isAmong("$b.tx", heard));
  }
}

package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import tdmh.models.Rule;
import tdmh.support.Arithmetic;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.DutyCycleWording;

/**
 * Is there a node that is busy in more than its share of the data superframe? Its busy slots are
 * split into disjoint residue classes, whose sizes add up.
 */
final class DutyCycleEncoding extends RuleEncoding {
  DutyCycleEncoding(SymbolTable symbols) {
    super(symbols, Rule.DUTY_CYCLE);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    int superframe = schedule.problem().dataSuperframeSlots();
    askForRow(
        solver,
        "$node",
        List.copyOf(
            schedule.transmissionsAt(settings -> settings.maxDutyCycle().isPresent()).entrySet()),
        (query, node) ->
            "(> (to_real %s) (* %s %s.0))"
                .formatted(
                    Terms.sum(
                        disjoint(node.getValue()).stream()
                            .map(
                                classes ->
                                    "(* %s (div %s %s))"
                                        .formatted(classes.count(), superframe, classes.modulus()))
                            .toList()),
                    Terms.real(
                        schedule.topology().settings(node.getKey()).maxDutyCycle().orElseThrow()),
                    superframe),
        (node, found) ->
            found.add(
                DutyCycleWording.of(
                    schedule,
                    node.getKey(),
                    node.getValue(),
                    disjoint(node.getValue()).stream()
                        .mapToLong(classes -> classes.count() * (superframe / classes.modulus()))
                        .sum())));
  }

  /** So many different remainders of the slot, modulo one number. */
  private record ResidueClasses(long count, long modulus) {}

  /**
   * Hops that differ modulo the gcd of all periods never meet. Hops that no such test parts are
   * written out over the lcm of their periods.
   */
  private static List<ResidueClasses> disjoint(List<Transmission> hops) {
    long step = hops.stream().mapToLong(Transmission::periodSlots).reduce(0, Arithmetic::gcd);
    List<List<Transmission>> remainders = groups(hops, sent -> sent.slot() % step);
    if (remainders.size() > 1) {
      return remainders.stream().flatMap(together -> disjoint(together).stream()).toList();
    }
    long modulus = hops.stream().mapToLong(Transmission::periodSlots).reduce(1, Arithmetic::lcm);
    long count =
        hops.stream()
            .flatMapToLong(
                sent ->
                    LongStream.iterate(
                        sent.phase(), slot -> slot < modulus, slot -> slot + sent.periodSlots()))
            .distinct()
            .count();
    return List.of(new ResidueClasses(count, modulus));
  }
}

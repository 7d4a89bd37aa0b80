package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;

/** Lists the encodings of the rules. Their order is that of the queries in a certificate. */
public final class RuleEncodings {
  private RuleEncodings() {}

  /** Every rule, the quickest first; survival only if some failure is asked about. */
  public static List<RuleEncoding> all(SymbolTable symbols, int failedLinks, int failedRelays) {
    List<RuleEncoding> all =
        new ArrayList<>(
            List.of(
                new CoverageEncoding(symbols),
                new NoSpuriousEncoding(symbols),
                new ConnectivityEncoding(symbols),
                new ControlSlotEncoding(symbols),
                new DeadlineEncoding(symbols),
                new ChannelEncoding(symbols),
                new ChainEncoding(symbols),
                new RelayEncoding(symbols),
                new RouteEncoding(symbols),
                new CellsEncoding(symbols),
                new DutyCycleEncoding(symbols),
                new DeliveryEncoding(symbols),
                new RedundancyEncoding(symbols),
                new CausalityEncoding(symbols),
                new PeriodicityEncoding(symbols),
                new CollisionEncoding(symbols)));
    if (failedLinks > 0 || failedRelays > 0) {
      all.add(new SurvivalEncoding(symbols, failedLinks, failedRelays));
    }
    return all;
  }
}

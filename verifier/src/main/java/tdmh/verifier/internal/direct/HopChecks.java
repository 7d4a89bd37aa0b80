package tdmh.verifier.internal.direct;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.verifier.internal.Findings;
import tdmh.verifier.internal.HopViolations;
import tdmh.verifier.internal.Subject;
import tdmh.verifier.internal.Transmission;

/** The rules that one transmission can break alone. */
public final class HopChecks {
  private final Subject subject;
  private final Findings findings;

  public HopChecks(Subject subject, Findings findings) {
    this.subject = subject;
    this.findings = findings;
  }

  public void run() {
    Map<String, List<Transmission>> spurious = new HashMap<>();
    for (Transmission sent : subject.transmissions()) {
      if (!hasUsableLink(sent)) {
        findings.add(HopViolations.connectivity(subject, sent));
      }
      if (meetsControlSlot(sent)) {
        findings.add(HopViolations.controlSlot(subject, sent));
      }
      if (subject.problem().stream(sent.stream()).isEmpty()) {
        spurious.computeIfAbsent(sent.stream(), unused -> new ArrayList<>()).add(sent);
      }
    }
    for (List<Transmission> sent : spurious.values()) {
      findings.add(HopViolations.spurious(subject, sent));
    }
  }

  private boolean hasUsableLink(Transmission sent) {
    Optional<Link> link = subject.topology().link(sent.tx(), sent.rx());
    return link.isPresent() && subject.topology().isUsable(link.get());
  }

  /**
   * After as many repetitions as the control superframe has tiles, a hop has met all that it will.
   */
  private boolean meetsControlSlot(Transmission sent) {
    NetworkConfig network = subject.network();
    for (long repetition = 0; repetition < network.superframe().length(); repetition++) {
      if (network.isControlSlot(sent.slot() + repetition * sent.periodSlots())) {
        return true;
      }
    }
    return false;
  }
}

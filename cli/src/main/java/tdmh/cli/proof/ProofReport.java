package tdmh.cli.proof;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Table;
import tdmh.cli.terminal.Terminal;
import tdmh.cli.terminal.Terminal.Style;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.support.Spelling;
import tdmh.support.json.JsonText;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.Verdict;

/** A proof as text for people, as JSON, and as an exit code. */
public final class ProofReport {
  private final Proof proof;

  public ProofReport(Proof proof) {
    this.proof = proof;
  }

  public int exitCode() {
    return switch (proof.verdict()) {
      case PROVED -> ExitCode.YES;
      case VIOLATED -> ExitCode.NO;
      case UNKNOWN -> ExitCode.NO_ANSWER;
    };
  }

  /** The fields of the JSON document, for {@link JsonText}. */
  public Map<String, Object> json(NetworkConfig network) {
    return JsonText.object(
        "verdict", proof.verdict(),
        "violations",
            proof.violations().stream().map(violation -> json(network, violation)).toList(),
        "rules", proof.rules(),
        "abridged", proof.abridged());
  }

  /** The verdict on each rule, then every violation, then the verdict on the whole. */
  public String text(Terminal terminal) {
    return findings(terminal) + "\n" + terminal.paint(style(proof.verdict()), conclusion()) + "\n";
  }

  /** The text without its last line. */
  public String findings(Terminal terminal) {
    Map<Rule, List<Violation>> byRule =
        proof.violations().stream()
            .collect(Collectors.groupingBy(Violation::rule, TreeMap::new, Collectors.toList()));
    Table table = new Table("Rule", "Verdict");
    proof
        .rules()
        .forEach(
            (rule, verdict) ->
                table.row(
                    rule,
                    terminal.paint(style(verdict), verdict.toString())
                        + extent(byRule.getOrDefault(rule, List.of()))));
    StringBuilder text = new StringBuilder(table.render(terminal));
    byRule.forEach(
        (rule, violations) -> {
          text.append('\n').append(terminal.paint(Style.HEADING, rule.toString())).append('\n');
          violations.forEach(
              violation -> text.append("  ").append(violation.message()).append('\n'));
          if (proof.abridged().contains(rule)) {
            text.append(
                "  So many pairs of hops collide that some may be left out. Every stream at fault is named.\n");
          }
        });
    return text.toString();
  }

  private String conclusion() {
    long brokenRules = proof.violations().stream().map(Violation::rule).distinct().count();
    String found =
        Spelling.count(proof.violations().size(), "violation")
            + " of "
            + Spelling.count(brokenRules, "rule");
    return switch (proof.verdict()) {
      case PROVED -> "Proved: Z3 " + Prover.z3Version() + " shows that no rule is ever broken.";
      case VIOLATED -> "Violated: " + found + ".";
      case UNKNOWN ->
          "Unknown: time ran out"
              + (brokenRules == 0 ? "" : " after finding " + found)
              + ". The schedule is not proved; raise --time-limit.";
    };
  }

  private static String extent(List<Violation> violations) {
    if (violations.isEmpty()) {
      return "";
    }
    long streams =
        violations.stream().flatMap(violation -> violation.streams().stream()).distinct().count();
    return " "
        + Spelling.count(violations.size(), "time")
        + (streams == 0 ? "" : ", by " + Spelling.count(streams, "stream"));
  }

  private static Style style(Verdict verdict) {
    return switch (verdict) {
      case PROVED -> Style.GOOD;
      case VIOLATED -> Style.BAD;
      case UNKNOWN -> Style.CAUTION;
    };
  }

  public static Map<String, Object> json(NetworkConfig network, Violation violation) {
    return JsonText.object(
        "rule", violation.rule(),
        "streams", violation.streams(),
        "slot", violation.slot(),
        "timeMs", violation.slot().stream().map(network::slotStartMs).findAny(),
        "nodes", violation.nodes(),
        "links", ends(violation.links()),
        "message", violation.message());
  }

  /** Links as JSON shows them: each is its two nodes. */
  public static List<List<NodeId>> ends(List<Link> links) {
    return links.stream().map(link -> List.of(link.a(), link.b())).toList();
  }
}

package tdmh.report;

import static tdmh.report.page.Markup.tag;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.SolveResult;
import tdmh.models.Topology;
import tdmh.report.page.Cell;
import tdmh.report.page.Page;
import tdmh.report.page.Sheet;
import tdmh.report.page.Tone;
import tdmh.report.page.Units;
import tdmh.support.Spelling;
import tdmh.support.files.Sha256;
import tdmh.support.input.Numbers;
import tdmh.verifier.BoundCheck;
import tdmh.verifier.Verdict;

/** The end of a report: what exactly was proved, of which files, and room for a signature. */
final class SignOff {
  private SignOff() {}

  static Element of(Analysis analysis, Map<String, Path> files) {
    Sheet rules = new Sheet("Rule", "Verdict", "What it requires");
    analysis
        .proof()
        .rules()
        .forEach(
            (rule, verdict) ->
                rules.row(rule, Cell.of(verdict).tone(tone(verdict)), rule.meaning()));
    Sheet digests = new Sheet("Input", "File", "SHA-256");
    files.forEach(
        (part, file) ->
            digests.row(
                part, String.valueOf(file.getFileName()), Sha256.ofFile(file).orElse(Units.NONE)));
    return tag(
        "div",
        rules.html("Rules"),
        analysis.schedule().result().map(result -> tag("p", quality(analysis, result))),
        tag(
            "p",
            "A proof holds for all time in the network that the problem describes. It does not show that the survey found every link, that other radios keep off the channel, that clocks stay in sync, or that a rejection was necessary. Delivery and current are estimates."),
        tag("p", settings(analysis.problem())),
        tag("div.digests", digests.html("Files")),
        Page.note(
            "A file that the problem names for its topology is not part of the problem's digest."),
        tag(
            "div.signature.print",
            tag("span", "Checked by"),
            tag("span", "Date"),
            tag("span", "Signature")));
  }

  private static String quality(Analysis analysis, SolveResult result) {
    Optional<BoundCheck> check = BoundCheck.of(analysis.problem(), analysis.schedule());
    boolean stands =
        analysis.proof().verdict() == Verdict.PROVED
            && check.filter(each -> each.verdict() == BoundCheck.BoundVerdict.REFUTED).isEmpty();
    return (stands ? "Status: " + BoundWording.status(result, check) + ". " : "")
        + check
            .map(each -> BoundWording.sentences(each, analysis.proof()))
            .orElse("The schedule has no certificate for its bound.");
  }

  static Tone tone(Verdict verdict) {
    return switch (verdict) {
      case PROVED -> Tone.GOOD;
      case VIOLATED -> Tone.BAD;
      case UNKNOWN -> Tone.UNKNOWN;
    };
  }

  private static String settings(Problem problem) {
    NetworkConfig network = problem.network();
    Topology topology = problem.topology();
    return "The network has %s and %s, of which %s reach the reliability of %s that makes a link usable. The master is node %s. %sTiles are %s ms and slots %s ms, %s. It uses %s %s."
        .formatted(
            Spelling.count(topology.nodes().size(), "node"),
            Spelling.count(topology.links().size(), "link"),
            topology.links().stream().filter(topology::isUsable).count(),
            Numbers.plain(topology.minReliability()),
            topology.master(),
            topology.gateways().isEmpty()
                ? ""
                : "The gateways, wired together, are " + Units.list(topology.gateways()) + ". ",
            network.tileMs(),
            network.slotMs(),
            network.mac() == Mac.TSCH
                ? "and under TSCH each tile starts with "
                    + Spelling.count(network.sharedSlots(), "shared slot")
                : "the control superframe is %s, and floods travel up to %s"
                    .formatted(network.superframe(), Spelling.count(network.maxHops(), "hop")),
            network.channels().size() == 1 ? "channel" : "channels",
            network.channels().stream().map(String::valueOf).collect(Collectors.joining(", ")));
  }
}

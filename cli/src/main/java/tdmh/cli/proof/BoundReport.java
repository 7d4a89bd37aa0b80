package tdmh.cli.proof;

import java.util.Map;
import java.util.Optional;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Terminal;
import tdmh.report.BoundWording;
import tdmh.support.json.JsonText;
import tdmh.verifier.BoundCheck;
import tdmh.verifier.Proof;
import tdmh.verifier.Verdict;

/** The check of a schedule's bound as text for people, as JSON, and as an exit code. */
public record BoundReport(BoundCheck check, Proof proof) {
  /** A refuted bound is a "no", whatever the rules gave. */
  public int exitCode(int ofRules) {
    return isRefuted() ? ExitCode.NO : ofRules;
  }

  public Map<String, Object> json() {
    return JsonText.object(
        "verdict", check.verdict(),
        "admittedBound", check.admittedBound(),
        "statedBound", check.statedBound(),
        "admitted", check.admitted(),
        "admitsTheMost", proof.verdict() == Verdict.PROVED && check.provesAdmission(),
        "reason", Optional.of(check.reason()).filter(reason -> !reason.isEmpty()));
  }

  public String text(Terminal terminal) {
    String words = BoundWording.sentences(check, proof);
    return (isRefuted() ? terminal.paint(Terminal.Style.BAD, words) : words) + "\n";
  }

  private boolean isRefuted() {
    return check.verdict() == BoundCheck.BoundVerdict.REFUTED;
  }
}

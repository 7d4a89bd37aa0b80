package tdmh.verifier.internal.smt;

import java.io.IOException;
import java.util.List;
import tdmh.models.Chain;

/**
 * Writes how both forms of certificate start: the digests of the input, and the names behind the
 * numbers.
 */
public final class CertificateHeader {
  private CertificateHeader() {}

  public static void write(
      SymbolTable symbols, String problemDigest, String scheduleDigest, Appendable out)
      throws IOException {
    out.append("; A tdmh certificate, format: 1\n");
    out.append("; unsat: the schedule keeps every rule. sat: a model is a counterexample.\n;\n");
    out.append("; SHA-256 of the problem's content: " + problemDigest + "\n");
    out.append("; SHA-256 of the schedule's content: " + scheduleDigest + "\n");
    legend("node", symbols.nodes(), out);
    legend("stream", symbols.streams(), out);
    legend("chain", symbols.schedule.problem().chains().stream().map(Chain::id).toList(), out);
    out.append("(set-info :smt-lib-version 2.6)\n(set-logic ALL)\n\n");
  }

  /**
   * Names appear only here, in comments of printable ASCII, so none can become part of a formula.
   */
  private static void legend(String kind, List<?> names, Appendable out) throws IOException {
    out.append(";\n");
    for (int number = 0; number < names.size(); number++) {
      out.append("; " + kind + " " + number + " is \"");
      for (char letter : names.get(number).toString().toCharArray()) {
        boolean plain = letter >= ' ' && letter <= '~' && letter != '"' && letter != '\\';
        out.append(plain ? String.valueOf(letter) : "\\u%04x".formatted((int) letter));
      }
      out.append("\"\n");
    }
  }
}

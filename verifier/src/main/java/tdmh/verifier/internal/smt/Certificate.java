package tdmh.verifier.internal.smt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the queries of a proof as one SMT-LIB 2 script, which asks whether any has an answer. */
public final class Certificate {
  private static final String INTRODUCTION =
      """
      ; A tdmh certificate, format: 1
      ; unsat: the schedule keeps every rule. sat: a model is a counterexample.
      ;
      ; Each query below lets the solver choose rows from tables of facts, such as a hop, a path or a
      ; stream, and says when that choice breaks a rule: "q7.hop=3" holds if query 7 takes hop 3 of
      ; its table. The last assertion asks for a counterexample to any query.
      ;
      ; Time is a symbolic slot t, written in residues, which cover all time: "t%16" is its place in
      ; a tile of 16 slots, "tile/5%5" is the digit (tile div 5) mod 5 of its tile's number, and
      ; "t%160=23" holds if t mod 160 is 23.
      """;

  private final Appendable out;
  private int queries;

  private Certificate(Appendable out) {
    this.out = out;
  }

  public static void write(SymbolTable symbols, List<RuleEncoding> encodings, Appendable out)
      throws IOException {
    Certificate certificate = new Certificate(out);
    certificate.introduce(symbols);
    try {
      for (RuleEncoding encoding : encodings) {
        encoding.forEachQuery((query, unused) -> certificate.add(encoding, query));
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    List<String> any =
        IntStream.rangeClosed(1, certificate.queries)
            .mapToObj(query -> "q" + query + ".counterexample")
            .toList();
    out.append("\n(assert ").append(Terms.or(any)).append(")\n(check-sat)\n(exit)\n");
  }

  private void introduce(SymbolTable symbols) throws IOException {
    out.append(INTRODUCTION);
    legend("node", symbols.nodes());
    legend("stream", symbols.streams());
    out.append("(set-info :smt-lib-version 2.6)\n(set-logic ALL)\n");
  }

  /**
   * Names appear only here, in comments of printable ASCII, so none can become part of a formula.
   */
  private void legend(String kind, List<?> names) throws IOException {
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

  private void add(RuleEncoding encoding, Query query) {
    queries++;
    try {
      out.append("\n; Query " + queries + " " + encoding.rules() + "\n");
      out.append(query.text().replace("$", "q" + queries + "."));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

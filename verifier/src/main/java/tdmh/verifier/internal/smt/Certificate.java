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
      ; Each query below lets the solver choose rows from tables of facts, such as a hop, a path or
      ; a stream, and says when that choice breaks a rule. A column of a table is a tree of ite over
      ; the bits of the row's number. The last assertion asks for a counterexample to any query.
      ;
      ; A hop is on the air in slot t if the bits of t that its period selects equal its phase.
      ; A slot is written in residues, which cover all time:
      """;

  private final Appendable out;
  private int queries;

  private Certificate(Appendable out) {
    this.out = out;
  }

  public static void write(Facts facts, List<Encoding> encodings, Appendable out)
      throws IOException {
    Certificate certificate = new Certificate(out);
    certificate.introduce(facts);
    try {
      for (Encoding encoding : encodings) {
        encoding.ask((query, unused) -> certificate.add(encoding, query));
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

  private void introduce(Facts facts) throws IOException {
    out.append(INTRODUCTION);
    for (String line : facts.clock.legend()) {
      out.append(";   ").append(line).append('\n');
    }
    legend("node", facts.nodes());
    legend("stream", facts.streams());
    out.append("(set-info :smt-lib-version 2.6)\n");
    out.append(Delivery.demanding(facts).isEmpty() ? "(set-logic QF_BV)\n" : "(set-logic ALL)\n");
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

  private void add(Encoding encoding, Query query) {
    queries++;
    try {
      out.append("\n; Query " + queries + " " + encoding.rules() + "\n");
      out.append(query.text().replace("$", "q" + queries + "."));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

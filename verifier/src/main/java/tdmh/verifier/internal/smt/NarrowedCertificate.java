package tdmh.verifier.internal.smt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the queries of a proof as one SMT-LIB 2 script, which asks whether any has an answer. */
public final class NarrowedCertificate {
  private static final String INTRODUCTION =
      """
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

  private NarrowedCertificate(Appendable out) {
    this.out = out;
  }

  public static void write(List<RuleEncoding> encodings, Appendable out) throws IOException {
    NarrowedCertificate certificate = new NarrowedCertificate(out);
    out.append(INTRODUCTION);
    try {
      for (RuleEncoding encoding : encodings) {
        encoding.forEachQuery(
            (query, reader) ->
                query.forEachExact(reader, (exact, unused) -> certificate.add(encoding, exact)));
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

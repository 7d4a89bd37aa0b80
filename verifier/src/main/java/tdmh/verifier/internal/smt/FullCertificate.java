package tdmh.verifier.internal.smt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tdmh.models.Hop;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;

/**
 * Writes a certificate that an auditor can read: {@link CertificateFacts}, and then the fixed text
 * of {@code rules.smt2}.
 *
 * <p>SMT-LIB cannot sum over a set, so that file has lines of the form {@code @ name operator kind
 * function parameters}. Each becomes a definition that applies the function to every fact of the
 * kind, and joins the results with the operator. The script grows with the facts, but the solver's
 * work grows at least with the square of the hops.
 */
public final class FullCertificate {
  private static final Pattern PARAMETER = Pattern.compile("\\((\\w+) \\w+\\)");

  private FullCertificate() {}

  public static void write(SymbolTable symbols, int failedLinks, int failedRelays, Appendable out)
      throws IOException {
    CertificateFacts facts = new CertificateFacts(symbols);
    out.append(resource("records.smt2")).append(facts.text());
    out.append(mergedDelivery(symbols, facts.names("hops")))
        .append(failures(symbols.schedule, failedLinks, failedRelays))
        .append('\n');
    for (String line : resource("rules.smt2").lines().toList()) {
      out.append(line.startsWith("@") ? overAll(line, facts) : line).append('\n');
    }
    out.append("\n(assert (or");
    for (Rule rule : Rule.values()) {
      if (rule != Rule.SURVIVAL || failedLinks > 0 || failedRelays > 0) {
        out.append("\n  broken-" + rule);
      }
    }
    out.append("))\n(check-sat)\n(exit)\n");
  }

  private static String overAll(String line, CertificateFacts facts) {
    List<String> words = List.of(line.split(" ", 6));
    String operator = words.get(2);
    String parameters = words.size() > 5 ? words.get(5) : "";
    String arguments =
        PARAMETER
            .matcher(parameters)
            .results()
            .map(found -> found.group(1) + " ")
            .collect(Collectors.joining());
    List<String> terms =
        facts.names(words.get(3)).stream()
            .map(fact -> "(" + words.get(4) + " " + arguments + fact + ")")
            .toList();
    String sortAndBody =
        switch (operator) {
          case "or" -> "Bool " + Terms.or(terms);
          case "+" -> "Int " + Terms.sum(terms);
          case "+real" -> "Real " + Terms.chain("+", "0.0", terms);
          case "*" -> "Real " + Terms.chain("*", "1.0", terms);
          default -> "Int " + Terms.fold(operator, terms.isEmpty() ? List.of("0") : terms);
        };
    return "(define-fun %s (%s) ; over all %s\n  %s)"
        .formatted(words.get(1), parameters, words.get(3), sortAndBody);
  }

  /** The one part that is worked out beforehand, since no formula of fixed size gives it. */
  private static String mergedDelivery(SymbolTable symbols, List<String> hopNames) {
    ScheduleUnderCheck schedule = symbols.schedule;
    Query terms = new Query();
    List<String> cases = new ArrayList<>();
    Iterator<String> names = hopNames.iterator();
    for (RoutedStream routed : schedule.streams()) {
      List<String> unchanged = new ArrayList<>();
      for (Hop hop : routed.scheduled().hops()) {
        unchanged.add(
            Terms.call(
                "is-reception",
                List.of(names.next(), symbols.node(hop.tx()), symbols.node(hop.rx()), hop.slot())));
      }
      if (schedule.network().mac() == Mac.TSCH
          || routed.spec().minDelivery() == 0
          || routed.paths().size() < 2) {
        continue;
      }
      for (NodeId node : routed.spec().destinations()) {
        String probability =
            new MergedDeliveryTerm(
                    terms,
                    schedule.topology(),
                    routed,
                    node,
                    hop ->
                        Terms.call(
                            "reliability", List.of(symbols.node(hop.tx()), symbols.node(hop.rx()))))
                .write();
        cases.add(
            "(and (= d (destination stream%s %s)) %s)\n    %s"
                .formatted(
                    symbols.stream(routed.spec().id()),
                    symbols.node(node),
                    Terms.and(unchanged),
                    probability));
      }
    }
    return """

 ; ---- Delivery with merged copies ----
 ; A sum over which receptions succeed, from the last back to the first. It is written out for
 ; the hops above, and counts for nothing if one of them is changed.
 (define-fun is-reception ((h Hop) (a Int) (b Int) (n Int)) Bool (and (= (tx h) a) (= (rx h) b) (= (slot h) n)))
 """
        + terms.definitions().replace("$", "")
        + Terms.table("merged-delivery ((d Destination)) Real", cases, "0.0").replace("$", "");
  }

  /** One failure for each path is all that a cut can need. */
  private static String failures(ScheduleUnderCheck schedule, int links, int relays) {
    int mostPaths =
        schedule.streams().stream().mapToInt(routed -> routed.paths().size()).max().orElse(0);
    StringBuilder text =
        new StringBuilder(
            "\n; ---- The failures that survival allows ----\n(declare-const links-fail Bool)\n");
    List<String> failedLinks = new ArrayList<>();
    List<String> failedNodes = new ArrayList<>();
    for (int i = 0; i < Math.min(mostPaths, Math.max(links, relays)); i++) {
      text.append(
          "(declare-const one-end%1$s Int)\n(declare-const other-end%1$s Int)\n".formatted(i));
      failedLinks.add("(joins a b one-end%1$s other-end%1$s)".formatted(i));
      failedNodes.add("(= n one-end" + i + ")");
    }
    return text
        + "(define-fun failed-link ((a Int) (b Int)) Bool %s)\n(define-fun failed-node ((n Int)) Bool %s)\n"
            .formatted(
                Terms.or(failedLinks.stream().limit(links).toList()),
                Terms.or(failedNodes.stream().limit(relays).toList()));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(FullCertificate.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
    }
  }
}

package tdmh.models.internal.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import tdmh.models.Chain;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.support.Spelling;
import tdmh.support.input.Places;
import tdmh.support.input.Require;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** The entries of a problem's {@code chains} section. */
final class ChainFormat {
  private ChainFormat() {}

  /** The problem with the section's chains after any that it has. */
  static Problem addAll(Value section, Problem problem, Consumer<String> warnings) {
    List<Chain> chains = new ArrayList<>(problem.chains());
    Set<String> ids = chains.stream().map(Chain::id).collect(Collectors.toCollection(HashSet::new));
    for (Value entry : section.items()) {
      Chain chain = read(entry, problem);
      Places.check(
          entry.required("id").place(),
          () -> Require.newId("chain", chain.id(), ids.add(chain.id())));
      warnOfGap(chain, problem, warning -> warnings.accept(entry.place() + ": " + warning));
      chains.add(chain);
    }
    return section.locate(() -> problem.withChains(chains));
  }

  static Map<String, Object> write(Chain chain) {
    return JsonText.fields(chain);
  }

  /** A chain without processing time, whose deadline is the period of its streams. */
  static Chain withinPeriod(String id, List<String> streams, Problem problem) {
    Chain chain = problem.requireValid(new Chain(id, streams, 0, 1));
    return chain.withDeadlineMs(problem.stream(chain.streams().get(0)).orElseThrow().periodMs());
  }

  /** The rules allow a gap, but it is more often streams in the wrong order than a wire. */
  static void warnOfGap(Chain chain, Problem problem, Consumer<String> warnings) {
    for (int i = 1; i < chain.streams().size(); i++) {
      StreamSpec before = problem.stream(chain.streams().get(i - 1)).orElseThrow();
      StreamSpec next = problem.stream(chain.streams().get(i)).orElseThrow();
      if (Collections.disjoint(before.destinations(), problem.topology().wiredTo(next.src()))) {
        warnings.accept(
            "In chain %s, stream %s starts at %s, where %s does not end. The chain holds only if the value gets there within processingMs by other means."
                .formatted(
                    Spelling.quote(chain.id()),
                    Spelling.quote(next.id()),
                    next.src(),
                    Spelling.quote(before.id())));
      }
    }
  }

  private static Chain read(Value entry, Problem problem) {
    entry.requireFields("id", "streams", "processingMs", "deadlineMs");
    String id = entry.required("id").text();
    Value streams = entry.required("streams");
    Chain chain =
        streams.locate(
            () -> withinPeriod(id, streams.items().stream().map(Value::text).toList(), problem));
    chain =
        entry.update("processingMs", chain, (it, value) -> it.withProcessingMs(value.integer()));
    return entry.update("deadlineMs", chain, (it, value) -> it.withDeadlineMs(value.integer()));
  }
}

package tdmh.verifier.internal.bound;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jgrapht.alg.util.UnionFind;
import tdmh.models.Chain;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;

/** Streams that chains tie together, or one stream in no chain: admitted whole or not at all. */
record TiedStreams(List<StreamSpec> streams, List<Chain> chains) {
  static List<TiedStreams> allOf(Problem problem) {
    UnionFind<String> tied =
        new UnionFind<>(problem.streams().stream().map(StreamSpec::id).collect(Collectors.toSet()));
    for (Chain chain : problem.chains()) {
      chain.streams().forEach(id -> tied.union(chain.streams().get(0), id));
    }
    Map<String, TiedStreams> groups = new LinkedHashMap<>();
    for (StreamSpec stream : problem.streams()) {
      groups
          .computeIfAbsent(
              tied.find(stream.id()),
              unused -> new TiedStreams(new ArrayList<>(), new ArrayList<>()))
          .streams
          .add(stream);
    }
    for (Chain chain : problem.chains()) {
      Objects.requireNonNull(groups.get(tied.find(chain.streams().get(0)))).chains.add(chain);
    }
    return List.copyOf(groups.values());
  }

  BigDecimal weight() {
    return streams.stream().map(StreamSpec::weight).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** The streams of a chain have one period. */
  int periodMs() {
    return streams.get(0).periodMs();
  }
}

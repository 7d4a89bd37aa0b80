package tdmh.solver.internal.cpsat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.solver.internal.model.Instance;

class CliqueCoverTest {
  @Property(tries = 40, seed = "1")
  void theCliquesHoldExactlyThePairsThatConflict(@ForAll long seed, @ForAll Mac mac) {
    Random random = new Random(seed);
    Topology.Builder links = Topology.builder().link(0, 1, 1);
    for (int node = 2; node < 14; node++) {
      links.link(node, node - 1, 1).link(node, random.nextInt(node - 1), random.nextInt(2));
    }
    Instance instance =
        new Instance(
            new Problem(NetworkConfig.builder().mac(mac).build(), links.build(), List.of()));
    int[] arcs =
        IntStream.range(0, instance.mesh().arcCount())
            .filter(arc -> random.nextBoolean())
            .toArray();

    List<List<Integer>> cliques =
        CliqueCover.of(arcs, instance.conflicts()).stream()
            .map(clique -> Arrays.stream(clique).boxed().toList())
            .toList();

    for (int one : arcs) {
      for (int other : arcs) {
        assertThat(cliques.stream().anyMatch(clique -> clique.containsAll(List.of(one, other))))
            .isEqualTo(instance.conflicts().conflict(one, other));
      }
    }
  }
}

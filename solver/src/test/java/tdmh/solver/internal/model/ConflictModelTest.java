package tdmh.solver.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.solver.Problems;

class ConflictModelTest {
  @Test
  void aBusyRadioAndInterferenceAreSeparateCauses() {
    Instance instance =
        new Instance(Problems.of("[0, 1], [2, 3], [1, 2, 0]", "src: 0, dst: 1, periodMs: 100"));
    ConflictModel model = instance.conflicts();
    int first = instance.mesh().arc(NodeId.of(0), NodeId.of(1));
    int second = instance.mesh().arc(NodeId.of(2), NodeId.of(3));

    assertThat(model.shareRadio(first, first ^ 1)).isTrue();
    assertThat(model.shareRadio(first, second)).isFalse();
    assertThat(model.interfere(first, second)).isTrue();
    assertThat(model.conflict(first, second ^ 1)).isFalse();
  }

  @Property(tries = 100, seed = "10")
  void rowsAndCliquesHoldExactlyThePairsThatConflict(@ForAll long seed, @ForAll Mac mac) {
    Random random = new Random(seed);
    Topology.Builder builder = Topology.builder().node(NodeId.of(0));
    for (int a = 0; a < 9; a++) {
      for (int b = 0; b < a; b++) {
        if (random.nextInt(3) == 0) {
          builder.link(a, b, random.nextInt(3) == 0 ? 0 : 1);
        }
      }
    }
    Topology topology = builder.build();
    Mesh mesh = new Mesh(topology);
    ConflictModel model =
        new ConflictModel(NetworkConfig.builder().mac(mac).build(), topology, mesh);
    List<List<Integer>> cliques = new ArrayList<>();
    model.forEachRadioClique(arcs -> cliques.add(arcs.boxed().toList()));

    for (int one = 0; one < mesh.arcCount(); one++) {
      for (int other = 0; other < mesh.arcCount(); other++) {
        List<Integer> pair = List.of(one, other);
        boolean conflict = model.conflict(one, other);
        assertThat(cliques.stream().anyMatch(arcs -> arcs.containsAll(pair)))
            .isEqualTo(model.shareRadio(one, other));
        assertThat(blocks(model, one, other)).isEqualTo(conflict);
        assertThat(model.conflictsOf(one).get(other)).isEqualTo(conflict && one != other);
      }
    }
  }

  private static boolean blocks(ConflictModel model, int one, int other) {
    return IntStream.concat(
            Arrays.stream(model.rowsBlockedByReceiver(one)),
            Arrays.stream(model.rowsBlockedBySender(one)))
        .anyMatch(row -> row == model.senderRow(other) || row == model.receiverRow(other));
  }
}

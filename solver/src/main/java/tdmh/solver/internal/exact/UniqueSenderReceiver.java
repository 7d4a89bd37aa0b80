package tdmh.solver.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import tdmh.solver.internal.core.Mesh;

/** A node joins at most one transmission in a slot. That holds the rule single-path too. */
final class UniqueSenderReceiver {
  private UniqueSenderReceiver() {}

  static void post(Airtime airtime, Mesh mesh) {
    for (int node = 0; node < mesh.nodeCount(); node++) {
      airtime.atMostOneAtATime(
          Arrays.stream(mesh.arcsOut(node)).flatMap(arc -> IntStream.of(arc, arc ^ 1)));
    }
  }
}

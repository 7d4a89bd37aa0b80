package tdmh.solver.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import tdmh.solver.internal.core.Mesh;

/** While a node receives, no other node that it can hear, however weakly, sends. */
final class Interference {
  private Interference() {}

  static void post(Airtime airtime, Mesh mesh) {
    for (int receiver = 0; receiver < mesh.nodeCount(); receiver++) {
      int[] arriving =
          Arrays.stream(mesh.arcsOut(receiver))
              .map(arc -> arc ^ 1)
              .filter(airtime::isUsed)
              .toArray();
      for (int sender : mesh.earshot(receiver)) {
        int[] leaving = Arrays.stream(mesh.arcsOut(sender)).filter(airtime::isUsed).toArray();
        if (sender != receiver && arriving.length > 0 && leaving.length > 0) {
          airtime.atMostOneAtATime(
              IntStream.concat(Arrays.stream(arriving), Arrays.stream(leaving)));
        }
      }
    }
  }
}

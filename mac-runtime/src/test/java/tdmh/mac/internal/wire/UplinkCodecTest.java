package tdmh.mac.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import tdmh.models.NetworkConfig;
import tdmh.models.ProtocolSettings;
import tdmh.models.Redundancy;

class UplinkCodecTest {
  private static final long NOW = 200_000;

  @Property(tries = 200, seed = "1")
  void itemsSurviveTheAir(
      @ForAll @Size(max = 20) Set<@IntRange(max = 255) Integer> strong,
      @ForAll @Size(max = 20) Set<@IntRange(max = 255) Integer> weak,
      @ForAll @IntRange(max = 255) int node,
      @ForAll boolean settled,
      @ForAll Redundancy redundancy,
      @ForAll @IntRange(max = 60_000) int age) {
    UplinkCodec codec =
        new UplinkCodec(new FrameCodec(NetworkConfig.defaults(), 256), ProtocolSettings.defaults());
    BitSet weakOnes = bits(weak);
    weakOnes.clear(node);
    BitSet strongOnes = bits(strong);
    strongOnes.clear(node);
    strongOnes.andNot(weakOnes);
    Map<Integer, TurnCounts> counts = new HashMap<>();
    strongOnes.stream()
        .filter(other -> other % 3 > 0)
        .forEach(other -> counts.put(other, new TurnCounts(16 << other % 7, other % 17)));
    UplinkMessage message =
        new UplinkMessage(
            255,
            200,
            254,
            new UplinkStatus(
                age % 8, node % 8, settled ? new UplinkStatus.Loan(node, 7) : null, age),
            List.of(
                new UplinkItem.Report(
                    node,
                    NOW - age,
                    settled,
                    strongOnes,
                    weakOnes,
                    weakOnes.get(0, age % 256),
                    counts),
                new UplinkItem.Request(
                    StreamKey.of(255, 4_095),
                    NOW - age,
                    new StreamParameters(
                        List.of(3), 100_000, age, redundancy, 1L + age, 16_000 * age)),
                new UplinkItem.Request(0, NOW, null),
                new UplinkItem.Resend(NOW - 1)));

    assertThat(
            codec.read(
                new FrameCodec(NetworkConfig.defaults(), 256).open(codec.toFrame(message)), NOW))
        .isEqualTo(message);
  }

  @Test
  void gapsAreShorterThanThePapersMask() {
    UplinkItem six =
        new UplinkItem.Report(
            50,
            0,
            true,
            bits(Set.of(29, 30, 49, 51, 76, 77)),
            new BitSet(),
            new BitSet(),
            Map.of());
    ProtocolSettings paper =
        ProtocolSettings.defaults().withProfile(ProtocolSettings.Profile.PAPER);

    assertThat(new UplinkCodec(new FrameCodec(NetworkConfig.defaults(), 128), paper).sizeOf(six))
        .isEqualTo(18);
    assertThat(
            new UplinkCodec(
                    new FrameCodec(NetworkConfig.defaults(), 128), ProtocolSettings.defaults())
                .sizeOf(six))
        .isEqualTo(8);
  }

  private static BitSet bits(Set<Integer> members) {
    BitSet bits = new BitSet();
    members.forEach(bits::set);
    return bits;
  }
}

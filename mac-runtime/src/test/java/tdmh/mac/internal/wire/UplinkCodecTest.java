package tdmh.mac.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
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
      @ForAll @Size(max = 60) Set<@IntRange(max = 255) Integer> strong,
      @ForAll @Size(max = 60) Set<@IntRange(max = 255) Integer> weak,
      @ForAll boolean settled,
      @ForAll Redundancy redundancy,
      @ForAll @IntRange(max = 60_000) int age) {
    UplinkCodec codec =
        new UplinkCodec(new FrameCodec(NetworkConfig.defaults(), 256), ProtocolSettings.defaults());
    UplinkMessage message =
        new UplinkMessage(
            255,
            200,
            254,
            List.of(
                new UplinkItem.Report(255, NOW - age, settled, bits(strong), bits(weak)),
                new UplinkItem.Request(
                    StreamKey.of(255, 4_095),
                    NOW - age,
                    new StreamParameters(List.of(3), 100_000, age, redundancy, 1L + age)),
                new UplinkItem.Request(0, NOW, null),
                new UplinkItem.Resend(NOW - 1)));

    assertThat(
            codec.read(
                new FrameCodec(NetworkConfig.defaults(), 256).open(codec.toFrame(message)), NOW))
        .isEqualTo(message);
  }

  @Test
  void aListIsShorterThanThePapersMask() {
    UplinkItem six =
        new UplinkItem.Report(9, 0, true, bits(Set.of(1, 2, 3, 4, 5, 127)), new BitSet());
    ProtocolSettings paper =
        ProtocolSettings.defaults().withProfile(ProtocolSettings.Profile.PAPER);

    assertThat(new UplinkCodec(new FrameCodec(NetworkConfig.defaults(), 128), paper).sizeOf(six))
        .isEqualTo(18);
    assertThat(
            new UplinkCodec(
                    new FrameCodec(NetworkConfig.defaults(), 128), ProtocolSettings.defaults())
                .sizeOf(six))
        .isEqualTo(10);
  }

  private static BitSet bits(Set<Integer> members) {
    BitSet bits = new BitSet();
    members.forEach(bits::set);
    return bits;
  }
}

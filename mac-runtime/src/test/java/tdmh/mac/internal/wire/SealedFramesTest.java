package tdmh.mac.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import tdmh.mac.internal.security.KeyDerivation;
import tdmh.mac.internal.security.SessionKeys;
import tdmh.mac.security.NetworkKey;
import tdmh.mac.security.SealedFrame;
import tdmh.mac.testing.Runs;

class SealedFramesTest {
  private static final long ASN = 0x01_0203_0405L;
  private static final FrameCodec KEYLESS =
      new FrameCodec(Runs.problem("security: ccm", "[0,1]").network(), 8);
  private static final byte[] SYNC = new SyncMessage(3, 4, 5, 6, 7, 8).toFrame(KEYLESS);
  private static final byte[] UPLINK =
      KEYLESS.compose(Frame.Kind.UPLINK, 2, 7, body -> body.u8(0xAB));

  private final List<SealedFrame> seen = new ArrayList<>();
  private final KeyDerivation keys =
      new KeyDerivation(NetworkKey.of(new byte[16]), new SplittableRandom(1), seen::add);
  private final SessionKeys session = keys.startSession();
  private final FrameCodec master = KEYLESS.withKeys(session);

  private FrameCodec joining() {
    return KEYLESS.withKeys(keys.joinSession(session.sessionId()));
  }

  private static byte[] seal(FrameCodec codec, byte[] clear, long asn) {
    return Objects.requireNonNull(codec.seal(clear, asn));
  }

  private static void assertRefused(FrameCodec codec, byte[] sealed, long asn) {
    assertThatThrownBy(() -> codec.unseal(sealed, hop -> asn))
        .isInstanceOf(MalformedException.class);
  }

  @Test
  void hasTheStandardsHeaderAndNonce() {
    byte[] sealed = seal(master, UPLINK, ASN);

    assertThat(HexFormat.of().formatHex(sealed)).startsWith("49a802347dffff07006e01");
    assertThat(HexFormat.of().formatHex(seen.get(0).nonce()))
        .isEqualTo("ba55ec007d3400070102030405");
    assertThat(joining().unseal(sealed, hop -> ASN).bytes()).isEqualTo(UPLINK);
  }

  @Test
  void framesAreAsLongAsTheTimingAssumes() {
    assertThat(seal(master, SYNC, 0)).hasSize(KEYLESS.syncFrameBytes());
    for (FrameCodec codec : List.of(master, joining())) {
      byte[] body = new byte[codec.maxBodyBytes()];
      assertThat(seal(codec, codec.compose(Frame.Kind.UPLINK, 0, 1, out -> out.bytes(body)), 1))
          .hasSize(FrameCodec.MAX_FRAME_BYTES);
    }
  }

  @Test
  void refusesEveryChangedBitAndEveryTruncation() {
    for (byte[] sealed :
        List.of(seal(master, SYNC, 0), seal(master, UPLINK, 1), seal(joining(), UPLINK, 2))) {
      long asn = seen.stream().filter(it -> it.bytes() == sealed).findAny().orElseThrow().asn();
      assertThat(master.unseal(sealed, hop -> asn).kind()).isNotEqualTo(Frame.Kind.UNKNOWN);
      for (int bit = 0; bit < sealed.length * Byte.SIZE; bit++) {
        byte[] changed = sealed.clone();
        changed[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
        assertRefused(master, changed, asn);
        assertRefused(master, Arrays.copyOf(sealed, bit / Byte.SIZE), asn);
      }
    }
  }

  @Test
  void opensOnlyAtItsTimeAndInItsSession() {
    byte[] sealed = seal(joining(), UPLINK, ASN);

    assertRefused(master, sealed, ASN + 1);
    assertRefused(master, sealed, ASN + (1L << 32));
    assertRefused(KEYLESS.withKeys(keys.startSession()), sealed, ASN);
    assertRefused(master, UPLINK, ASN);
  }

  @Test
  void sealsOneFrameForEachAsn() {
    seal(master, UPLINK, ASN);

    assertThat(master.seal(UPLINK, ASN)).isNull();
    assertThat(master.seal(UPLINK, ASN - 1)).isNull();
    assertThat(master.seal(UPLINK, 1L << 40)).isNull();
  }

  @Test
  void joiningNodesRelayIdenticalCopiesButSealTheirOwnFramesUnderNewKeys() {
    byte[] copy = KEYLESS.relay(KEYLESS.open(SYNC), 0);
    assertThat(seal(joining(), copy, ASN)).isEqualTo(seal(joining(), copy, ASN));

    seal(joining(), UPLINK, ASN);
    seal(joining(), UPLINK, ASN);
    assertThat(seen.subList(1, 4).stream().map(frame -> HexFormat.of().formatHex(frame.key())))
        .doesNotHaveDuplicates();
  }
}

package tdmh.mac.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import tdmh.models.NetworkConfig;

class FrameCodecTest {
  private final FrameCodec codec = new FrameCodec(NetworkConfig.defaults(), 8);

  private byte[] sealed(int bodyBytes) {
    return codec.compose(Frame.Kind.DATA, 2, 7, body -> body.bytes(new byte[bodyBytes]));
  }

  @Test
  void sealsAndOpensTheReleasedLayout() {
    byte[] bytes = codec.compose(Frame.Kind.UPLINK, 2, 7, body -> body.u8(0xAB));
    assertThat(HexFormat.of().formatHex(bytes)).isEqualTo("418802347dffff070031030dab");
    Frame frame = codec.open(bytes);
    assertThat(List.of(frame.kind(), frame.hop(), frame.sender()))
        .containsExactly(Frame.Kind.UPLINK, 2, 7);
    assertThat(frame.body().rest()).containsExactly(0xAB);
  }

  @Test
  void theLargestBodyFillsAFrame() {
    assertThat(sealed(codec.maxBodyBytes())).hasSize(FrameCodec.MAX_FRAME_BYTES);
    assertThatThrownBy(() -> sealed(codec.maxBodyBytes() + 1))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aRelayedCopyHasTheNextHopAndTheNewSender() {
    Frame copy = codec.open(codec.relay(codec.open(sealed(4)), 5));
    assertThat(List.of(copy.hop(), copy.sender(), copy.body().remaining()))
        .containsExactly(3, 5, 4);
  }

  @Test
  void refusesATruncatedFrameAndAnUnknownSender() {
    assertThatThrownBy(() -> codec.open(Arrays.copyOf(sealed(4), codec.frameBytes(3))))
        .isInstanceOf(MalformedException.class);
    assertThatThrownBy(() -> new FrameCodec(NetworkConfig.defaults(), 7).open(sealed(4)))
        .isInstanceOf(MalformedException.class);
  }
}

package tdmh.mac.serial.internal.spinel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecTest {
  private static final HexFormat HEX = HexFormat.of();

  private final List<String> payloads = new ArrayList<>();
  private final List<byte[]> corrupt = new ArrayList<>();

  private HdlcDecoder decoder() {
    payloads.clear();
    return new HdlcDecoder(payload -> payloads.add(HEX.formatHex(payload)), corrupt::add);
  }

  @Test
  void checksumsHaveTheirStandardCheckValues() {
    byte[] digits = "123456789".getBytes(StandardCharsets.US_ASCII);
    assertThat(HEX.formatHex(Checksum.X25.append(digits))).endsWith("6e90");
    assertThat(HEX.formatHex(Checksum.KERMIT.append(digits))).endsWith("8921");
  }

  @Test
  void stuffsFlagEscapeAndFlowControlBytes() {
    assertThat(HEX.formatHex(Hdlc.encode(HEX.parseHex("7e7d1113f812"))))
        .startsWith("7e7d5e7d5d7d317d337dd812")
        .endsWith("7e");
  }

  @ParameterizedTest
  @CsvSource({"0,00", "127,7f", "128,8001", "1337,b90a", "2097151,ffff7f"})
  void packsSevenBitsAByte(int value, String hex) {
    assertThat(HEX.formatHex(new FieldWriter().packed(value).toArray())).isEqualTo(hex);
    assertThat(new FieldReader(HEX.parseHex(hex)).packed()).isEqualTo(value);
  }

  @Property(tries = 300, seed = "1")
  void findsAFrameAfterAnyNoiseHoweverItIsCut(
      @ForAll byte[] noise,
      @ForAll @Size(min = 1, max = 200) byte[] payload,
      @ForAll @IntRange(min = 1, max = 40) int piece) {
    byte[] wire = new FieldWriter().bytes(noise).bytes(Hdlc.encode(payload)).toArray();
    HdlcDecoder decoder = decoder();
    for (int from = 0; from < wire.length; from += piece) {
      decoder.accept(
          Arrays.copyOfRange(wire, from, from + piece), Math.min(piece, wire.length - from));
    }
    assertThat(payloads).endsWith(HEX.formatHex(payload));
  }

  @Test
  void dropsDamagedAndEndlessFramesAndSharesFlags() {
    byte[] good = Hdlc.encode(new byte[] {1, 2, 3});
    byte[] damaged = good.clone();
    damaged[2] ^= 1;
    FieldWriter wire = new FieldWriter().bytes(damaged).bytes(new byte[5_000]).u8(0x7E).u8(0x7D);
    byte[] bytes = wire.bytes(good).bytes(Arrays.copyOfRange(good, 1, good.length)).toArray();
    decoder().accept(bytes, bytes.length);
    assertThat(payloads).containsExactly("010203", "010203");
    assertThat(corrupt).hasSize(2);
  }

  @Test
  void readsAReportWithLongerStructsAndRefusesAShortOne() {
    FieldWriter report = new FieldWriter().blob(new byte[] {9, 0, 0}).u8(-70).u8(-128).u16(0);
    byte[] value =
        report
            .blob(new FieldWriter().u8(15).u8(0).u64(1L << 40).u32(7).toArray())
            .blob(new byte[] {0, 5})
            .toArray();
    ReceiveReport read = ReceiveReport.parse(new FieldReader(value));
    assertThat(List.of(read.rssiDbm(), read.channel(), read.error())).containsExactly(-70, 15, 0);
    assertThat(read.timestampUs()).isEqualTo(1L << 40);
    assertThatThrownBy(() -> ReceiveReport.parse(new FieldReader(Arrays.copyOf(value, 15))))
        .isInstanceOf(SpinelException.class);
  }

  @Test
  void keepsTerminalCodesOutOfText() {
    assertThat(new FieldReader(new FieldWriter().text("a\u001b[2J").u8(1).toArray()).text())
        .isEqualTo("a?[2J");
  }
}

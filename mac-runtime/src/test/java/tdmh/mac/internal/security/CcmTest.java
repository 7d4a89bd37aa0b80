package tdmh.mac.internal.security;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CcmTest {
  private static final HexFormat HEX = HexFormat.of();

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "RFC 3610 packet vector 1, 00000003020100a0a1a2a3a4a5, 0001020304050607,"
        + "08090a0b0c0d0e0f101112131415161718191a1b1c1d1e,"
        + "588c979a61c663d2f066d0c2c0f989806d5f6b61dac38417e8d12cfdf926e0",
    "RFC 3610 packet vector 2, 00000004030201a0a1a2a3a4a5, 0001020304050607,"
        + "08090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f,"
        + "72c91a36e135f8cf291ca894085c87e3cc15c439c9e43a3ba091d56e10400916",
    "802.15.4-2006 C.2.1 at level 2, acde4800000000010000000502,"
        + "08d0842143010000000048deac020500000055cf000051525354, '', 223bc1ec841ab553",
    "802.15.4-2006 C.2.3 at level 6, acde4800000000010000000506,"
        + "2bdc842143020000000048deacffff010000000048deac060500000001, ce, d84fde529061f9c6f1"
  })
  void reproduces(String vector, String nonce, String header, String plaintext, String output) {
    Ccm ccm = new Ccm(HEX.parseHex("c0c1c2c3c4c5c6c7c8c9cacbcccdcecf"));
    byte[] message = HEX.parseHex(header + plaintext);

    byte[] sealed = ccm.seal(HEX.parseHex(nonce), message, header.length() / 2);

    assertThat(HEX.formatHex(sealed)).as(vector).isEqualTo(header + output);
    assertThat(ccm.open(HEX.parseHex(nonce), sealed, header.length() / 2)).isEqualTo(message);
  }
}

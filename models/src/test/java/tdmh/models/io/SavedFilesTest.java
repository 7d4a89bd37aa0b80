package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.support.Limits;

/** Encodings, compression and limits, which all readers share. */
class SavedFilesTest {
  private static final ImportOptions DEFAULTS = ImportOptions.defaults();

  private Samples samples;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    samples = new Samples(folder);
  }

  static List<String> names() {
    return Samples.NAMES;
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyFormatReadsTheSameHoweverItIsStored(String name) throws IOException {
    String text = Samples.text(name);
    Topology clean = samples.read(text).topology();

    for (byte[] stored :
        List.of(
            ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
            text.getBytes(StandardCharsets.UTF_16),
            text.getBytes(StandardCharsets.UTF_16LE),
            text.replace("\n", "\r").getBytes(StandardCharsets.UTF_8),
            ("\n" + text.replace("\n", " \n\n")).getBytes(StandardCharsets.UTF_8),
            gzip(text.getBytes(StandardCharsets.UTF_8), 1))) {
      assertThat(samples.read(stored, DEFAULTS).topology()).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Kühlturm",
    "windows-1252, Größe",
    "GBK, 水泵站",
    "x-windows-949, 펌프실",
    "windows-1251, насосная станция",
    "windows-31j, ポンプしつのセンサー"
  })
  void aCodePageIsRecognisedAndAnnounced(String codePage, String name) {
    byte[] table = ("src,dst\n0," + name + "\n").getBytes(Charset.forName(codePage));

    assertThat(samples.read(table, DEFAULTS).topology().nodes()).contains(NodeId.of(name));
    assertThat(samples.warnings).singleElement().asString().contains("was read as " + codePage);
  }

  @Test
  void oneStrayByteDoesNotTurnUtf8IntoACodePage() {
    byte[] table = "# ?\nsrc,dst\n0,Größenmaß\n".getBytes(StandardCharsets.UTF_8);
    table[2] = (byte) 0x92;

    assertThat(samples.read(table, DEFAULTS).topology().nodes()).contains(NodeId.of("Größenmaß"));
    assertThat(samples.warnings).singleElement().asString().contains("stray bytes");
  }

  @Test
  void aCodePageCanBeNamed() {
    Charset centralEuropean = Charset.forName("windows-1250");
    byte[] table = "src,dst\n0,Łódź\n".getBytes(centralEuropean);

    assertThat(samples.read(table, DEFAULTS.withEncoding(centralEuropean)).topology().nodes())
        .contains(NodeId.of("Łódź"));
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void sizeCountsAfterDecompression() throws IOException {
    Path bomb = samples.write(gzip(" ".repeat(1 << 20).getBytes(StandardCharsets.UTF_8), 65));

    assertThatThrownBy(() -> ProblemFiles.read(bomb, warning -> {}))
        .hasMessageContaining("limit of 64 MiB");
  }

  @Test
  void aCutArchiveAndAWorkbookAreNamedAsSuch() throws IOException {
    byte[] whole = gzip(Samples.text("site.k7").getBytes(StandardCharsets.UTF_8), 1);

    assertThatThrownBy(() -> samples.read(Arrays.copyOf(whole, whole.length / 2), DEFAULTS))
        .hasMessageContaining("damaged or cut short");
    assertThatThrownBy(() -> samples.read("PK\3\4sheet"))
        .hasMessageContaining("Save the sheet as CSV");
  }

  static Stream<Arguments> beyondLimits() {
    String nodes =
        IntStream.rangeClosed(1, Limits.MAX_NODES)
            .mapToObj(node -> "0," + node + "\n")
            .collect(Collectors.joining());
    return Stream.of(
        Arguments.of("the limit is 8192", nodes),
        Arguments.of("input:2:1: This line is longer", "topology:\n links: " + "x".repeat(2 << 20)),
        Arguments.of("input:2: This line is longer", "src,dst\n0," + "x".repeat(2 << 20)),
        Arguments.of("nested more than 32", "{\"a\":".repeat(10_000)),
        Arguments.of("nested more than 32", "graph {" + "{".repeat(10_000)),
        Arguments.of("nested more than 32", "graph [" + "a [".repeat(10_000)),
        Arguments.of("nested more than 32", "<graphml>" + "<a>".repeat(10_000)));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("beyondLimits")
  void inputBeyondALimitIsRefused(String message, String text) {
    assertThatThrownBy(() -> samples.read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void xmlEntitiesAndDoctypesAreNeverFetched(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "not a DTD");
    String body = "<graphml><graph><node id=\"0\"/></graph></graphml>";

    assertThat(
            samples
                .read("<!DOCTYPE graphml SYSTEM \"" + other.toUri() + "\">" + body)
                .topology()
                .nodes())
        .hasSize(1);
    for (String entity : List.of("SYSTEM \"" + other.toUri() + "\"", "\"text\"")) {
      assertThatThrownBy(
              () -> samples.read("<!DOCTYPE graphml [<!ENTITY e " + entity + ">]>" + body))
          .hasMessageContaining("input:1: The XML entity \"e\" is not supported");
    }
  }

  private static byte[] gzip(byte[] bytes, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int i = 0; i < times; i++) {
        out.write(bytes);
      }
    }
    return packed.toByteArray();
  }
}

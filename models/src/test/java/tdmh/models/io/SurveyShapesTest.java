package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.Problem;

/**
 * Each kind of survey is read as it was meant, or refused with the option that settles the doubt.
 */
class SurveyShapesTest {
  private static final String CHANNELS =
      "time,src,dst,channel,pdr\n0,0,1,15,1\n0,1,0,15,1\n1,0,1,15,1\n2,0,1,20,0.7\n2,1,0,20,0.9\n"
          + "0,1,2,15,1\n0,2,1,15,1\n0,0,2,20,0.1\n0,2,3,26,1\n";

  private Path folder;
  private Samples samples;

  @BeforeEach
  void useFolder(@TempDir Path temporary) {
    folder = temporary;
    samples = new Samples(folder);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/formats/shapes.txt", delimiter = '|', quoteCharacter = '`')
  void aFileGivesItsLinksAndItsMessage(String lines, String fields, String links, String message) {
    String text = lines.replace('~', '\n');
    ImportOptions options = Samples.options(fields == null ? "" : fields);
    if (links.equals("refused")) {
      assertThatThrownBy(() -> samples.read(text, options))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(message);
      return;
    }
    Recording recording = samples.read(text, options);
    samples.warnings.removeIf(warning -> warning.contains("is the master"));

    assertThat(Samples.links(recording.topology())).isEqualTo(links);
    if (message == null) {
      assertThat(samples.warnings).isEmpty();
    } else {
      assertThat(samples.warnings + recording.description()).contains(message);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pump,pmup,true",
    "pump,pummp,true",
    "valve,valbe,true",
    "pump-1,pump_1,true",
    "n01,n1,true",
    "tank10,tank1O,true",
    "pump1,pump2,false",
    "pump1,pump12,false",
    "tank-a,tank-b,false",
    "tankA,tankB,false",
    "m10,s10,false",
    "0xa1,0xb1,false",
    "east,west,false"
  })
  void aLoneNameNearAnotherRaisesAWarning(String known, String lone, boolean isSlip) {
    samples.read("a,b\n0,%1$s\n1,%1$s\n0,%2$s\n".formatted(known, lone));

    assertThat(samples.warnings)
        .hasSize(isSlip ? 1 : 0)
        .allMatch(warning -> warning.contains(lone + "\" appears only once"));
  }

  @Test
  void aHopHasTheMeanOfItsChannelsUnderTdmhAndTheWorstUnderTsch() {
    ImportOptions options = ImportOptions.defaults().withChannels(List.of(15, 20));

    assertThat(Samples.links(samples.read(CHANNELS, options).topology()))
        .isEqualTo("0-1 0.85, 0-2 0, 1-2 0.5");
    for (boolean safe : List.of(false, true)) {
      assertThat(
              Samples.links(
                  samples
                      .read(
                          CHANNELS,
                          options.withMac(Mac.TSCH).withSafe(safe).withField("window", "1h"))
                      .topology()))
          .isEqualTo("0-1 0.7, 0-2 0, 1-2 0");
    }
  }

  @Test
  void aProblemReadsItsTraceOnItsOwnChannelsAndMac() throws IOException {
    samples.write(CHANNELS.getBytes(StandardCharsets.UTF_8));

    assertThat(
            Samples.links(
                problem("network: {mac: tsch, channels: [15, 20]}\ntopology: {file: input}")
                    .topology()))
        .isEqualTo("0-1 0.7, 0-2 0, 1-2 0");
    assertThat(problem("topology: {file: input, channels: [15, 20]}").network().channels())
        .containsExactly(15, 20);
    assertThatThrownBy(
            () -> problem("network: {channels: [15, 20]}\ntopology: {file: input, channel: 26}"))
        .hasMessageContaining("but the network uses [15, 20]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          src,dst,channel,pdr~0,1,15,1~0,1,20,0.5                    | 15 | [15] |
          src,dst,channel,pdr~0,1,15,1~0,1,20,0.5                    |    | [26] |
          src,dst,channel,pdr~0,1,20,1                               |    | [20] |
          src,dst,channel,pdr~0,1,3,1~0,1,4,1                        | 3  | [26] | Channel 3 is not from 11 to 26
          src,dst,pdr~0,1,1                                          | 15 | [15] | records no channels
          {"network":{"channels":[20,25]},"topology":{"links":[[0,1]]}} | 15 | [15] | records no channels
          """)
  void anImportedNetworkRunsOnTheChannelOfItsLinks(
      String lines, Integer chosen, String channels, String warning) throws IOException {
    ImportOptions options = ImportOptions.defaults();
    Recording recording =
        samples.read(
            lines.replace('~', '\n'), chosen == null ? options : options.withChannel(chosen));
    String written = ProblemFiles.toJson(recording.problem(recording.network()));

    assertThat(samples.warnings)
        .hasSize(warning == null ? 0 : 1)
        .allMatch(found -> found.contains(warning));
    assertThat(problem(written).network().channels()).hasToString(channels);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}               | , channel: 15 | channel 15, but the network runs on channel 26
          {channel: 20}    | , channel: 15 | channel 15, but the network runs on channel 20
          {channel: 20}    | ''            | the channels [15, 20, 26], but the network runs on channel 20
          {channel: 15}    | , channel: 15 |
          {channels: [15]} | , channel: 15 |
          {}               | ''            |
          """)
  void aProblemWarnsOfLinksFromAnotherChannelThanItsOwn(
      String network, String choice, String warning) throws IOException {
    samples.write(CHANNELS.getBytes(StandardCharsets.UTF_8));

    problem("network: %s\ntopology: {file: input%s}".formatted(network, choice));

    assertThat(samples.warnings)
        .filteredOn(found -> found.contains("network runs on"))
        .hasSize(warning == null ? 0 : 1)
        .allMatch(found -> found.contains(warning));
  }

  @Test
  void aPairThatIsHeardButNeverDecodedInterferesInItsWindows() {
    Trace trace =
        samples
            .read(
                "time,src,dst,rssi,pdr\n0,0,1,-60,1\n0,1,0,-60,1\n0,1,2,-95,0\n9,0,1,-60,1\n9,1,0,,\n")
            .trace()
            .orElseThrow();

    assertThat(trace.windows())
        .map(window -> Samples.links(window.topology()))
        .containsExactly("0-1 1, 1-2 0", "0-1 0");
  }

  /** At a tenth of the range and with exponent 1, the signal is 10 dB above the sensitivity. */
  @ParameterizedTest
  @CsvSource({"-92, 0, 0.880797", "-90, 3, 0.5", "-92, 3, 0.717"})
  void logisticLossFollowsItsFormula(double inflectionDbm, double sigmaDb, double reliability) {
    String motes =
        "<mote><id>%s</id><x>%s</x><y>0</y></mote>".repeat(3).formatted(0, 0, 1, 10, 2, 111);
    String simulation =
        """
        <simconf><simulation><radiomedium>org.contikios.cooja.radiomediums.LogisticLoss
          <transmitting_range>100</transmitting_range><path_loss_exponent>1</path_loss_exponent>
          <rssi_inflection_point>%s</rssi_inflection_point><awgn_sigma>%s</awgn_sigma>
        </radiomedium>%s</simulation></simconf>
        """
            .formatted(inflectionDbm, sigmaDb, motes);

    assertThat(samples.read(simulation).topology().links())
        .singleElement()
        .matches(link -> Math.abs(link.reliability() - reliability) < 0.001);
  }

  private Problem problem(String text) throws IOException {
    return ProblemFiles.read(
        Files.writeString(folder.resolve("problem.yaml"), text), samples.warnings::add);
  }
}

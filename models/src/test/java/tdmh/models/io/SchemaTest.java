package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.InputException;
import tdmh.models.Rejection;
import tdmh.models.testing.TestFiles;
import tdmh.support.Spelling;

/** The schemas that editors use must agree with the readers. */
class SchemaTest {
  private static final JsonSchemaFactory FACTORY =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);

  @ParameterizedTest
  @ValueSource(
      strings = {"plant.yaml", "overloaded.yaml", "rtss-2018.yaml", "regression/hall.yaml"})
  void anExamplePassesAsTypedAndAsWritten(String name) throws IOException {
    Path file = TestFiles.example(name);

    assertThat(faults("problem", Files.readString(file))).isEmpty();
    assertThat(faults("problem", ProblemFiles.toJson(TestFiles.problem(file)))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "streams: []",
        "{topology: {links: [[0, 1]]}, extra: 1}",
        "{topology: {links: [[0, 1]]}, network: {tileMs: 0}}",
        "topology: {links: [[0]]}",
        "topology: {links: [[0, 1, 1.5]]}",
        "topology: {links: [[0, 1, 101%]]}",
        "topology: {links: [[0, 1]], channel: 26}",
        "topology: {links: [[0, 1]], file: site.csv}",
        "{topology: {links: [[0, 1]]}, streams: [{id: a, src: 0, dst: 1}]}",
        "{topology: {links: [[0, 1]]}, streams: [{id: a, src: 0, dst: 1, periodMs: 100, redundancy: all}]}"
      })
  void aBadProblemFailsBothTheSchemaAndTheReader(String yaml) {
    assertThat(faults("problem", yaml)).isNotEmpty();
    assertThatThrownBy(() -> ProblemFiles.parse("---\n" + yaml)).isInstanceOf(InputException.class);
  }

  @Test
  void theSchemasKnowEveryField() throws IOException {
    assertThat(faults("problem", Files.readString(EveryFieldTest.FOLDER.resolve("problem.yaml"))))
        .isEmpty();
    assertThat(
            faults("problem", Files.readString(EveryFieldTest.FOLDER.resolve("tsch-problem.yaml"))))
        .isEmpty();
    assertThat(faults("schedule", Files.readString(EveryFieldTest.FOLDER.resolve("schedule.json"))))
        .isEmpty();
  }

  @Test
  void aSchedulePassesAndABadOneFails() {
    String written = ScheduleFiles.toJson(ScheduleFiles.parse(ScheduleFilesTest.SCHEDULE));

    assertThat(faults("schedule", written)).isEmpty();
    assertThat(faults("schedule", written.replace("\"slot\": 6", "\"slot\": -6"))).hasSize(1);
    assertThat(faults("schedule", written.replace("paths", "routes"))).isNotEmpty();
    for (Rejection.Cause cause : Rejection.Cause.values()) {
      assertThat(faults("schedule", written.replace("no-route", Spelling.of(cause)))).isEmpty();
    }
  }

  private static Set<ValidationMessage> faults(String kind, String text) {
    Path schema = TestFiles.root().resolve("docs/schema/" + kind + ".schema.json");
    return FACTORY
        .getSchema(SchemaLocation.of(schema.toUri().toString()))
        .validate(text, InputFormat.YAML);
  }
}

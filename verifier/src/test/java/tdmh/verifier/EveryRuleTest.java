package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tdmh.models.Rule;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.direct.RuleChecks;
import tdmh.verifier.internal.smt.RuleEncoding;
import tdmh.verifier.internal.smt.RuleEncodings;
import tdmh.verifier.internal.smt.SymbolTable;

/** A rule that is added to {@link Rule} fails here until both checkers know it. */
class EveryRuleTest {
  /** Survival is a question that a user adds to a proof, and only Z3 answers it. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SURVIVAL")
  void hasOneDirectCheck(Rule rule) {
    assertThat(RuleChecks.rules()).as("the list in RuleChecks").containsOnlyOnce(rule);
    assertThat(classNamedAfter(rule, "direct", "Check")).isNotNull();
  }

  @ParameterizedTest
  @EnumSource
  void hasOneEncoding(Rule rule) {
    SymbolTable symbols =
        new SymbolTable(ScheduleUnderCheck.of(Fixtures.problem(), Fixtures.schedule()));
    assertThat(RuleEncodings.all(symbols, 1, 1))
        .flatMap(RuleEncoding::rules)
        .as("the list in RuleEncodings")
        .containsOnlyOnce(rule);
  }

  @ParameterizedTest
  @EnumSource
  void hasItsWording(Rule rule) {
    assertThat(classNamedAfter(rule, "violation", "Wording")).isNotNull();
  }

  private static @Nullable URL classNamedAfter(Rule rule, String subpackage, String suffix) {
    String name =
        Arrays.stream(rule.name().split("_"))
            .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
            .collect(Collectors.joining());
    return Prover.class.getResource("internal/" + subpackage + "/" + name + suffix + ".class");
  }
}

package tdmh.models.internal.importing;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import tdmh.models.NodeId;

/**
 * The import options that the readers act on. {@code ImportOptions} documents each of them.
 *
 * @param dayFirst whether 01/02/2024 is in February; empty if the user did not say
 */
public record ImportSettings(
    Optional<NodeId> master,
    OptionalDouble minReliability,
    ChannelChoice channels,
    Optional<String> column,
    Optional<LinkMetric> metric,
    OptionalDouble scale,
    OptionalDouble minRssiDbm,
    OptionalDouble rangeMetres,
    OptionalDouble interferenceRangeMetres,
    Optional<SurveyLayout> layout,
    Optional<Duration> window,
    Optional<Boolean> dayFirst,
    boolean symmetric,
    boolean directed,
    boolean percent,
    boolean hold) {
  /** Whether the user has said what the numbers of a link mean. */
  boolean explainsNumbers() {
    return metric.isPresent() || scale.isPresent() || minRssiDbm.isPresent() || percent;
  }
}

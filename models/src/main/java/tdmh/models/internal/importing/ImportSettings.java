package tdmh.models.internal.importing;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import tdmh.models.NodeId;

/**
 * The import options that the readers act on. {@code ImportOptions} documents each of them.
 *
 * @param dayFirst whether 01/02/2024 is in February; empty if the user did not say
 */
public record ImportSettings(
    Optional<NodeId> master,
    OptionalDouble minReliability,
    OptionalInt channel,
    Optional<String> column,
    Optional<Duration> window,
    Optional<Boolean> dayFirst,
    boolean symmetric,
    boolean directed,
    boolean percent,
    boolean hold) {}

package tdmh.models.internal.importing;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import tdmh.models.Link;

/**
 * The links of a recording, window by window.
 *
 * @param bounds the start of each window, and then the end of the last
 */
public record Timeline(
    List<Duration> bounds, IntFunction<List<Link>> links, Optional<LocalDateTime> startDate) {}

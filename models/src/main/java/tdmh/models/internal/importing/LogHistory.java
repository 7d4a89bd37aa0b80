package tdmh.models.internal.importing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.log.LoggedRound;
import tdmh.models.log.MasterLog;
import tdmh.support.Limits;
import tdmh.support.files.TextInput;

/** Gathers the topologies of a master's log over time, and its last streams and schedule. */
final class LogHistory {
  private static final Duration UNTIMED_ROUND = Duration.ofSeconds(1);

  private final Survey survey = new Survey("master's log");
  private final List<Duration> starts = new ArrayList<>();
  private final List<List<Link>> topologies = new ArrayList<>();
  private final Map<Link, Link> knownLinks = new HashMap<>();
  private Set<Link> current = Set.of();
  private OptionalLong lastNs = OptionalLong.empty();
  private Duration now = Duration.ZERO;
  private long rounds;
  private long linksHeld;

  private LogHistory() {}

  static Survey read(TextInput input, Consumer<String> warnings) {
    LogHistory history = new LogHistory();
    OptionalLong endNs = MasterLog.read(input, warnings, history::add);
    Survey survey = history.survey;
    survey.describe(
        history.rounds == 1 ? "1 topology" : "the last of " + history.rounds + " topologies");
    survey.addAll(history.current);
    survey.timeline = () -> Optional.of(history.timeline(endNs, input.name()));
    return survey;
  }

  private void add(LoggedRound round) {
    round.nodes().forEach(node -> survey.node(node.name()));
    if (round.hasSchedule() || survey.schedule.isEmpty()) {
      survey.streams =
          network -> round.requests().stream().map(request -> request.spec(network)).toList();
    }
    if (round.hasSchedule()) {
      survey.schedule = Optional.of(round.schedule(LoggedRound.Request::id));
    }
    if (rounds++ > 0) {
      now = now.plus(since(round.timeNs()).orElse(UNTIMED_ROUND));
    }
    lastNs = round.timeNs();
    if ((rounds == 1 || !round.links().equals(current)) && fits()) {
      starts.add(now);
      topologies.add(
          round.links().stream()
              .map(link -> knownLinks.computeIfAbsent(link, same -> same))
              .toList());
      linksHeld += round.links().size();
    }
    current = round.links();
  }

  /** Nothing if the log has no times here, or its clock stood still or started again. */
  private Optional<Duration> since(OptionalLong timeNs) {
    return lastNs.isPresent() && timeNs.orElse(0) > lastNs.getAsLong()
        ? Optional.of(Duration.ofNanos(timeNs.getAsLong() - lastNs.getAsLong()))
        : Optional.empty();
  }

  private boolean fits() {
    return starts.size() <= Limits.MAX_WINDOWS
        && linksHeld <= Limits.MAX_WINDOW_CELLS
        && knownLinks.size() <= Limits.MAX_LINKS;
  }

  private Timeline timeline(OptionalLong endNs, String file) {
    if (!fits()) {
      throw new InputException(
          file,
          "The log's topologies pass the limit of %s windows or %s links in all."
              .formatted(Limits.MAX_WINDOWS, Limits.MAX_WINDOW_CELLS),
          "Split the log into shorter ones.");
    }
    // If no time follows the last topology, it is given the mean length of the others.
    Duration tail = since(endNs).orElse(rounds == 1 ? UNTIMED_ROUND : now.dividedBy(rounds - 1));
    List<Duration> bounds = new ArrayList<>(starts);
    bounds.add(now.plus(tail));
    return new Timeline(bounds, topologies::get, Optional.empty());
  }
}

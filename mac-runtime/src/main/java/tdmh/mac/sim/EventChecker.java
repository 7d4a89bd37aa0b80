package tdmh.mac.sim;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.support.Spelling;
import tdmh.support.input.Require;

/** Checks, in order of time, that events name nodes, links, channels and streams that exist. */
final class EventChecker {
  private final Problem problem;
  private final Map<String, StreamSpec> streams = new LinkedHashMap<>();
  private final Set<Set<NodeId>> addedLinks = new HashSet<>();
  private final Map<String, Boolean> firstEventOpens = new HashMap<>();

  EventChecker(Problem problem) {
    this.problem = problem;
    problem.streams().forEach(stream -> streams.put(stream.id(), stream));
  }

  Change check(Change change) {
    if (change instanceof Change.FailNode fail) {
      requireNode(fail.node());
    } else if (change instanceof Change.RestoreNode restore) {
      requireNode(restore.node());
    } else if (change instanceof Change.RebootNode reboot) {
      requireNode(reboot.node());
    } else if (change instanceof Change.SetLink set) {
      addedLinks.add(Set.of(requireNode(set.link().a()), requireNode(set.link().b())));
    } else if (change instanceof Change.FailLink fail) {
      requireLink(fail.one(), fail.other());
    } else if (change instanceof Change.RestoreLink restore) {
      requireLink(restore.one(), restore.other());
    } else if (change instanceof Change.JamChannel jam) {
      requireChannel(jam.channel());
    } else if (change instanceof Change.ClearChannel clear) {
      requireChannel(clear.channel());
    } else if (change instanceof Change.OpenStream open) {
      declare(open.stream());
    } else if (change instanceof Change.CloseStream close) {
      firstEventOpens.putIfAbsent(stream(close.id()).id(), false);
    }
    return change;
  }

  StreamSpec stream(String id) {
    StreamSpec stream = streams.get(id);
    if (stream == null) {
      throw new InputException(
          "Unknown stream " + Spelling.quote(id) + ".",
          Spelling.didYouMean(id, streams.keySet())
              + "Name a stream of the problem, or one that an earlier event opens.");
    }
    return stream;
  }

  /** The problem, with the streams that the events add. */
  Problem withAllStreams() {
    return problem.withStreams(List.copyOf(streams.values()));
  }

  boolean startsOpen(String id) {
    return !firstEventOpens.getOrDefault(id, false);
  }

  private void declare(StreamSpec stream) {
    Require.newId(
        "stream", stream.id(), streams.computeIfAbsent(stream.id(), id -> stream).equals(stream));
    firstEventOpens.putIfAbsent(stream.id(), true);
  }

  private void requireChannel(int channel) {
    if (!problem.network().channels().contains(channel)) {
      throw new InputException(
          "The network does not use channel " + channel + ".",
          "Name one of " + problem.network().channels() + ".");
    }
  }

  private NodeId requireNode(NodeId node) {
    return problem.topology().requireNode(node);
  }

  private void requireLink(NodeId one, NodeId other) {
    if (problem.topology().link(requireNode(one), requireNode(other)).isEmpty()
        && !addedLinks.contains(Set.copyOf(List.of(one, other)))) {
      throw new InputException(
          "There is no link between " + one + " and " + other + ".",
          "Name a link of the topology, or one that an earlier event sets.");
    }
  }
}

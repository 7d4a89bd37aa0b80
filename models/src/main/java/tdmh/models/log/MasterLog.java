package tdmh.models.log;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.log.LoggedRound.Request;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.files.TextInput;
import tdmh.support.input.Require;
import tdmh.support.input.Tally;
import tdmh.support.json.Documents;

/**
 * Streams the scheduler's runs out of a master's log, in which any other lines may stand among
 * them.
 */
public final class MasterLog {
  private static final String BEGIN = "begin topology";
  private static final Pattern LOG_LIKE = Pattern.compile("\\[\\p{Alpha}{1,4}\\] |NT=\\d|Miosix");
  private static final Pattern TIME = Pattern.compile("\\bnt=(\\d{1,18})");
  private static final Pattern LINK = Pattern.compile("\\[ ?(\\d{1,4}) ?- ?(\\d{1,4}) ?\\]$");
  private static final Pattern LINK_LIKE =
      Pattern.compile("^\\[[\\d\\s-][^\\]]*+\\]?$|\\[\\d++ - |\\s-\\s\\d++\\]");
  private static final Pattern ROW =
      Pattern.compile(
          "(?:^|[ \\]])(\\d{1,9}) (\\d{1,4}) ?--> ?(\\d{1,4}) (\\d{1,6}) (\\d{1,9}|[a-z]{3})$");

  /** What another thread prints has a tag, such as [U], perhaps behind a terminal's time stamp. */
  private static final Pattern OTHER_LINE = Pattern.compile("(?!.*\\d ?-->).*\\[[a-z]++\\].*");

  private static final Pattern SPACES = Pattern.compile("\\h+");

  private enum Section {
    OUTSIDE,
    TOPOLOGY,
    BEFORE_SCHEDULE,
    SCHEDULE,
    AFTER_SCHEDULE
  }

  private final String file;
  private final Consumer<LoggedRound> visitor;
  private final Tally unfinished = new Tally("Skipped %s that the log shows only in part", "block");
  private final Map<Integer, Request> requests = new LinkedHashMap<>();
  private final Set<Link> links = new LinkedHashSet<>();
  private Section section = Section.OUTSIDE;
  private OptionalLong timeNs = OptionalLong.empty();
  private OptionalLong roundTimeNs = OptionalLong.empty();
  private long line;
  private long roundLine;
  private long scheduleLine;
  private int hops;
  private boolean listsStreams;
  private boolean anyRound;

  private MasterLog(String file, Consumer<LoggedRound> visitor) {
    this.file = file;
    this.visitor = visitor;
  }

  /** Whether the text holds a master's topology, however far down. */
  public static boolean recognises(TextInput input) {
    String head = input.head();
    if (Documents.startsLikeDocument(head)) {
      return false;
    }
    AtomicBoolean found =
        new AtomicBoolean(head.lines().anyMatch(text -> tidy(text).endsWith(BEGIN)));
    if (!found.get() && LOG_LIKE.matcher(head).find()) {
      input.readLines(text -> found.set(text.lines().anyMatch(next -> tidy(next).contains(BEGIN))));
    }
    return found.get();
  }

  /** Visits each run, and returns the last network time of the log. */
  public static OptionalLong read(
      TextInput input, Consumer<String> warnings, Consumer<LoggedRound> visitor) {
    MasterLog log = new MasterLog(input.name(), visitor);
    try {
      input.readLines(text -> text.lines().forEachOrdered(log::take));
      log.endRound();
    } catch (InputException e) {
      throw e.at(log.place(log.line));
    }
    if (!log.anyRound) {
      throw new InputException(
          log.place(Math.max(1, log.roundLine)),
          "The log holds no whole block from Begin Topology to End Topology.",
          "Record the master for longer, with its scheduler's summary turned on.");
    }
    log.unfinished.report(warnings);
    return log.timeNs;
  }

  private static String tidy(String text) {
    return SPACES.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(" ").strip();
  }

  private void take(String raw) {
    line++;
    String text = tidy(raw);
    Matcher time = TIME.matcher(text);
    if (time.find()) {
      timeNs = OptionalLong.of(Long.parseLong(time.group(1)));
    }
    if (text.contains(BEGIN) || text.contains("starting schedule computation")) {
      endRound();
      section = text.contains(BEGIN) ? Section.TOPOLOGY : Section.OUTSIDE;
      roundLine = line;
      roundTimeNs = timeNs;
    } else if (section == Section.TOPOLOGY) {
      takeInTopology(text);
    } else if (text.contains("final schedule") || text.endsWith("id tx rx per off")) {
      startSchedule(text.contains("final schedule"));
    } else if (text.contains("stream list") || text.endsWith("id src dst per sts")) {
      listsStreams = true;
      section = section == Section.SCHEDULE ? Section.AFTER_SCHEDULE : section;
    } else if (section != Section.OUTSIDE && text.contains("->")) {
      takeRow(text);
    }
  }

  private void takeInTopology(String text) {
    Matcher link = LINK.matcher(text);
    if (text.contains("end topology")) {
      section = Section.BEFORE_SCHEDULE;
    } else if (link.find()) {
      links.add(new Link(node(link.group(1)), node(link.group(2)), 1));
      Require.atMost("links", links.size(), Limits.MAX_LINKS);
    } else if (LINK_LIKE.matcher(text).find()) {
      throw damaged(text, "a link, such as [0 - 1]");
    }
  }

  private void startSchedule(boolean isTitle) {
    if (section == Section.AFTER_SCHEDULE && isTitle) {
      // A second schedule on the same topology.
      Set<Link> same = Set.copyOf(links);
      endRound();
      links.addAll(same);
      section = Section.BEFORE_SCHEDULE;
    }
    if (section == Section.BEFORE_SCHEDULE) {
      section = Section.SCHEDULE;
      scheduleLine = line;
    } else if (section == Section.OUTSIDE && isTitle) {
      unfinished.add(place(line));
    }
  }

  private void takeRow(String text) {
    Matcher row = ROW.matcher(text);
    if (!row.find()) {
      if (section == Section.SCHEDULE && !OTHER_LINE.matcher(text).matches()) {
        throw damaged(text, "a row of the schedule, such as 1048577 1-->0 10 13");
      }
      return;
    }
    String last = row.group(5);
    boolean isHop = Character.isDigit(last.charAt(0));
    if (isHop ? section != Section.SCHEDULE : !last.matches("acc|est|rej")) {
      return;
    }
    int key = Integer.parseInt(row.group(1));
    int period =
        Require.between(
            "The period", Integer.parseInt(row.group(4)), 1, Limits.MAX_DATA_SUPERFRAME_TILES);
    Request request = requests.get(key);
    if (request == null || request.hops().isEmpty()) {
      boolean established = section == Section.AFTER_SCHEDULE && last.equals("est");
      request = new Request(key, period, established, new ArrayList<>());
      requests.put(key, request);
    }
    if (request.src().equals(request.dst()) || (isHop && request.periodTiles() != period)) {
      throw damaged(text, "a row that agrees with its stream's key and period");
    }
    if (isHop) {
      request.hops().add(new Hop(node(row.group(2)), node(row.group(3)), Integer.parseInt(last)));
      Require.atMost("rows in one schedule", ++hops, Limits.MAX_SLOT_TABLE_ROWS);
    }
    Require.atMost("streams", requests.size(), Limits.MAX_STREAMS);
  }

  private void endRound() {
    // Where a log lists streams, a list follows each whole schedule.
    boolean cutSchedule = section == Section.SCHEDULE && listsStreams;
    if (section == Section.TOPOLOGY || cutSchedule) {
      unfinished.add(place(cutSchedule ? scheduleLine : roundLine));
    }
    if (section != Section.OUTSIDE && section != Section.TOPOLOGY) {
      anyRound = true;
      visitor.accept(
          new LoggedRound(
              roundLine,
              roundTimeNs,
              Set.copyOf(links),
              List.copyOf(requests.values()),
              cutSchedule ? 0 : scheduleLine));
    }
    links.clear();
    requests.clear();
    scheduleLine = 0;
    hops = 0;
  }

  private String place(long number) {
    return file + ":" + number;
  }

  private static NodeId node(String digits) {
    return NodeId.of(Integer.parseInt(digits));
  }

  private static InputException damaged(String text, String expected) {
    return new InputException(
        "Expected " + expected + ", but found " + Spelling.quote(text) + ".",
        "The log is damaged here: repair the line, or remove its whole block.");
  }
}

package tdmh.verifier.audit;

import java.util.OptionalLong;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.verifier.Proof;

/**
 * One schedule of a master's log, with the problem that it was proved against.
 *
 * @param line the line of the log at which it starts
 * @param timeNs the network time, if the log shows it
 */
public record AuditedSchedule(
    long line, OptionalLong timeNs, Problem problem, Schedule schedule, Proof proof) {}

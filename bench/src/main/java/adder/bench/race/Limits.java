package adder.bench.race;

/**
 * What each run may take.
 *
 * @param seconds of wall time, for the whole process
 * @param megabytes of resident memory, for the process and its descendants
 * @param graceSeconds between the request to stop and the kill
 */
public record Limits(double seconds, long megabytes, double graceSeconds) {}

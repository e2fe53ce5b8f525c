package io.lambo.runner.recording.versions;

import java.util.List;

/**
 * The versions of one solver or problem.
 *
 * @param current the number of the one whose runs are in the tables, or {@link
 *     CurrentVersions#NONE}
 * @param versions in the order in which they were last current, the latest first
 */
public record Lineage(int current, List<Version> versions) {}

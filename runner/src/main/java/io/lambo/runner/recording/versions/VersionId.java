package io.lambo.runner.recording.versions;

/** What names one version of a solver or problem. The numbers of each count from 1. */
public record VersionId(Subject subject, int number) {}

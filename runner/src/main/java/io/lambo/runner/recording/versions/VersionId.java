package io.lambo.runner.recording.versions;

/** Identifies one version of a solver or problem. Each subject's versions are numbered from 1. */
public record VersionId(Subject subject, int number) {}

#!/usr/bin/env bash
# Runs a solver's command with the protocol on descriptors 3 and 4, and sees to it that neither the
# command, its children nor its folder outlive lambo.      guard.sh FOLDER COMMAND...
folder=$1
shift

# Job control gives each of the two a process group of its own.
set -m
"$@" 3<&0 4>&1 </dev/null >&2 &
solver=$!
exec </dev/null >/dev/null

clean_up() {
  kill -KILL -- "-$solver" 2>/dev/null
  rm -rf -- "$folder"
}

# Standard error is a pipe to lambo, so writing fails once lambo is gone, however it ended.
(
  trap '' PIPE
  while printf '\0' >&2; do sleep 0.2; done
  clean_up
) &
watcher=$!
set +m

trap 'clean_up; kill -KILL -- "-$watcher" 2>/dev/null' EXIT
trap 'exit 143' TERM HUP
trap '' INT PIPE
exec 2>/dev/null
wait "$solver"

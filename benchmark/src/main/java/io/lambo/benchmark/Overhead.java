package io.lambo.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times whole commands against the same commands in an earlier release. */
final class Overhead {
  private static final int REPEATS = 3;

  private final Map<String, List<Double>> seconds = new LinkedHashMap<>();

  private Overhead() {}

  static void run() throws IOException, InterruptedException {
    Release.prepare();
    Overhead now = new Overhead();
    Overhead earlier = new Overhead();
    for (int k = 0; k < REPEATS; k++) {
      for (Map.Entry<String, String> command : commands().entrySet()) {
        now.record(command.getKey(), Timed.lambo(0, command.getValue().replace("@", "now")));
        earlier.record(command.getKey(), Release.time(command.getValue().replace("@", "earlier")));
      }
    }
    for (String what : now.seconds.keySet()) {
      Benchmarks.ratio(
          what + ", now / " + Release.COMMIT, now.median(what), earlier.median(what), "s");
    }
    Benchmarks.ratio(
        "--watch, an edit / conf/quick.conf at " + Release.COMMIT,
        Edits.medianSeconds(),
        earlier.median("conf/quick.conf"),
        "s");
  }

  private static Map<String, String> commands() throws IOException {
    String out = Timed.freshDirectory() + "-@";
    Map<String, String> commands = new LinkedHashMap<>();
    commands.put("conf/quick.conf", "run conf/quick.conf --out " + out + "-quick");
    commands.put("the paper's grid", "run conf/paper.conf --out " + out);
    commands.put("report of three solvers", "report " + out + " --solvers s3,s6,s9");
    commands.put("adding adaptive", "run --solvers adaptive --out " + out);
    return commands;
  }

  private void record(String what, Timed timed) {
    seconds.computeIfAbsent(what, unused -> new ArrayList<>()).add(timed.total());
  }

  private double median(String what) {
    return Benchmarks.median(
        seconds.getOrDefault(what, List.of()).stream().mapToDouble(each -> each).toArray());
  }
}

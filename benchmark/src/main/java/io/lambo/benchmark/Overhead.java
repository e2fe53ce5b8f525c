package io.lambo.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a user waits for, beside an earlier commit that is built and timed in the same run. */
final class Overhead {
  private static final String EARLIER = "425fb1e";
  private static final int REPEATS = 3;
  private static final Path HOME = Path.of("benchmark/target/earlier");

  private final Map<String, List<Double>> seconds = new LinkedHashMap<>();
  private final String script;

  private Overhead(String script) {
    this.script = script;
  }

  static void run() throws IOException, InterruptedException {
    Files.createDirectories(HOME);
    Timed.of(0, List.of("git", "archive", "--output", HOME + ".tar", EARLIER));
    Timed.of(0, List.of("tar", "xf", HOME + ".tar", "-C", HOME.toString()));
    Overhead now = new Overhead("./submit.sh");
    Overhead earlier = new Overhead(HOME + "/submit.sh");
    // A first run builds, and leaves the archive of classes.
    now.time("run conf/quick.conf --out " + Timed.freshDirectory());
    earlier.time("run conf/quick.conf --out " + Timed.freshDirectory());
    for (int k = 0; k < REPEATS; k++) {
      Map<String, String> commands = commands();
      for (Map.Entry<String, String> command : commands.entrySet()) {
        now.record(command.getKey(), command.getValue().replace("@", "now"));
        earlier.record(command.getKey(), command.getValue().replace("@", "earlier"));
      }
    }
    for (String what : now.seconds.keySet()) {
      Benchmarks.ratio(what + ", now / " + EARLIER, now.median(what), earlier.median(what), "s");
    }
    Benchmarks.ratio(
        "--watch, an edit / conf/quick.conf at " + EARLIER,
        Edits.medianSeconds(),
        earlier.median("conf/quick.conf"),
        "s");
  }

  private static Map<String, String> commands() throws IOException {
    String out = Timed.freshDirectory() + "-@";
    Map<String, String> commands = new LinkedHashMap<>();
    commands.put("conf/quick.conf", "run conf/quick.conf --out " + out + "-quick");
    commands.put("the paper's grid", "run --out " + out);
    commands.put("report of three solvers", "report " + out + " --solvers s3,s6,s9");
    commands.put("adding adaptive", "run --solvers adaptive --out " + out);
    return commands;
  }

  private void record(String what, String arguments) throws IOException, InterruptedException {
    seconds.computeIfAbsent(what, unused -> new ArrayList<>()).add(time(arguments));
  }

  private double time(String arguments) throws IOException, InterruptedException {
    return Timed.of(0, List.of((script + " " + arguments).split(" "))).total();
  }

  private double median(String what) {
    return Benchmarks.median(
        seconds.getOrDefault(what, List.of()).stream().mapToDouble(each -> each).toArray());
  }
}

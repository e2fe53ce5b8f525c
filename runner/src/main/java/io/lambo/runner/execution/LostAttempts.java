package io.lambo.runner.execution;

import io.lambo.runner.execution.recovery.LostAttempt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.TaskFailedReason;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/**
 * Listens for why attempts at tasks were lost. Spark's events come later than its results, but in
 * order, so all losses of a task are known once the end of its last attempt has been heard.
 */
final class LostAttempts extends SparkListener {
  private final Map<Partition, List<LostAttempt>> soFar = new HashMap<>();
  private final Map<Long, List<LostAttempt>> byLastAttempt = new ConcurrentHashMap<>();

  private record Partition(int stage, int index) {}

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    Partition partition = new Partition(end.stageId(), end.taskInfo().index());
    int number = end.taskInfo().attemptNumber();
    if (end.reason() instanceof TaskFailedReason failed) {
      soFar
          .computeIfAbsent(partition, unused -> new ArrayList<>())
          .add(new LostAttempt(number, failed.countTowardsTaskFailures(), words(failed)));
    } else if (soFar.containsKey(partition)) {
      byLastAttempt.put(end.taskInfo().taskId(), soFar.remove(partition));
    }
  }

  /**
   * Returns the lost attempts that came before the attempt with this id, or nothing until Spark has
   * reported them all.
   */
  Optional<List<LostAttempt>> before(long task) {
    return Optional.ofNullable(byLastAttempt.remove(task));
  }

  private static String words(TaskFailedReason failed) {
    return failed instanceof ExecutorLostFailure lost && lost.reason().isDefined()
        ? lost.reason().get()
        : failed.toErrorString();
  }
}

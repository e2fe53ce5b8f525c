package io.lambo.runner.system.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  @Test
  void resultsComeInTheOrderOfTheItems() throws IOException {
    List<Integer> items = IntStream.range(0, 500).boxed().toList();
    assertThat(Threads.map(items, item -> -item))
        .isEqualTo(items.stream().map(item -> -item).toList());
  }

  @Test
  void aFailureIsThrownAsItIsOnceNoTaskStillRuns() {
    IOException full = new IOException("the disk is full");
    CompletableFuture<Void> begun = new CompletableFuture<>();
    AtomicBoolean ended = new AtomicBoolean();
    assertThatThrownBy(
            () ->
                Threads.forEach(
                    List.of(true, false),
                    fails -> {
                      if (fails) {
                        begun.join();
                        throw full;
                      }
                      begun.complete(null);
                      new CompletableFuture<>()
                          .completeOnTimeout(0, 100, TimeUnit.MILLISECONDS)
                          .join();
                      ended.set(true);
                    }))
        .isSameAs(full);
    assertThat(ended).isTrue();
  }
}

package io.lambo.runner.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class InstanceSetTest {
  @Test
  void itAgreesWithAPlainSet() {
    Random random = new Random(0);
    for (int trial = 0; trial < 200; trial++) {
      InstanceSet first = new InstanceSet();
      InstanceSet second = new InstanceSet();
      Set<RunKey> inFirst = fill(first, random);
      Set<RunKey> inSecond = fill(second, random);
      assertThat(inSecond).allMatch(key -> first.contains(key) == inFirst.contains(key));

      first.addAll(second);
      inFirst.addAll(inSecond);
      assertThat(first.size()).isEqualTo(inFirst.size());
      assertThat(second.size()).isEqualTo(inSecond.size());
      assertThat(first.replicates())
          .isEqualTo(inFirst.stream().map(RunKey::replicate).distinct().sorted().toList());
      first
          .byForm()
          .forEach(
              (form, some) ->
                  assertThat(some.size())
                      .isEqualTo(inFirst.stream().filter(key -> key.form().equals(form)).count()));
    }
  }

  private static Set<RunKey> fill(InstanceSet set, Random random) {
    Set<RunKey> plain = new HashSet<>();
    for (int i = random.nextInt(60); i > 0; i--) {
      RunKey key =
          new RunKey(
              "P" + random.nextInt(2),
              random.nextInt(2),
              "f" + random.nextInt(2),
              "s" + random.nextInt(3),
              random.nextInt(4) << 10 * random.nextInt(3));
      set.add(key);
      plain.add(key.instance());
    }
    return plain;
  }
}

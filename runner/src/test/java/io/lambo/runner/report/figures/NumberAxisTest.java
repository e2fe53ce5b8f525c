package io.lambo.runner.report.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.report.drawing.Chart;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NumberAxisTest {
  @Property(tries = 300, seed = "1")
  void aLinearAxisHoldsItsNumbersAndItsLabelsAreTrue(@ForAll long seed) {
    Random random = new Random(seed);
    double size =
        Math.pow(10, random.nextBoolean() ? random.nextInt(-300, 300) : random.nextInt(4));
    double least = random.nextInt(4) == 0 ? 0 : random.nextGaussian() * size;
    double most = least + (random.nextInt(4) == 0 ? 0 : random.nextDouble() * size);
    NumberAxis linear = NumberAxis.linear("m", least, most);
    Chart.Axis axis = linear.axis();
    assertThat(linear.place().applyAsDouble(least)).isBetween(0.0, axis.to());
    assertThat(linear.place().applyAsDouble(most)).isBetween(0.0, axis.to());
    assertThat(axis.ticks()).hasSizeBetween(2, 10);
    String unit = axis.title().replaceFirst("^m( / 1)?", "");
    for (Chart.Tick tick : axis.ticks()) {
      assertThat(tick.text()).hasSizeLessThanOrEqualTo(5);
      double labelled = Double.parseDouble(tick.text().replace('−', '-') + unit);
      assertThat(linear.place().applyAsDouble(labelled)).isCloseTo(tick.at(), within(1e-9));
    }
  }
}

package io.lambo.runner.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoresTest {
  @ParameterizedTest
  @CsvSource({
    "0, master=spark://host",
    "64, master=spark://host cores.max=64 executor.instances=3",
    "128, master=yarn executor.instances=32 executor.cores=4",
    "32, master=k8s://host executor.instances=32",
    "200, master=yarn dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=50"
        + " executor.cores=4",
    "0, master=yarn dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=2147483647"
        + " executor.cores=4",
    "7, master=yarn executor.instances=32 default.parallelism=7",
    "0, master=local[2] executor.instances=32"
  })
  void theSettingsSayWhatToExpect(int cores, String settings) {
    SparkConf conf = new SparkConf(false);
    Stream.of(settings.split(" "))
        .map(each -> each.split("="))
        .forEach(pair -> conf.set("spark." + pair[0], pair[1]));
    assertThat(Cores.asked(conf)).isEqualTo(cores);
  }
}

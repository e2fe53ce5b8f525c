#!/usr/bin/env bash
# Measures every figure in docs/performance.md, on a machine that does nothing else.
#   benchmark/run.sh [kernels] [allocation] [million] [sif] [bbob] [constraints] [batches] [pipe] [python] [start] [commands] [overhead] [runs] [serial] [grid] [store]      default: all
#   benchmark/run.sh best-values      makes the table of best values anew; see docs/scoring.md
#   benchmark/run.sh mechanisms       measures what each part of adaptive buys; see docs/adaptive.md
set -euo pipefail
cd "$(dirname "$0")/.."
unset SPARK_HOME
export LAMBO_SPARK=${LAMBO_SPARK:-3} AWS_EC2_METADATA_DISABLED=true

rm -rf benchmark/target
mvn --batch-mode --quiet -Pbenchmark,jmh --projects benchmark --also-make -Dmaven.test.skip -Dlambo.quick package >&2
mvn --batch-mode --quiet --file runner/src/test/services/s3.xml org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath \
  "-Dmdep.outputFile=$PWD/benchmark/target/s3.classpath" >&2
./submit.sh --version
classpath=benchmark/target/classes:$(<benchmark/target/classpath):$(<"runner/target/launcher/spark$LAMBO_SPARK.classpath")
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" -Xms2g -Xmx2g -XX:+UseParallelGC -Dlog4j2.configurationFile=conf/log4j2.properties \
  -Dlambo.log=benchmark/target/benchmark.log -cp "$classpath" io.lambo.benchmark.Benchmarks "$@"

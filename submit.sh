#!/usr/bin/env bash
# Builds lambo if needed and runs one command. See ./submit.sh --help and docs/cluster.md.
# It keeps to bash 3.2, where an empty array counts as unset: hence ${a[@]+"${a[@]}"}.
set -euo pipefail
shopt -s extglob

script=${BASH_SOURCE[0]}
while [ -L "$script" ]; do
  target=$(readlink "$script")
  case $target in /*) script=$target ;; *) script=$(dirname "$script")/$target ;; esac
done
home=$(CDPATH='' cd "$(dirname "$script")" && pwd)
main=io.lambo.runner.cli.Main

fail() {
  echo "lambo: $2" >&2
  exit "$1"
}

# Sets java, and java_major from the JDK's release file, which is quicker than starting it.
find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  java=$(command -v "$java") || fail 1 "Java 17 or newer is needed, and there is none on PATH or in JAVA_HOME"
  java_home=$(dirname "$(readlink -f "$java" 2>/dev/null || echo "$java")")/..
  java_version=$(grep -s '^JAVA_VERSION=' "$java_home/release" || "$java" -version 2>&1)
  [[ $java_version =~ \"([0-9]+)[^\"]*\" ]] || fail 1 "cannot tell the version of $java"
  java_major=${BASH_REMATCH[1]}
  [ "$java_major" -ge 17 ] || fail 1 "Java 17 or newer is needed, and $java is ${BASH_REMATCH[0]}"
}

maven() {
  command -v mvn >/dev/null || fail 1 "Maven (mvn) is needed for this, and it is not on PATH"
  mkdir -p "$cache"
  mvn --batch-mode --quiet "$@" >"$cache/maven.log" 2>&1 </dev/null || {
    tail -n 30 "$cache/maven.log" >&2
    fail 1 "Maven failed; its whole log is $cache/maven.log"
  }
}

# Sets jar. An unpacked archive has it; a checkout builds it when a source is newer.
find_jar() {
  if [ -f "$home/lambo.jar" ]; then
    jar=$home/lambo.jar
    cache=${XDG_CACHE_HOME:-$HOME/.cache}/lambo/$(cksum <"$home/conf/spark/pom.xml" | cut -d' ' -f1)
    return
  fi
  jar=$home/runner/target/lambo.jar
  cache=$home/runner/target/launcher
  if [ ! -f "$jar" ] || [ -n "$(cd "$home" && find pom.xml {solver,runner}/{pom.xml,src/main} -newer "$jar" | head -n 1)" ]; then
    echo "Building lambo. The first build downloads its dependencies." >&2
    maven --file "$home/pom.xml" --projects runner --also-make -Dmaven.test.skip -Dlambo.quick package
    touch "$jar"
  fi
}

# Sets spark_jars, and submit if a Spark is installed.
find_spark() {
  submit=
  spark_jars=
  if [ -n "${SPARK_HOME:-}" ]; then
    submit=$SPARK_HOME/bin/spark-submit
    [ -x "$submit" ] || fail 2 "SPARK_HOME is $SPARK_HOME, which has no bin/spark-submit"
    [ ! -d "$SPARK_HOME/jars" ] || spark_jars="$SPARK_HOME/jars/*"
  elif submit=$(command -v spark-submit); then
    local jars_folder
    jars_folder=$(dirname "$(readlink -f "$submit" 2>/dev/null || echo "$submit")")/../jars
    [ ! -d "$jars_folder" ] || spark_jars="$jars_folder/*"
  else
    # Spark 3.5 supports Java 17 and no later one.
    local line=${LAMBO_SPARK:-$((java_major > 17 ? 4 : 3))} list
    [[ $line == [34] ]] || fail 2 "LAMBO_SPARK must be 3 or 4, not '$line'"
    list=$cache/spark$line.classpath
    [ ! "$list" -nt "$home/conf/spark/pom.xml" ] || spark_jars=$(<"$list")
    if [ ! -f "${spark_jars%%:*}" ]; then
      echo "Fetching Spark with Maven, once." >&2
      maven --file "$home/conf/spark/pom.xml" "-Pspark$line" dependency:build-classpath "-Dmdep.outputFile=$list.$$"
      mv "$list.$$" "$list"
      spark_jars=$(<"$list")
    fi
  fi
}

# Sorts the arguments into lambo's (app) and Spark's (spark), and notes those that both need.
app=() spark=() action='' file='' master='' jars='' scripts='' deploy=client memory='' driver_options='' light=''
read_arguments() {
  local flag value
  while [ $# -gt 0 ]; do
    flag=${1%%=*}
    case $flag in
      --master | --jars | --deploy-mode | --driver-memory | --conf | -c | --name | --files | --archives | \
        --packages | --exclude-packages | --repositories | --properties-file | --driver-java-options | \
        --driver-library-path | --driver-class-path | --driver-cores | --executor-memory | \
        --executor-cores | --total-executor-cores | --num-executors | --queue | --proxy-user | \
        --principal | --keytab)
        if [ "$flag" != "$1" ]; then
          value=${1#*=}
        else
          [ $# -ge 2 ] || fail 2 "$flag needs a value"
          shift
          value=$1
        fi
        case $flag in
          --master) master=$value ;;
          --jars) jars=${jars:+$jars,}$value ;;
          --driver-memory) memory=$value ;;
          *) spark+=("$flag" "$value") ;;
        esac
        [ "$flag" != --driver-java-options ] || driver_options=$value
        [[ $value != spark.driver.extraJavaOptions=* ]] || driver_options=${value#*=}
        [ "$flag" != --deploy-mode ] || deploy=$value
        [ "$value" != spark.submit.deployMode=cluster ] || deploy=cluster
        ;;
      --supervise | --verbose) spark+=("$1") ;;
      -h | --help | --version | --dry-run) app+=("$1") light=yes ;;
      --watch | --bare) app+=("$1") ;;
      --scripts=*) app+=("$1") scripts+=,${1#*=} ;;
      -*)
        app+=("$1")
        [ "$1" != --scripts ] || scripts+=,${2:-}
        if [ "$flag" = "$1" ] && [ $# -ge 2 ] && [ "$action$1" != import--redo ]; then
          shift
          app+=("$1")
        fi
        ;;
      *)
        if [ -z "$action" ]; then action=$1; else file=${file:-$1} app+=("$1"); fi
        ;;
    esac
    shift
  done
  if [ -z "$action" ] && [[ " ${app[*]-} " != *\ @(-h|--help|--version)\ * ]]; then
    action=run file=$home/conf/paper.conf
    app=("$file" --out results/paper ${app[@]+"${app[@]}"})
  fi
  action=$(printf %s "$action" | tr '[:upper:]' '[:lower:]')
  case $action in run | sql | report | import | remove) ;; *) light=yes ;; esac
  [[ $memory =~ ^([0-9]+[kmgtKMGT])?[bB]?$ ]] || fail 2 "--driver-memory: expected a size such as 4g, not '$memory'"
}

# The access to the JDK that spark-submit grants a driver.
opens=(--add-opens=java.base/java.{lang,lang.invoke,lang.reflect,io,net,nio,util,util.concurrent,util.concurrent.atomic}"=ALL-UNNAMED"
  --add-opens=java.base/{jdk.internal.ref,sun.nio.ch,sun.nio.cs,sun.util.calendar}"=ALL-UNNAMED")

# Runs a class on the Spark jars. JVM options may come before it.
run_java() {
  local heap=${memory:-2g} extra=${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}${SPARK_DIST_CLASSPATH:+:$SPARK_DIST_CLASSPATH}
  local options=("-Xmx${heap%[bB]}" -XX:+UseParallelGC -XX:MetaspaceSize=256m "${opens[@]}")
  [ -n "$memory" ] || options+=(-XX:NewSize=384m)
  ! grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled || options+=(-XX:+UseTransparentHugePages)
  # With 512-bit vectors, HotSpot leaves most of a loop over 100 entries to scalar code.
  ! grep -qsm 1 avx512f /proc/cpuinfo || options+=(-XX:MaxVectorSize=32)
  [ "$java_major" -lt 24 ] || options+=(--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED)
  # shellcheck disable=SC2086 # LAMBO_JAVA_OPTS is a list of words.
  exec "$java" "${options[@]}" ${LAMBO_JAVA_OPTS:-} -cp "$jar:$spark_jars$extra" "$@"
}

# Runs lambo in this JVM. A first run leaves an archive of its classes, which later ones start from.
run_here() {
  local classes
  classes=$cache/classes-$(echo "$java $java_version $jar $spark_jars" | cksum | cut -d' ' -f1).jsa
  if [[ ${LAMBO_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-} == *@(agent|Flight)* ]]; then
    : # JDK 17 can crash when an agent or a profiler meets archived classes.
  elif [ "$classes" -nt "$jar" ]; then
    run_java "-XX:SharedArchiveFile=$classes" '-Xlog:cds*=off' "$main" "$@"
  elif [ "$action" = run ] && [ -z "${HADOOP_CONF_DIR:-}${SPARK_DIST_CLASSPATH:-}" ] && [ -f "$java_home/lib/server/classes.jsa" ]; then
    run_java -XX:+RecordDynamicDumpInfo "-Dlambo.classes=$classes" '-Xlog:cds*=off' "$main" "$@"
  fi
  run_java "$main" "$@"
}

run_submit() {
  local all=(--class "$main" --name lambo ${master:+--master "$master"} ${memory:+--driver-memory "$memory"} "$@")
  [ -z "$submit" ] || exec "$submit" "${all[@]}"
  run_java org.apache.spark.deploy.SparkSubmit "${all[@]}"
}

read_arguments "$@"
find_java
find_jar
find_spark

export LAMBO_CONF_DIR=$home/conf LAMBO_TERMINAL=
[ ! -t 0 ] || LAMBO_TERMINAL=stdin
[ ! -t 2 ] || LAMBO_TERMINAL+=,stderr
case ${master:-${submit:-local}} in local*) export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1} ;; esac

app=(${action:+"$action"} ${app[@]+"${app[@]}"})
here=(${app[@]+"${app[@]}"} ${jars:+--jars "$jars"})

if [ -n "$light" ] && [ -n "$spark_jars" ] && [ ${#spark[@]} -eq 0 ] && [[ -z $submit || $action != @(run|status) ]]; then
  run_here ${here[@]+"${here[@]}"}
elif [ -z "$submit" ] && [ ${#spark[@]} -eq 0 ] && [[ ${master:-local} != @(spark://*|k8s://*|yarn|local-cluster*) ]]; then
  run_here "${here[@]}" ${master:+--master "$master"}
elif [ -n "$light" ] || [ "$deploy" != cluster ]; then
  [ -z "$light" ] || spark+=(--deploy-mode client)
  run_submit ${spark[@]+"${spark[@]}"} "$jar" ${here[@]+"${here[@]}"}
else
  # The driver will run elsewhere, out of sight: refuse bad input here, and carry the settings along.
  preview() (run_submit "${spark[@]}" --deploy-mode client --conf spark.lambo.preflight=true "$jar" "${here[@]}" --dry-run)
  [ "$action" != run ] || preview >&2
  [ "$action" != run ] || [ ! -f "$file" ] || app+=(--settings-base64 "$(base64 <"$file" | tr -d '\n')")
  IFS=, read -ra carried <<<"${scripts#,}"
  for each in ${carried[@]+"${carried[@]}"}; do
    [ "$(wc -c <"$each")" -le 90000 ] || fail 2 "in cluster deploy mode a script may hold 90 kB, and $each is larger"
    app+=(--script-base64 "$(base64 <"$each" | tr -d '\n').")
  done
  # A standalone worker of Spark 3.5 starts the driver without the access that it needs.
  [[ ${master:-spark://} != spark://* ]] || spark+=(--driver-java-options "${opens[*]} $driver_options")
  (run_submit --conf spark.standalone.submit.waitAppCompletion=true "${spark[@]}" ${jars:+--jars "$jars"} "$jar" "${app[@]}")
  # A standalone master reports success even for a driver that failed, so ask the directory.
  if [ "$action" = run ]; then
    state=$(preview)
    echo "$state"
    [[ $state == *" 0 left. Scored." ]] || fail 1 "the driver has not finished its work; its log on the cluster says why"
  fi
fi

#!/usr/bin/env bash
# Builds lambo if needed and runs one command. See ./submit.sh --help and docs/cluster.md.
# It keeps to bash 3.2, where an empty array counts as unset: hence ${a[@]+"${a[@]}"}.
# That bash also expands braces over the whole of a declaration, so arrays are declared apart.
set -euo pipefail
shopt -s extglob

home=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
main=io.lambo.runner.cli.Main

fail() {
  echo "lambo: $2" >&2
  exit "$1"
}

# Sets java, and java_major from the JDK's release file, which is quicker than starting it.
find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  java=$(command -v "$java") || fail 1 "Java 17 or newer is needed, and there is none on PATH or in JAVA_HOME"
  java_home=$(dirname "$(readlink -f "$java")")/..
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
  if [ ! -f "$jar" ] || [ -n "$(cd "$home" && find pom.xml {solver,runner}/{pom.xml,src/main} runner/python/lambo/{__init__.py,_{child,shared}/*.py} -newer "$jar" | head -n 1)" ]; then
    echo "Building lambo. The first build downloads its dependencies." >&2
    maven --file "$home/pom.xml" --projects runner --also-make -Dmaven.test.skip -Dlambo.quick package
    touch "$jar"
  fi
}

# Sets submit if a Spark is installed, and spark_jars if its jars can be found.
find_spark() {
  submit=
  spark_jars=
  if [ -n "${SPARK_HOME:-}" ]; then
    submit=$SPARK_HOME/bin/spark-submit
    [ -x "$submit" ] || fail 2 "SPARK_HOME is $SPARK_HOME, which has no bin/spark-submit"
    [ ! -d "$SPARK_HOME/jars" ] || spark_jars="$SPARK_HOME/jars/*"
  elif submit=$(command -v spark-submit); then
    local jars_folder
    jars_folder=$(dirname "$(readlink -f "$submit")")/../jars
    [ ! -d "$jars_folder" ] || spark_jars="$jars_folder/*"
  else
    # Spark 3.5 supports Java 17 and no later one.
    local line=${LAMBO_SPARK:-$((java_major > 17 ? 4 : 3))}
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

# Lays Maven's jars out as a Spark distribution, and sets submit.
install_spark() {
  local place jars
  place=${list%.classpath}-$(cat "$list" "$home/conf/spark/spark-submit" | cksum | cut -d' ' -f1)
  submit=$place/bin/spark-submit
  [ ! -x "$submit" ] || return 0
  mkdir -p "$place/jars" "$place/bin"
  IFS=: read -ra jars <<<"$spark_jars"
  ln -sf "${jars[@]}" "$place/jars"
  install -m 755 "$home/conf/spark/spark-submit" "$submit.$$"
  mv "$submit.$$" "$submit"
}

# Parts Spark's options (spark) from lambo's arguments (app). Spark reads its own. Only the
# master and the heap size are read here too, since with those alone spark-submit may not be needed.
app=() spark=() action='' master='' set_master='' properties='' memory='' direct=yes
read_arguments() {
  local flag value
  while [ $# -gt 0 ]; do
    flag=${1%%=*}
    case $flag in
      -c | --@(master|deploy-mode|conf|name|files|archives|?(exclude-)packages|repositories|?(extra-)properties-file) | \
        --@(driver-@(memory|cores|java-options|?(default-)class-path|library-path)|executor-memory|?(total-)executor-cores) | \
        --@(num-executors|queue|proxy-user|principal|keytab))
        value=${1#*=}
        if [ "$flag" = "$1" ]; then
          [ $# -ge 2 ] || fail 2 "$flag needs a value"
          shift
          value=$1
        fi
        case $flag=$value in
          --master= | --driver-memory=) flag= ;;
          --driver-memory=*)
            [[ $value =~ ^[0-9]+[kmgtKMGT][bB]?$ ]] || fail 2 "--driver-memory: expected a size such as 4g, not '$value'"
            memory=${value%[bB]}
            value=$memory
            ;;
          --master=*) master=$value ;;
          @(-c|--conf)=spark.master=*) set_master=${value#*=} ;;
          --properties-file=*) properties=$value direct= ;;
          *) direct= ;;
        esac
        [ -z "$flag" ] || spark+=("$flag" "$value")
        ;;
      --supervise | --verbose | --load-spark-defaults) spark+=("$1") direct= ;;
      -h | --@(help|version|dry-run|watch|bare|restarts|earlier|software|fail-on-regression)) app+=("$1") ;;
      -*)
        app+=("$1")
        # Before the command, a flag's value could be taken for it.
        if [ -z "$action" ] && [ "$flag" = "$1" ] && [ $# -ge 2 ]; then
          shift
          app+=("$1")
        fi
        ;;
      *) if [ -z "$action" ]; then action=$(printf %s "$1" | tr '[:upper:]' '[:lower:]'); else app+=("$1"); fi ;;
    esac
    shift
  done
  if [ -z "$action" ] && [[ " ${app[*]-} " != *\ @(-h|--help|--version)\ * ]]; then
    action=run
    app=("$home/conf/paper.conf" --out results/paper ${app[@]+"${app[@]}"})
  fi
  master=${master:-$set_master}
  app=(${action:+"$action"} ${app[@]+"${app[@]}"})
}

# Prints the master that spark-submit will take from the flags, its properties file or MASTER.
effective_master() {
  local found=$master file=${properties:-${SPARK_CONF_DIR:+$SPARK_CONF_DIR/spark-defaults.conf}}
  if [ -z "$found" ] && [ -f "$file" ]; then
    found=$(sed -nE 's/^[[:space:]]*spark\.master[[:space:]=:]+([^[:space:]]+).*/\1/p' "$file" | tail -n 1)
  fi
  echo "${found:-${MASTER:-}}"
}

# Sets tuning, the options for any JVM on Maven's Spark.
tune_java() {
  tuning=(-XX:MetaspaceSize=256m)
  ! grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled || tuning+=(-XX:+UseTransparentHugePages)
  # With 512-bit vectors, HotSpot leaves most of a loop over 100 entries to scalar code.
  ! grep -qsm 1 avx512f /proc/cpuinfo || tuning+=(-XX:MaxVectorSize=32)
  [ "$java_major" -lt 24 ] || tuning+=(--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED)
}

# Runs lambo on the Spark jars, with the access to the JDK that spark-submit grants a driver.
# A first run leaves an archive of its classes, which later ones start from.
run_directly() {
  local classes extra=${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}${SPARK_DIST_CLASSPATH:+:$SPARK_DIST_CLASSPATH}
  local options
  options=("-Xmx${memory:-2g}" -XX:+UseParallelGC "${tuning[@]}" ${master:+"-Dspark.master=$master"}
    --add-opens=java.base/java.{lang,lang.invoke,lang.reflect,io,net,nio,util,util.concurrent,util.concurrent.atomic}"=ALL-UNNAMED"
    --add-opens=java.base/{jdk.internal.ref,sun.nio.ch,sun.nio.cs,sun.util.calendar}"=ALL-UNNAMED")
  [ -n "$memory" ] || options+=(-XX:NewSize=384m)
  classes=$cache/classes-$(echo "$java $java_version $jar $spark_jars" | cksum | cut -d' ' -f1).jsa
  if [[ ${LAMBO_JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-} == *@(agent|Flight)* ]]; then
    : # JDK 17 can crash when an agent or a profiler meets archived classes.
  elif [ "$classes" -nt "$jar" ]; then
    options+=("-XX:SharedArchiveFile=$classes" '-Xlog:cds*=off')
  elif [ "$action" = run ] && [ -z "$extra" ] && [ -f "$java_home/lib/server/classes.jsa" ] && mkdir -p "$cache" 2>/dev/null; then
    options+=(-XX:+RecordDynamicDumpInfo "-Dlambo.classes=$classes" '-Xlog:cds*=off')
  fi
  # shellcheck disable=SC2086 # LAMBO_JAVA_OPTS is a list of words.
  exec "$java" "${options[@]}" ${LAMBO_JAVA_OPTS:-} -cp "$jar:$spark_jars$extra" "$main" "${app[@]}"
}

# Starts lambo here, whatever the deploy mode. If that is cluster, lambo checks the command, and then
# makes the submission that was asked for; see ClusterCommand.java.
run_submit() {
  local words
  words=("$submit" --class "$main" ${spark[@]+"${spark[@]}"})
  LAMBO_SUBMISSION=$(printf '%s\037' "${words[@]}")$jar
  export LAMBO_SUBMISSION
  exec "${words[@]}" --deploy-mode client "$jar" "${app[@]}"
}

read_arguments "$@"
find_java
find_jar
find_spark
tune_java

export LAMBO_CONF_DIR=$home/conf LAMBO_TERMINAL=
[ ! -t 0 ] || LAMBO_TERMINAL=stdin
[ ! -t 2 ] || LAMBO_TERMINAL+=,stderr

# The package pyspark has no settings for spark-submit to read, unless the user has added some.
site=$submit
[[ ! -f ${SPARK_HOME:-}/__init__.py || -d ${SPARK_HOME:-}/conf || -z $spark_jars ]] || site=
configured=$site${SPARK_CONF_DIR:-}${SPARK_DRIVER_MEMORY:-}${SPARK_SUBMIT_OPTS:-}
if [[ $master == local* ]] || [[ -z $master$site${SPARK_CONF_DIR:-} && ${spark[*]-} != *properties-file* ]]; then
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
fi

if [[ $action != @(run|tune|sql|report|explain|import|compare|restore|remove|repair) || " ${app[*]} " == *\ @(-h|--help|--dry-run)\ * ]]; then
  # No Spark will start. Its configuration matters only for finding results and URIs.
  [[ $action == @(run|tune|status|history|import|export|compare|restore|remove|repair) || ${app[*]} == *:/* || -z $spark_jars ]] || configured=
elif [[ $master == @(*://*|yarn|local-cluster*) ]]; then
  direct=
fi
[ -z "$direct" ] || [ -n "$configured" ] || run_directly
if [ -z "$submit" ]; then
  master=$(effective_master)
  [[ $master != @(yarn|k8s://*) || -n ${SPARK_DIST_CLASSPATH:-} ]] ||
    fail 2 "the master $master needs a full Spark, and Maven's has no YARN or Kubernetes; set SPARK_HOME"
  install_spark
  export SPARK_SUBMIT_OPTS="${tuning[*]} ${LAMBO_JAVA_OPTS:-} ${SPARK_SUBMIT_OPTS:-}"
fi
run_submit

# shellcheck shell=bash disable=SC2034,SC2154  # shares its variables with the launcher
# What the launcher makes on first use: the jar, and a Spark for machines that have none.

# Sets $java_version, and $machine_heap to 70% of the memory. The JVM knows a container's limit.
inspect_java() {
  command -v "$java" >/dev/null || fail 1 "found no $java. Install a JDK, 17 or newer, or set JAVA_HOME to one."
  local answer
  answer=$("$java" -XX:MaxRAMPercentage=70 -XX:+PrintCommandLineFlags -version 2>&1) || fail 1 "$answer"
  [[ $answer =~ version\ \"(([0-9]+)[^\"]*)\" ]] || fail 1 "$java does not tell its version: $answer"
  java_version=${BASH_REMATCH[1]}
  ((BASH_REMATCH[2] >= 17)) || fail 1 "$java is Java $java_version. Set JAVA_HOME to Java 17 or newer."
  machine_heap=1g
  if [[ $answer =~ MaxHeapSize=([0-9]+) ]]; then
    machine_heap=$((BASH_REMATCH[1] >> 20))m
  fi
}

# locked FOLDER COMMAND...: one launcher at a time. The lock ends with the process, however it ends.
locked() {
  {
    # macOS has no flock command.
    flock 9 2>/dev/null || perl -e 'open(my $f, "<&=9"); flock($f, 2)' 2>/dev/null || true
    "${@:2}"
  } 9<"$1"
}

notice() {
  [[ " ${command[*]} " == *" --quiet "* ]] || echo "divcover: $1" >&2
}

# maven FOLDER ARGUMENT...: silent unless it fails.
maven() {
  local log
  command -v mvn >/dev/null || fail 1 "the first run needs Maven. Install it, so that mvn is on the PATH."
  log=$(cd "$1" && mvn --batch-mode --quiet "${@:2}" 2>&1 </dev/null) || {
    echo "$log" >&2
    return 1
  }
}

# Sets $jar: DIVCOVER_JAR, or the one in a distribution, or a checkout's, built if it is out of date.
find_jar() {
  if [[ -n $DIVCOVER_JAR ]]; then
    jar=$DIVCOVER_JAR
    [[ $jar == *:/* || -f $jar ]] || fail 2 "DIVCOVER_JAR is $jar, which is no file. Correct or unset it."
  elif [[ -f $root/lib/divcover.jar ]]; then
    jar=$root/lib/divcover.jar
  else
    jar=$root/jobs/target/divcover.jar
    locked "$root" build_jar
  fi
}

build_jar() {
  local unfinished=$root/jobs/target/build-unfinished
  if [[ -f $jar && ! -e $unfinished ]]; then
    [[ -n $(find "$root"/{.,core,jobs}/pom.xml "$root"/{core,jobs}/src/main -newer "$jar" -print -quit) ]] || return 0
  fi
  notice "building the jar"
  mkdir -p "$root/jobs/target"
  # Removed, not overwritten: a run in progress keeps the file that it has open.
  rm -f "$jar"
  touch "$unfinished"
  # These goals, unlike `package`, neither fetch the tests' libraries nor build the archive.
  maven "$root" compile jar:jar shade:shade@default || fail 1 "the build failed."
  rm "$unfinished"
}

# Sets $spark to a folder with Spark's jars, and $embedded to the JVM options for them.
find_embedded_spark() {
  local lib=$root/submit-scripts/lib
  embedded=("@$lib/embedded-spark.options")
  spark=$DIVCOVER_PYSPARK
  [[ -z $spark ]] || return 0
  local checksum
  checksum=$(cat "$lib/embedded-spark.xml" "$lib/setup.sh" | cksum)
  spark=${XDG_CACHE_HOME:-$HOME/.cache}/divcover/spark-${checksum%% *}-java-$java_version
  mkdir -p "$spark" 2>/dev/null || fail 1 "cannot create $spark. Set XDG_CACHE_HOME to a folder that you may write."
  locked "$spark" prepare_embedded_spark
  [[ ! -f $spark/classes.jsa ]] || embedded+=("-XX:SharedArchiveFile=$spark/classes.jsa")
}

prepare_embedded_spark() {
  if [[ ! -f $spark/fetched ]]; then
    notice "fetching Spark into $spark (once)"
    rm -rf "${spark:?}/jars"
    cat "$root/submit-scripts/lib/embedded-spark.xml" >"$spark/pom.xml"
    maven "$spark" dependency:copy-dependencies || fail 1 "Maven could not fetch Spark."
    touch "$spark/fetched"
  fi
  if [[ ! -f $spark/archived && -z $DIVCOVER_JAR ]]; then
    notice "archiving Spark's classes for a faster start (once)"
    # The archive only saves time: a JVM runs without it, or with a part of it.
    archive_classes >"$spark/archive.log" 2>&1 </dev/null || true
    rm -rf "$spark/rehearsal"
    touch "$spark/archived"
  fi
}

# Stores, ready to map, the classes that three small runs load. The jar is not on the class path, so
# the archive outlives a rebuild.
archive_classes() (
  rm -rf "$spark/rehearsal" && mkdir "$spark/rehearsal" && cd "$spark/rehearsal" || exit
  rehearse generate sphere --points 300 --out points.parquet
  rehearse nerve points.parquet --cells 16 --out run
  rehearse assign run points.parquet --out labels
  # Newer JVMs number the lines of each list, and add the classes of other loaders.
  sed -e '/ source: /d' -e 's/ id: [0-9]*$//' ./*.classes | awk '!seen[$0]++' >all
  "$java" -Xshare:dump -XX:SharedClassListFile=all "-XX:SharedArchiveFile=$spark/classes.jsa" -cp "$spark/jars/*"
)

rehearse() {
  "$java" "${embedded[@]}" -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$1.classes" \
    "-Dlog4j2.configurationFile=$root/conf/log4j2.properties" -cp "$spark/jars/*" \
    org.apache.spark.deploy.SparkSubmit --master 'local[2]' \
    --properties-file "$root/conf/spark-local.conf" "$jar" "$@"
}

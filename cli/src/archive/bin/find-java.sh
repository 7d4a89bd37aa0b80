# Sourced by the launchers: sets $java and $java_flags, and defines fail.

fail() {
  echo "tdmh: $1" >&2
  exit 3
}

if [ -n "${JAVA_HOME:-}" ]; then java=$JAVA_HOME/bin/java; else java=java; fi
command -v "$java" >/dev/null || fail "Java was not found. Install Java 17 or later, or set JAVA_HOME."

# Without the property, Java 24 and later warn about the protobuf library of OR-Tools.
java_flags="-XX:+UseSerialGC -Dsun.misc.unsafe.memory.access=allow"

# A simulation is many small methods. With the usual inlining, compiling them takes as long as running them,
# and its short-lived objects stay in the processor's cache only if the young generation is small. Keep tdmh.cmd alike.
if [ "${1:-}" = simulate ]; then
  java_flags="$java_flags -XX:+IgnoreUnrecognizedVMOptions -Xmn24m -XX:MaxTenuringThreshold=1"
  java_flags="$java_flags -XX:FreqInlineSize=100 -XX:InlineSmallCode=500"
  java_flags="$java_flags -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000"
  java_flags="$java_flags -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000"
  if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then
    java_flags="$java_flags -XX:+UseTransparentHugePages"
  fi
fi

# In the C locale Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# Sourced by the launchers: sets $java and $java_flags, and defines fail.

fail() {
  echo "tdmh: $1" >&2
  exit 3
}

if [ -n "${JAVA_HOME:-}" ]; then java=$JAVA_HOME/bin/java; else java=java; fi
command -v "$java" >/dev/null || fail "Java was not found. Install Java 17 or later, or set JAVA_HOME."

# Without the property, Java 24 and later warn about the protobuf library of OR-Tools.
java_flags="-XX:+UseSerialGC -Dsun.misc.unsafe.memory.access=allow"

# In the C locale Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

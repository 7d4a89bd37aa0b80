# Sourced by the launchers: sets $java, and defines fail.

fail() {
  echo "tdmh: $1" >&2
  exit 3
}

if [ -n "${JAVA_HOME:-}" ]; then java=$JAVA_HOME/bin/java; else java=java; fi
command -v "$java" >/dev/null || fail "Java was not found. Install Java 17 or later, or set JAVA_HOME."

# In the C locale Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# Sourced by the launchers, which set $root to the checkout.

. "$root/cli/src/archive/bin/find-java.sh"
build_folder=target/launcher

# is_stale MODULE JAR. Folders are compared too, which catches a deleted source.
is_stale() {
  [ -f "$2" ] && [ -f "$2.built" ] || return 0
  [ -n "$(cd "$root" && find pom.xml ./*/pom.xml models/src/main solver/src/main verifier/src/main \
    mac-runtime/src/main cli/src/main "$1/src/main" -newer "$2.built" 2>/dev/null | head -n 1)" ]
}

# Waits for any other launcher that is building this checkout.
lock_build() {
  mkdir -p "$root/target" || fail "cannot build in $root. Make it writable."
  lock=$root/target/launcher.lock
  until ln -s "$$" "$lock" 2>/dev/null; do
    if holder=$(readlink "$lock"); then
      kill -0 "$holder" 2>/dev/null || rm -f "$lock"
    else
      [ -w "$root/target" ] || fail "cannot build in $root. Make it writable."
    fi
    sleep 1
  done
  trap 'rm -f "$lock"' EXIT
}

# build_if_stale MODULE JAR [COMMAND]. COMMAND runs after a build, still under the lock.
build_if_stale() {
  is_stale "$1" "$2" || return 0
  command -v mvn >/dev/null || fail "Maven was not found, and a build is needed. Install Maven 3.8 or later."
  lock_build
  if is_stale "$1" "$2"; then
    echo "tdmh: building..." >&2
    mkdir -p "$(dirname "$2")"
    rm -f "$2.built"
    # The stamp predates the build, so an edit made during it counts as new.
    touch "$2.building"
    (cd "$root" && mvn --batch-mode --quiet -Dstyle.color=never -Dquick -Dmaven.test.skip \
      -Dtdmh.buildFolder="$build_folder" --projects "$1" --also-make package) </dev/null >"$2.log" 2>&1 || {
      cat "$2.log" >&2
      fail "the build failed; Maven's messages are above."
    }
    ${3:-true}
    mv "$2.building" "$2.built"
  fi
  rm -f "$lock"
  trap - EXIT
}

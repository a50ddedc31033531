#!/bin/sh
# The JVM runs this after a hard crash. It names the place from the dump in PINS_CRASH_LOG.
# A frame reads "C  [libTrain.so+0x1a2b]  function+0x1f". The first one outside the system's own
# libraries is the culprit: a bad pointer given to memcpy is the fault of its caller.
awk -v dump="$PINS_CRASH_LOG" '
  /^#  SIG/ && !signal { signal = " (" $2 ")" }
  /^Native frames/ { frames = 1; next }
  frames && !/^C / { exit }
  frames && !place && /\[.*\+0x/ && !/\[(libc[.-]|libm[.-]|libsystem_|libstdc|libc\+\+)/ {
    place = $0; sub(/^C +\[/, "", place); sub(/\+0x.*/, "", place)
    sub(/^\.pins-[0-9a-f]+-/, "", place)
    name = $0; sub(/^[^]]*\] */, "", name); sub(/\+0x[0-9a-f]*.*$/, "", name)
    if (name != "") place = place ", in the function " name
  }
  END {
    printf "\nerror: %s%s\n", place ? "native code crashed in " place : "the Java runtime crashed", signal
    printf "The full report is in %s\n", dump
  }
' "$PINS_CRASH_LOG" >&2

# pins loads private copies of libraries, which the dead process can no longer remove.
sed -n 's|^[^/]*\(/.*/\.pins-[0-9a-f]*-[^/]*\)$|\1|p' "$PINS_CRASH_LOG" | sort -u |
  while IFS= read -r copy; do rm -f "$copy"; done

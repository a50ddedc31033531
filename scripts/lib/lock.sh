# shellcheck shell=bash
# A lock is a symbolic link to its owner's process id: making one is atomic, and macOS has no flock.

# Takes the lock $1 for the process $2, or fails at once. A lock whose owner has died is taken over.
pins_try_lock() {
  local owner
  ln -sn "$2" "$1" 2>/dev/null && return 0
  owner=$(readlink "$1") || return 1
  kill -0 "$owner" 2>/dev/null && return 1
  [[ $(readlink "$1") == "$owner" ]] && rm -f "$1"
  ln -sn "$2" "$1" 2>/dev/null
}

# shellcheck shell=bash
# Source this file and call pins_find_jdk. It exports JAVA_HOME and sets pins_jdk_major, or says
# how to install a JDK and returns 1. It starts no JVM, because every run of pins goes through it.

pins_jdk_minimum=22

# Sets pins_jdk_version and pins_jdk_major from the release file of the JDK in $1.
pins_read_jdk() {
  local line
  pins_jdk_version=
  [[ -x $1/bin/java && -r $1/release ]] || return 1
  while IFS= read -r line || [[ -n $line ]]; do
    if [[ $line == JAVA_VERSION=* ]]; then
      pins_jdk_version=${line#*=}
      pins_jdk_version=${pins_jdk_version//\"/}
      break
    fi
  done <"$1/release"
  pins_jdk_major=${pins_jdk_version%%[!0-9]*}
  [[ -n $pins_jdk_major ]]
}

# Sets pins_real_path to $1 with the symbolic links of its last part followed.
pins_follow_links() {
  local target
  pins_real_path=$1
  while [[ -L $pins_real_path ]]; do
    target=$(readlink "$pins_real_path")
    [[ $target == /* || $pins_real_path != */* ]] || target=${pins_real_path%/*}/$target
    pins_real_path=$target
  done
}

# Succeeds if $1 is a new enough JDK that has the tool $2.
pins_jdk_fits() {
  pins_read_jdk "$1" && [[ -x $1/bin/$2 ]] || return 1
  ((pins_jdk_major >= pins_jdk_minimum)) && return 0
  pins_jdk_too_old=$pins_jdk_version
  return 1
}

# Takes JAVA_HOME, else the java on PATH, else the newest JDK in the usual folders.
# $1 names the tool that it must have: javac by default, java where a runtime is enough.
pins_find_jdk() {
  local tool=${1:-javac} folders folder best='' best_major=0
  pins_jdk_too_old=
  if [[ -n ${JAVA_HOME:-} ]] && pins_jdk_fits "$JAVA_HOME" "$tool"; then
    export JAVA_HOME
    return 0
  fi
  IFS=: read -r -a folders <<<"$PATH"
  for folder in "${folders[@]}"; do
    [[ -x $folder/java ]] || continue
    pins_follow_links "$folder/java"
    if pins_jdk_fits "${pins_real_path%/bin/java}" "$tool"; then
      export JAVA_HOME=${pins_real_path%/bin/java}
      return 0
    fi
    break
  done
  for folder in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
    {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    /home/linuxbrew/.linuxbrew/opt/openjdk*/libexec \
    "${HOME:-}"/{.sdkman/candidates/java,.jdks,.asdf/installs/java,.local/share/mise/installs/java}/*; do
    if pins_jdk_fits "$folder" "$tool" && ((pins_jdk_major > best_major)); then
      best=$folder
      best_major=$pins_jdk_major
    fi
  done
  if [[ -n $best ]]; then
    pins_read_jdk "$best"
    export JAVA_HOME=$best
    return 0
  fi
  echo "error: pins needs JDK $pins_jdk_minimum or newer${pins_jdk_too_old:+ (found $pins_jdk_too_old)}:" \
    "install one with 'sudo apt install openjdk-25-jdk', 'brew install openjdk' or from adoptium.net," \
    "or point JAVA_HOME at it." >&2
  return 1
}

# shellcheck shell=bash
# Makes the folder $1 a Python environment with the requirements in the file $2, unless it is one.
pins_make_venv() {
  cmp -s "$2" "$1/requirements.txt" && return 0
  echo "Installing $2 into $1" >&2
  python3 -m venv --clear "$1" >&2 &&
    "$1/bin/pip" install --quiet --disable-pip-version-check -r "$2" >&2 &&
    cp "$2" "$1/requirements.txt"
}

#!/usr/bin/env bash
# check_relay.sh [EMULATOR] PROGRAM: arguments, a file's name, bytes on both pipes and the status all
# pass unchanged through relay.cpp.
set -euo pipefail
export LC_ALL=C.UTF-8
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

arguments=('Zürich 東京 🗺.bin' '' 'a "quoted" word' 'ends\' 'two\\"' '%PATH% $HOME & *')
printf 'line\nline\r\n\032\000\377end' >bytes
echo old >"${arguments[0]}"
{ printf '%s\n' "${arguments[@]}" && cat bytes; } >expected

status=0
cat bytes | "$@" "${arguments[@]}" | cat >printed || status=$?
[[ $status == 7 ]]
cmp printed expected
cmp "${arguments[0]}" bytes
[[ $(ls -A | wc -l) == 4 ]] # no draft is left

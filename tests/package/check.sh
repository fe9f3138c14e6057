#!/usr/bin/env bash
# check.sh BUILD_FOLDER PYTHON: builds the Debian package, and uses what it holds from an empty folder.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cpack --config "$1/CPackConfig.cmake" -B package
dpkg-deb --field package/strata_*.deb Depends | grep libqt6widgets6
dpkg-deb --extract package/strata_*.deb root
rm -r package
PATH=$scratch/root/usr/bin:$PATH

printf 'from,to\nRome,Oslo\nOslo,Lima\n' >edges.csv
strata layout edges.csv -o figure.svg -o figure.png
grep '>Oslo</text>' figure.svg
libraries=$(ldd root/usr/bin/strata "$(find root -name libstrata.so)")
[[ $libraries != *libQt* && $libraries != *libGL* ]]
# The window is found from the installed command, and stays open.
HOME=$scratch QT_QPA_PLATFORM=offscreen timeout 2 strata edges.csv && exit 1 || (($? == 124))
PYTHONPATH=$scratch/root/usr/lib/python3/dist-packages "$2" -B -c \
    'import strata; assert strata.layout("edges.csv").ids == ["Rome", "Oslo", "Lima"]'
desktop-file-validate root/usr/share/applications/strata.desktop

source root/usr/share/bash-completion/completions/strata
completes() {
    COMP_WORDS=(strata "${@:2}") COMP_CWORD=$(($# - 1))
    _strata strata
    [[ ${COMPREPLY[0]} == "$1" ]]
}
completes layout la
completes --method layout --meth
completes lgs layout --method lg

cmake -S "$here/example" -B example -G Ninja -DCMAKE_PREFIX_PATH="$scratch/root/usr"
cmake --build example
example/map
test -s realms.png
# A cycle of four is drawn as a square, whose diagonal is the root of 2 times its side.
example/example | awk '{ x[NR] = $1; y[NR] = $2 }
    END { ratio = ((x[3] - x[1])^2 + (y[3] - y[1])^2) / ((x[2] - x[1])^2 + (y[2] - y[1])^2)
          exit !(ratio > 1.95 && ratio < 2.05) }'

#!/usr/bin/env bash
# pip.sh PYTHON: installs the module from a git URL into a new environment, and uses it there.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# A repository of the files as they are now, whether or not they are committed.
git init -q clone
git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read -T - -c | tar -C clone -x
git -C clone add .
git -C clone -c user.name=test -c user.email= commit -qm "The sources"

"$1" -m venv --system-site-packages environment
# Without optimisation it builds in half the time, and the module must not need Qt.
CMAKE_ARGS="-DCMAKE_BUILD_TYPE=None -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON" \
    environment/bin/pip install --no-index "git+file://$scratch/clone"
rm -rf clone

environment/bin/python -I - <<'END'
import pathlib
import strata

package = pathlib.Path(strata.__file__).parent
assert "environment" in package.parts
assert (package / "py.typed").exists() and (package / "_core.pyi").exists()
strata.layout([("Rome", "Oslo"), ("Oslo", "Lima")]).save("figure.svg")
END
grep '>Oslo</text>' figure.svg

#!/usr/bin/env bash
# pip.sh PYTHON: makes the sdist, installs a wheel of it into a new environment, and uses it there.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The files as they are now, whether or not they are committed.
mkdir clone
git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read -T - -c | tar -C clone -x
(cd clone && "$1" -c 'from setuptools import build_meta; build_meta.build_sdist("..")' >/dev/null)
rm -rf clone

"$1" -m venv --system-site-packages environment
# Without optimisation it builds in half the time, and the module must not need Qt.
CMAKE_ARGS="-DCMAKE_BUILD_TYPE=None -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON" \
    environment/bin/pip install --no-index --no-build-isolation --no-cache-dir ./strata?graph-*.tar.gz

environment/bin/python -I - <<'END'
import importlib.metadata
import pathlib
import strata

package = pathlib.Path(strata.__file__).parent
assert "environment" in package.parts
assert (package / "py.typed").exists() and (package / "_core.pyi").exists()
assert importlib.metadata.version("strata-graph") == strata.__version__
strata.layout([("Rome", "Oslo"), ("Oslo", "Lima")]).save("figure.svg")
END
grep '>Oslo</text>' figure.svg

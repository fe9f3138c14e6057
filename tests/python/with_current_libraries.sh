#!/usr/bin/env bash
# with_current_libraries.sh ENVIRONMENT TEST: runs a test under NumPy 2 and the current pandas and
# NetworkX, in the environment that ./dev makes.
set -euo pipefail

if [[ ! -x $1/bin/python ]]; then
    echo "Skipped: $1 does not exist. ./dev test makes it, if micromamba can reach conda-forge."
    exit 77
fi
"$1/bin/python" -s -c 'import numpy; assert int(numpy.__version__.split(".")[0]) >= 2'
exec "$1/bin/python" -B -s -m unittest "$2"

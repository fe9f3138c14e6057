# What the scripts release_*.sh share. They source it, with the program as their first argument,
# and go on in an empty folder.
set -euo pipefail
program=$(realpath "$1")
tests=$(realpath "$(dirname "$0")/..")
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
cd "$folder"

fail() {
    echo "$*" >&2
    cat errors >&2
    exit 1
}

# ends STATUS ARGUMENT...: runs the program, and keeps what it prints in the file "output".
ends() {
    local status=0
    "$program" "${@:2}" >output 2>errors || status=$?
    ((status == $1)) || fail "strata ${*:2}: status $status, not $1"
}

# holds FILE PATTERN...
holds() {
    local pattern
    for pattern in "${@:2}"; do grep -aqE -- "$pattern" "$1" || fail "$1 lacks $pattern"; done
}

keys() {
    local key
    for key in "$@"; do holds output "\"$key\":"; done
}

draw() {
    ends 0 layout g.csv -o - "$@"
    holds output '^id,x,y' '^f,-?[0-9]'
}

# accepts OPTIONS FLAG VALUE...: a wrong value would give status 2, before the absent input gives 1.
accepts() {
    local value
    for value in "${@:3}"; do
        ends 1 layout absent.csv -o a.png $1 $2 "$value"
        holds errors 'cannot be opened'
    done
}

method() {
    draw --method "$1" $(printf -- '--set %s ' "${@:2}")
}

family() {
    ends 0 generate "$1" $(printf -- '--set %s ' "${@:2}") --seed 2 --threads 2 -o -
    holds output '^%%MatrixMarket'
    ends 0 info "example:$1"
}

# changes FLAG...: the picture must differ from the one that has just the flags in $usual.
changes() {
    ends 0 layout p.strata $usual -o usual.svg
    ends 0 layout p.strata $usual "$@" -o changed.svg
    ! cmp -s usual.svg changed.svg || fail "$* changes nothing"
}

# reads VERTICES EDGES TEXT FLAG...
reads() {
    printf "$3" >input
    ends 0 info input --json "${@:4}"
    holds output "\"vertices\": $1\\b" "\"edges\": $2\\b"
}

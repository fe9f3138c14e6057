# Completion for strata. It asks the program, so it never falls behind.
_strata() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=
    if [[ $before == --method ]]; then
        choices=$("$1" methods | grep -oE '^[a-z][a-z0-9-]+')
    elif [[ $word == -* ]]; then
        choices=$("$1" "${COMP_WORDS[@]:1:COMP_CWORD > 1}" --help | grep -oE -- '--[a-z][a-z-]+')
    elif ((COMP_CWORD == 1)); then
        choices=$("$1" --help | sed -n '/^Subcommands/I,$s/^  \([a-z]*\).*/\1/p')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _strata strata

_ptftopl() {
    local i cur prev opts cmd
    COMPREPLY=()
    if [[ "${BASH_VERSINFO[0]}" -ge 4 ]]; then
        cur="$2"
    else
        cur="${COMP_WORDS[COMP_CWORD]}"
    fi
    prev="$3"
    cmd=""
    opts=""

    for i in "${COMP_WORDS[@]:0:COMP_CWORD}"
    do
        case "${cmd},${i}" in
            ",$1")
                cmd="ptftopl"
                ;;
            *)
                ;;
        esac
    done

    case "${cmd}" in
        ptftopl)
            opts="--help --version --verbose --charcode-format --kanji"
            if [[ ${cur} == -* || ${COMP_CWORD} -eq 1 ]] ; then
                COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
                return 0
            fi
            case "${prev}" in
                --charcode-format)
                    COMPREPLY=($(compgen -W "ascii octal" -- "${cur}"))
                    return 0
                    ;;
                --kanji)
                    COMPREPLY=($(compgen -W "euc jis sjis utf8 uptex" -- "${cur}"))
                    return 0
                    ;;
                *)
                    COMPREPLY=()
                    ;;
            esac
            COMPREPLY=( $(compgen -W "${opts}" -- "${cur}") )
            return 0
            ;;
    esac
}

if [[ "${BASH_VERSINFO[0]}" -eq 4 && "${BASH_VERSINFO[1]}" -ge 4 || "${BASH_VERSINFO[0]}" -gt 4 ]]; then
    complete -F _ptftopl -o nosort -o bashdefault -o default ptftopl
else
    complete -F _ptftopl -o bashdefault -o default ptftopl
fi

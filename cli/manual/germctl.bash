# Completion of germctl, for bash-completion.
# shellcheck shell=bash

_germctl_options() {
  case $1 in
  analyze)
    echo --lang --plugin --bound --max-transactions --no-guess --check --timeout --memory --solver \
      --no-prover --seed --format --output-dir -j --jobs --shard --resume --option --strict
    ;;
  run)
    echo --lang --set --witness --at --transactions --fuel --timeout --trace --break --symbolic \
      --bound --format --option
    ;;
  check) echo --lang --format --option --timeout ;;
  plugins) echo --format ;;
  report) echo --format -o --output --strict ;;
  memspec) echo --blocks --special -o ;;
  check-plugin) echo --timeout --option ;;
  esac
  echo -h --help
  # A plugin's own commands read their options themselves.
  [[ $1 == memspec || $1 == coq-flags ]] || echo --plugin-dir
}

_germctl_offer() {
  mapfile -t COMPREPLY < <(compgen -W "$*" -- "$cur")
}

# Completes the last of several words with commas between them.
_germctl_offer_list() {
  local last=${cur##*,}
  mapfile -t COMPREPLY < <(compgen -P "${cur%"$last"}" -W "$*" -- "$last")
}

# Completes the name of an option that a plugin declares, up to its "=".
_germctl_offer_option() {
  _germctl_offer "$("${words[0]}" plugins 2>/dev/null | sed -n 's/^ *--option \([^=]*=\).*/\1/p')"
  compopt -o nospace 2>/dev/null || true
}

# Completes the value of option $2 of command $1. Fails if that takes no value.
_germctl_value() {
  case $1:$2 in
  analyze:--format) _germctl_offer text json sarif ;;
  report:--format) _germctl_offer text json sarif junit html ;;
  *:--format) _germctl_offer text json ;;
  *:--lang) _germctl_offer imp serpent solidity ;;
  *:--plugin) _germctl_offer bmc invariants coq ;;
  *:--option) _germctl_offer_option ;;
  *:--solver) _germctl_offer z3 cvc5 ;;
  *:--check)
    _germctl_offer_list assert invariant requires ensures array-bounds division-by-zero \
      storage-bounds overflow uninitialized unchecked-send reentrancy unprotected-suicide
    ;;
  *:--output-dir | *:--plugin-dir) _filedir -d ;;
  *:--resume | *:--witness | *:--transactions | *:-o | *:--output) _filedir ;;
  *:--bound | *:--max-transactions | *:--timeout | *:--memory | *:--seed | *:-j | *:--jobs) ;;
  *:--shard | *:--set | *:--at | *:--fuel | *:--break | *:--blocks | *:--special) ;;
  *) return 1 ;;
  esac
}

_germctl() {
  local cur prev words cword
  _init_completion -s || return
  local command=${words[1]}

  if ((cword == 1)); then
    _germctl_offer analyze run check report memspec coq-flags plugins new-plugin check-plugin \
      --help --version
  elif _germctl_value "$command" "$prev"; then
    return
  elif [[ $cur == -* ]]; then
    _germctl_offer "$(_germctl_options "$command")"
  else
    case $command in
    analyze | run | check | report) _filedir ;;
    check-plugin) _filedir so ;;
    new-plugin) ((cword > 2)) || _germctl_offer lang analysis ;;
    esac
  fi
}

complete -F _germctl germctl

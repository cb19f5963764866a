#!/usr/bin/env bash
# usage: run.sh TARGET SEED_FOLDER [LIBFUZZER_FLAG...]
# Fuzzes in a scratch folder with a fixed seed. An input that finds a fault is saved beside TARGET.
set -euo pipefail

target=$(readlink -f "$1")
seeds=$(readlink -f "$2")
shift 2
dictionary=$(dirname "$(readlink -f "$0")")/words/${target##*/fuzz-}.dict
[[ ! -f $dictionary ]] || set -- "-dict=$dictionary" "$@"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir corpus
"$target" -seed=1 -max_len=2048 -timeout=20 -print_final_stats=1 "-artifact_prefix=$target-" \
  "$@" corpus "$seeds" </dev/null

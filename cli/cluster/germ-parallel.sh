#!/bin/bash
# Analyses a batch in shards with GNU parallel, and merges their results into one page.
#
#   germ-parallel.sh SHARDS OUT_DIR ANALYZE_ARGUMENT...
#
# Run it again to finish an interrupted batch. Options for parallel go in $PARALLEL, such as
# `--sshloginfile hosts --workdir .` for machines that share this folder. $GERMCTL names germctl.
# The exit status is that of `germctl report`.
set -euo pipefail

if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: germ-parallel.sh SHARDS OUT_DIR ANALYZE_ARGUMENT..." >&2
  exit 2
fi
shards=$1 out=$2 germctl=${GERMCTL:-germctl}
shift 2
mkdir -p -- "$out"

# Each command is a whole line of input, so parallel takes no `{}` in a file's name for its own.
results=()
commands=()
for ((shard = 1; shard <= shards; shard++)); do
  results+=("$out/shard-$shard-of-$shards.jsonl")
  # A shard that never starts then shows in the report as missing.
  touch -- "${results[-1]}"
  commands+=("$(printf '%q ' "$germctl" analyze --format json --shard "$shard/$shards" \
    --resume "${results[-1]}" "$@") > /dev/null")
done

# A shard's exit status is its worst verdict, and the report gives that for the whole batch.
printf '%s\n' "${commands[@]}" | PARALLEL_SHELL=/bin/bash parallel || true
exec "$germctl" report --format html -o "$out/report.html" -- "${results[@]}"

#!/bin/bash
# Analyses a batch in shards with GNU parallel, and merges their results into one page.
#
#   germ-parallel.sh SHARDS OUT_DIR ANALYZE_ARGUMENT...
#
# Run it again to finish an interrupted batch. Options for parallel go in $PARALLEL, such as
# `--sshloginfile hosts --workdir .` for machines that share this folder. $GERMCTL names germctl.
# The exit status is the batch's, and 2 if a shard fails.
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
  # A violated or undecided check is an answer, so the shard has not failed.
  commands+=("$(printf '%q ' "$germctl" analyze --format json --shard "$shard/$shards" \
    --resume "${results[-1]}" "$@") > /dev/null || (( \$? == 1 || \$? == 3 ))")
done

failures=0 status=0
printf '%s\n' "${commands[@]}" | PARALLEL_SHELL=/bin/bash parallel || failures=$?
"$germctl" report --format html -o "$out/report.html" -- "${results[@]}" || status=$?
# A shard that failed may have left the results of an earlier run.
exit $((failures > 0 ? 2 : status))

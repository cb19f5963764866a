#!/bin/bash
# Analyses a batch as a Slurm job array, one shard a task.
#
#   sbatch --array=1-SHARDS germ-slurm.sh OUT_DIR ANALYZE_ARGUMENT...
#   germctl report OUT_DIR/*.jsonl
#
# Submit it again to finish an interrupted batch. To run only some shards, name them and the whole
# number: `GERM_SHARDS=64 sbatch --array=7,31 ...`. $GERMCTL names germctl.
#
#SBATCH --job-name=germ
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

refuse() {
  echo "germ-slurm.sh: $1" >&2
  exit 2
}

if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  refuse "usage: sbatch --array=1-SHARDS germ-slurm.sh OUT_DIR ANALYZE_ARGUMENT..."
fi
if [[ -z ${GERM_SHARDS:-} ]] &&
  ((${SLURM_ARRAY_TASK_MIN:-0} != 1 || SLURM_ARRAY_TASK_MAX != SLURM_ARRAY_TASK_COUNT)); then
  refuse "the array is not 1-SHARDS, so GERM_SHARDS must give the number of shards"
fi
shard=$SLURM_ARRAY_TASK_ID shards=${GERM_SHARDS:-$SLURM_ARRAY_TASK_COUNT} out=$1
shift
mkdir -p -- "$out"

status=0
"${GERMCTL:-germctl}" analyze --format json -j "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$shard/$shards" --resume "$out/shard-$shard-of-$shards.jsonl" "$@" > /dev/null ||
  status=$?
# A violated or undecided check is an answer, so the task has not failed.
((status == 1 || status == 3)) || exit "$status"

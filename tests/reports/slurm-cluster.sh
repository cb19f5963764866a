#!/bin/bash
# Runs a command beside a one-node Slurm cluster on loopback, and then stops the cluster.
#
#   slurm-cluster.sh COMMAND [ARGUMENT...]
#
# The cluster has its own key, ports, configuration and state, so it leaves the machine's Slurm and
# MUNGE alone. The exit status is the command's, or 77 if the cluster cannot run here.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

skip() {
  echo "skipped: $1" >&2
  exit 77
}

for program in munged mungekey slurmctld slurmd sbatch ss; do
  command -v "$program" > /dev/null || skip "$program is not installed"
done
# Slurm listens either on every address or on the one that the host's name stands for.
host=$(uname -n)
address=$(getent ahostsv4 "$host" | awk 'NR == 1 { print $1 }') || true
[[ $address == 127.* ]] || skip "the name $host does not stand for a loopback address"

state=$(mktemp -d /tmp/germ-slurm.XXXXXX)
daemons=()
export SLURM_CONF=$state/slurm.conf GERM_TEST_CLUSTER=1

stop() {
  local status=$?
  if ((status != 0)); then
    tail -n 20 "$state"/*.log >&2 || true
  fi
  if ((${#daemons[@]} > 0)); then
    timeout 5 scancel --partition=only 2> /dev/null || true
    kill "${daemons[@]}" 2> /dev/null || true
    wait
  fi
  rm -rf "$state"
}
trap stop EXIT
trap 'exit 143' TERM INT

start() {
  "$@" &> "$state/$1.log" &
  daemons+=($!)
}

await() {
  for _ in {1..300}; do
    "$@" && return
    sleep 0.1
  done
  echo "the cluster did not come up: $*" >&2
  exit 1
}

node_is_idle() {
  [[ $(sinfo --noheader --format=%t 2> /dev/null) == idle ]]
}

listeners() {
  ss --no-header --listening --tcp --numeric "( sport = :$port or sport = :$((port + 1)) )"
}

port=$((20000 + RANDOM % 10000))
while [[ -n $(listeners) ]]; do
  port=$((port + 2))
done

chmod 755 "$state"
mkdir "$state/controller" "$state/node"
cat > "$SLURM_CONF" << END
ClusterName=germ
SlurmctldHost=${host%%.*}($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeHostname=${host%%.*} NodeAddr=$address CPUs=4 RealMemory=16000
PartitionName=only Nodes=node Default=YES State=UP
END

mungekey --create --keyfile="$state/munge.key"
start munged --foreground --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munged.pid" --seed-file="$state/munged.seed"
await test -S "$state/munge.socket"
start slurmctld -D
start slurmd -D -N node
await node_is_idle

if listeners | awk '{ print $4 }' | grep -v '^127\.'; then
  echo "the cluster listens beyond loopback" >&2
  exit 1
fi
"$@"

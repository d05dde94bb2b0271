#!/usr/bin/env bash
# Runs a command with a one-node Slurm cluster of its own, as this user, on loopback. FOLDER must be empty.
#   with-slurm.sh FOLDER PORT PORT COMMAND...
set -euo pipefail
state=$1
PATH=$PATH:/usr/sbin
export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$2
SlurmdPort=$3
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/saved
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=node NodeAddr=127.0.0.1 NodeHostname=localhost CPUs=2 RealMemory=4000
PartitionName=other Nodes=node Default=YES State=DOWN
PartitionName=imaging Nodes=node State=UP
CONF
shift 3
mkdir "$state/saved" "$state/spool"
(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")

daemons=()
trap 'scancel --me 2>/dev/null || true; kill "${daemons[@]}" 2>/dev/null || true; wait' EXIT
start() {
  "$@" >"$state/$1.log" 2>&1 &
  daemons+=($!)
}
await() {
  for _ in {1..300}; do
    "$@" && return
    sleep 0.1
  done
  tail -n 20 "$state"/*.log >&2
  exit 1
}
is_idle() { [[ $(sinfo --noheader --partition imaging --format %T 2>/dev/null) == idle ]]; }

start munged --foreground --force --key-file "$state/munge.key" --socket "$state/munge.socket" \
  --pid-file "$state/munge.pid" --seed-file "$state/munge.seed"
await test -S "$state/munge.socket"
start slurmctld -D
start slurmd -D -N node
await is_idle
"$@"

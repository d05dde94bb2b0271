#!/usr/bin/env bash
# Submits STUDY into OUT, kills the task of its first row in mid-run, and submits it again. Keeps both tables.
#   slurm-study.sh FLUXEL STUDY OUT
set -euo pipefail
out=$3
submit=("$1" batch "$2" --out "$out" --slurm --partition imaging --sbatch=--comment=passed)
await() {
  for _ in {1..1800}; do
    "$@" && return
    sleep 0.1
  done
  tail "$out"/.batch/*.log >&2
  exit 1
}
is_writing() { [[ -n $(find "$out" -path '*/new/slow/estimate.nii' 2>/dev/null) ]]; }
is_over() { [[ -z $(squeue --noheader) ]]; }

"${submit[@]}" --gpus 1 && exit 1
"${submit[@]}"
squeue --noheader --format '%j %P %m %l %k %E'
await is_writing
scancel --signal KILL --batch "$(squeue --noheader --name fluxel --format %F | head -1)_0"
await is_over
cp "$out/peaks.tsv" "$out/first.tsv"
"${submit[@]}"
await is_over

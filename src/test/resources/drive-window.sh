#!/usr/bin/env bash
# Starts the viewer given as arguments on this display, works it with xdotool and prints its titles.
# PICK and PEAK are pixels: a blob in the view from the top, and the Peak button.
set -euo pipefail

"$@" &
viewer=$!
trap 'kill "$viewer" 2>/dev/null || true' EXIT
window=$(timeout 60 xdotool search --sync --name '^Fluxel: ')
xdotool windowfocus --sync "$window"

await() {
  for _ in {1..300}; do
    "$@" && return
    sleep 0.1
  done
  echo "Timed out: $* ($(xdotool getwindowname "$window"))" >&2
  exit 1
}
title_has() { [[ $(xdotool getwindowname "$window") == *"$1"* ]]; }
click() { xdotool mousemove --window "$window" "${1%,*}" "${1#*,}" click 1; }
save() { xdotool key w && await test -e "fluxel-view-$1.png"; }

xdotool key 3 Right
await title_has "10 ms"
click "$PICK"
await title_has "(34, "
save 1
xdotool key Up Up Up Up Up Up
save 2
xdotool mousemove --window "$window" 40 200 mousedown 1 mousemove_relative 150 0 mousemove_relative 300 0 mouseup 1
save 3
click "$PEAK"
await title_has "42, 22.5, 36) mm"
xdotool key space
await title_has "10 ms"
xdotool windowsize --sync "$window" 700 500
sleep 0.5
save 4
xdotool key q
wait "$viewer"

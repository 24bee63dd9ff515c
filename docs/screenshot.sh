#!/usr/bin/env bash
# Makes docs/window.png from the real window. Needs Debian's xvfb, xdotool and imagemagick.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --release
saves=$(mktemp -d)
trap 'rm -rf "$saves"' EXIT
XDG_DATA_HOME=$saves XDG_STATE_HOME=$saves xvfb-run -a -s '-screen 0 1600x900x24' bash -c '
    cargo run --release --quiet &
    window=$(xdotool search --sync --name "^bol8: ")
    xdotool windowmove "$window" 0 0 windowsize "$window" 1600 900 mousemove 1599 899
    sleep 30
    import -window root -depth 8 docs/window.png
    kill $!'

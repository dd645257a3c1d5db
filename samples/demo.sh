#!/bin/sh
# demo.sh WINDFILL FOLDER: writes the pictures of `make demo`.
set -eu
windfill=$1 out=$2 samples=$(dirname "$0")
font=${FONT:-/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf}

picture() {
    name=$out/$1
    shift
    "$windfill" "$@" -o "$name" && echo "wrote $name"
}

picture star-rules.png compare "$samples/star.txt" --y-up
picture four-rules.png compare "$samples/four-rules.path"
picture star-evenodd.png fill "$samples/star.txt" --y-up --rule evenodd
picture letter.png fill "$samples/letter.path"
picture ring.png fill "$samples/ring.path" --color '#2b6cb0' --background white
picture spiral-winding.png winding "$samples/spiral.path"
# These two need optional packages, and say so themselves.
picture icon.png fill "$samples/icon.svg" || true
picture text.png text 'Wind, and fill it exactly' --font "$font" --px 64 || true

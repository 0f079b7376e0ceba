#!/bin/sh
# --keep-out lays a second map over the first, by its own frame.
. tests/shell.sh

# gives ROWS MAP OPTION...: the bake has the tiles of ROWS, as paths from their centres tell.
gives() {
    rows=$1
    shift
    exits 0 enlsvg-compile "$@" -o got.enlsvg
    said=$errors
    echo "$rows" | tr / '\n' |
        awk '{ for (x = 0.5; x < length; x++) print x, NR - 0.5, x, NR - 0.5 }' >centres
    prints 0 "$(echo "$rows" | tr -d /)" sh -c \
        'enlsvg path got.enlsvg --scen centres | sed "s/^0.*/./; s/^start.*/#/" | tr -d "\n"'
}
said() {
    case $said in *"$1"*) ;; *) fail "it does not say '$1', but: $said" ;; esac
}

# ros NAME RESOLUTION ORIGIN PICTURE
ros() {
    echo "P2 $4" >"$1.pgm"
    printf 'image: %s.pgm\nresolution: %s\norigin: [%s]\noccupied_thresh: 0.65\nfree_thresh: 0.196\n' \
        "$1" "$2" "$3" >"$1.yaml"
}

# The agent's body stays out of the zone too.
printf '%s\n' ....... ...#... ....... ....... ....... >zone.txt
bake body ...#.../......./......./......./....... --keep-out zone.txt --agent-radius 0.5
prints 0 5.60 sh -c 'printf %.2f "$(enlsvg path body.enlsvg 1 1.5 6 1.5 | cut -d " " -f 1)"'

ros map 0.5 '-1, 2, 0' '4 2 255  0 254 254 254  254 254 254 254'
ros fine 0.25 '0.25, 2, 0' '2 1 255  0 205'
ros coarse 1 '0, 2.5, 0' '1 1 255  0'
ros turned 0.5 '0, 2, 1.5707963267948966' '2 1 255  254 0'
ros single 0.50000001 '-1, 2, 0' '2 1 255  254 0'
ros far 0.5 '50, 50, 0' '1 1 255  0'
gives '#.../..#.' map.yaml --keep-out fine.yaml --depfile got.d
said '1 unknown pixel keeps nothing out'
holds "the depfile names the mask's picture" grep -q fine.pgm got.d
gives '#.##/....' map.yaml --keep-out coarse.yaml
said 'some of its blocked tiles lie outside'
gives '#.../...#' map.yaml --keep-out turned.yaml
said 'its yaw is ignored'
ros slanted 0.5 '-1, 2, 0.7' '4 2 255  0 254 254 254  254 254 254 254'
gives '#.../...#' slanted.yaml --keep-out turned.yaml
gives '#.../....' map.yaml --keep-out fine.yaml --outlines exact
gives '#.../.#..' map.yaml --keep-out single.yaml
gives '#.../....' map.yaml --keep-out far.yaml
said 'all of its blocked tiles lie outside'
gives '#.../..#.' map.yaml --keep-out fine.yaml --origin 100,100

# mask MODE FREE OCCUPIED GREYS: on the map's bottom row. To Nav2, only the value 100 blocks.
mask() {
    echo "P2 4 1 255 $4" >mask.pgm
    printf 'image: mask.pgm\nresolution: 0.5\norigin: [-1, 2, 0]\nmode: %s\nfree_thresh: %s\noccupied_thresh: %s\n' \
        "$1" "$2" "$3" >mask.yaml
}
mask scale 0.1 1 '255 200 2 1'
gives '#.../...#' map.yaml --keep-out mask.yaml
said '2 pixels of a value from 1 to 99 can be crossed'
mask trinary 0 1 '255 128 0 255'
gives '#.../..#.' map.yaml --keep-out mask.yaml
mask raw 0.2 0.6 '0 99 100 101'
gives '#.../..#.' map.yaml --keep-out mask.yaml

# A raw picture's alpha counts for nothing: this is one clear pixel of the grey 100.
cp "$ROOT/tests/import/maps/clear.png" .
sed 's/mask.pgm/clear.png/' mask.yaml >clear.yaml
gives '#.../#...' map.yaml --keep-out clear.yaml
gives '#' clear.yaml --unknown free

printf '#.##\n####\n' >floor.txt
printf '.\n#\n' >small.txt
printf '#...\n....\n' >corner.txt
gives '##../....' floor.txt --invert --keep-out corner.txt
gives '#.##/#.#.' corner.txt --keep-out coarse.yaml --keep-out fine.yaml --keep-out map.yaml \
    --tile-size 0.5 --origin -1,2 --y-up --keep-out small.txt
said 'it is 1 x 2, and the map 4 x 2'

refuses 1 'is placed in metres' enlsvg-compile corner.txt --keep-out fine.yaml -o got.enlsvg
refuses 1 '--keep-out absent.txt: cannot read' enlsvg-compile map.yaml --keep-out absent.txt -o got.enlsvg
refuses 1 'will not write over' enlsvg-compile map.yaml --keep-out fine.yaml -o fine.pgm
refuses 2 'read only once' enlsvg-compile - --keep-out - -o got.enlsvg

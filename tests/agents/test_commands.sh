#!/bin/sh
# Several agents in one file, through both programs.
. tests/shell.sh

printf '%s\n' 'hatch 7.5 0.5 7.5 4.5 1' 'ladder 4 1 4 4 4' >yard.links
echo 'gate 1 2 1 1' >yard.doors
bake yard '......../......../#.###..#/......../........' --links yard.links --doors yard.doors \
    --report yard.json --agent-radius 0.4 --agent soldier --agent tank --agent-radius 0.9 \
    --deny-link ladder --agent dog --agent-shape disc
said() {
    case $errors in *"$1"*) ;; *) fail "no '$1' in: $errors" ;; esac
}
said "note: agent 'tank': left out link 0 ('hatch')"
said '8 x 5 tiles, 3 agents'
said '  dog: '
holds 'a denied link gets no note' test "$(grep -c 'left out link 1' yard.json)" = 0
holds 'the report is JSON' python3 -c 'import json
assert json.load(open("yard.json"))["agents"] == ["soldier", "tank", "dog"]'

prints 0 '3.000000 1.5 1 1.5 4' enlsvg path yard.enlsvg 1.5 1 1.5 4
prints 0 '3.000000 1.5 1 1.5 4' enlsvg path yard.enlsvg 1.5 1 1.5 4 --agent dog
round='11.580656 1.5 1 5.89453125 1.10546875 5.89453125 3.89453125 1.5 4'
prints 0 "$round" enlsvg path yard.enlsvg 1.5 1 1.5 4 --agent tank
refuses 1 "no agent is named 'boat'; it has 'soldier', 'tank', 'dog'" \
    enlsvg path yard.enlsvg 1 1 2 1 --agent boat
for command in $(enlsvg --help | sed -n 's/^  \([a-z-]*\)  .*/\1/p'); do
    holds "$command takes --agent" sh -c "enlsvg $command --help | grep -q -e '--agent NAME'"
done

# fact AGENT TEXT
fact() {
    enlsvg info yard.enlsvg --agent "$1" | tr -s ' ' | grep -q "$2" || fail "$1 lacks $2"
}
fact tank '^agent "tank"'
fact tank 'agents "soldier", "tank", "dog"'
fact tank '"ladder" 4 1 4 4 4 left-out'
fact tank 'agent_shape square'
fact dog 'agent_shape disc'
fact dog 'agent_radius 0.398'
for agent in soldier tank dog; do
    fact $agent 'door_names "gate", "hatch", "ladder"'
done

exits 0 enlsvg repack yard.enlsvg -o stored.enlsvg --compress none
prints 0 "$round" enlsvg path stored.enlsvg 1.5 1 1.5 4 --agent tank
exits 0 enlsvg repack stored.enlsvg -o again.enlsvg
holds 'repacking keeps every agent' cmp yard.enlsvg again.enlsvg
exits 0 enlsvg repack yard.enlsvg -o tank.enlsvg --agent tank
prints 0 "$round" enlsvg path tank.enlsvg 1.5 1 1.5 4
refuses 1 'it has none' enlsvg info tank.enlsvg --agent tank

prints 0 'yard.enlsvg: ok' enlsvg verify yard.enlsvg
python3 -c 'data = bytearray(open("yard.enlsvg", "rb").read())
data[-9] ^= 1
open("damaged.enlsvg", "wb").write(data)'
refuses 1 "in the agent 'dog'" enlsvg verify damaged.enlsvg
prints 0 'damaged.enlsvg: ok' enlsvg verify damaged.enlsvg --agent tank
refuses 1 bad-hash enlsvg repack damaged.enlsvg -o again.enlsvg

# Each has its own costs, though a pipe can be read only once.
echo '..WW../..WW..' | tr / '\n' >lake.txt
exits 0 sh -c 'cat lake.txt | enlsvg-compile - -o lake.enlsvg --cost W=4 --agent wader \
    --agent tank --cost W=inf --agent boat --cost .=inf,W=0.5 --agent swimmer'
prints 0 '11.000000 0.5 1 5.5 1' enlsvg path lake.enlsvg 0.5 1 5.5 1 --agent swimmer
prints 1 unreachable enlsvg path lake.enlsvg 0.5 1 5.5 1 --agent tank
prints 1 start-blocked enlsvg cost-at lake.enlsvg 0.5 1 --agent boat
prints 0 0.500000 enlsvg cost-at lake.enlsvg 3 1 --agent boat

echo '1,2,1,1,1,1/1,2,1,1,1,1' | tr / '\n' >mud.csv
exits 0 enlsvg-compile lake.txt -o lake.enlsvg --depfile lake.d --agent a --agent b --cost-map mud.csv
holds "the depfile has a later agent's files" grep -q mud.csv lake.d
refuses 1 'will not write over' enlsvg-compile lake.txt -o mud.csv --agent a --agent b --cost-map mud.csv

bad() {
    status=$1 text=$2
    shift 2
    refuses "$status" "$text" enlsvg-compile yard.txt --links yard.links -o out.enlsvg "$@"
}
bad 2 "two agents are named 'a'" --agent a --agent b --agent a
bad 2 '--agent-radius is given twice' --agent a --agent-radius 1 --agent-radius 2
bad 2 '--index is given twice' --index off --agent a --index off
bad 2 '--deny-link needs --agent' --deny-link hatch
bad 2 'up to 63 bytes' --agent "$(printf '%064d' 0)"
bad 1 "agent 'b': it is denied 'lift', but no link has that name" --agent a --agent b --deny-link lift
bad 1 "agent 'b': --agent-radius is in pixels" --agent a --agent b --agent-radius 3px
bad 1 "no agent fits link 0 ('hatch')" --agent-radius 0.9 --agent a --agent b --warnings-as-errors
bad 1 "agent 'b': an agent of radius 9 tiles fits nowhere" --agent a --agent b --agent-radius 9 \
    --warnings-as-errors
echo 'hatch 1 1 99 1 1' >yard.links
bad 1 "yard.links:1" --agent a

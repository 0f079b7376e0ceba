@tool
class_name Enlsvg
extends Object
## The constants of enlsvg, which finds exactly shortest any-angle paths.
##
## Start with [EnlsvgRegion2D].

## How a call ended. Those below [constant SHORT_BUFFER] are answers, and the rest are faults.
enum Status {}  # enlsvg.h OK
## What a unit of an [EnlsvgCrowd] is doing.
enum UnitState {}  # enlsvg_crowd.h UNIT_ABSENT
## The outline of an agent's body. A square lies along the axes.
enum AgentShape {}  # enlsvg.h AGENT_SQUARE

## The mask of all 16 teams.
const ALL_TEAMS: int = 0xFFFF


## A phrase that explains a status.
static func explain(status: Status) -> String:
	return EnlsvgNative.new().enlsvg_status_message(status)


## True for [constant OK]. Otherwise reports an error, that enlsvg cannot do [param what].
static func check(status: Status, what: String) -> bool:
	if status != Status.OK:
		push_error("enlsvg cannot %s: %s" % [what, explain(status)])
	return status == Status.OK

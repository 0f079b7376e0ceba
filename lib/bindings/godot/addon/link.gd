@tool
class_name EnlsvgLink2D
extends EnlsvgPart2D
## Stairs, a ladder or a portal: a way between two points. It is baked where it stands.
##
## An agent cannot take a link if it does not fit at both ends.

## Whether paths may take it. It can be switched in play.
@export var enabled: bool = true:
	set(value):
		if value != enabled:
			enabled = value
			_refresh()

## If false, it leads only from the start to the end.
@export var bidirectional: bool = true

## Where it starts, in the node's own frame.
@export var start_position := Vector2.ZERO:
	set(value):
		start_position = value
		queue_redraw()

## Where it ends, in the node's own frame.
@export var end_position := Vector2(64, 0):
	set(value):
		end_position = value
		queue_redraw()

## What it costs to take it at all.
@export_range(0, 1000, 0.01, "or_greater", "suffix:px") var enter_cost: float = 0.0
## What each pixel between its ends costs. With 0 it is a portal.
@export_range(0, 10, 0.01, "or_greater") var travel_cost: float = 1.0
## As [member EnlsvgDoor2D.door_name].
@export var link_name: String


func _draw() -> void:
	if _is_drawn():
		var colour: Color = Color.MAGENTA if enabled else Color.GRAY
		draw_dashed_line(start_position, end_position, colour, 2, 6)
		draw_circle(start_position, 5, colour, bidirectional)
		draw_circle(end_position, 5, colour)


func _join(world: EnlsvgWorld) -> void:
	_join_as_door(world, link_name, not enabled, _follow)


func _follow(door: String, is_closed: bool) -> void:
	if door == _door:
		enabled = not is_closed


func _add_to(source: EnlsvgSource, frame: Transform2D) -> void:
	var from: Vector2 = frame * start_position
	var to: Vector2 = frame * end_position
	var cost: float = enter_cost + travel_cost * from.distance_to(to)
	source.add_link(_name_or(link_name), from, to, cost, not bidirectional)

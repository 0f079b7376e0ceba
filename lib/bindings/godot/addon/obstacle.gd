@tool
class_name EnlsvgObstacle2D
extends EnlsvgBlocker2D
## Something that blocks paths and can be placed, moved and removed in play, with no new bake.

## Whether it blocks.
@export var enabled: bool = true:
	set(value):
		enabled = value
		_refresh()

## The teams that it keeps out; see [member EnlsvgAgent2D.teams]. With fewer than all, it is a gate.
@export_flags_2d_navigation var teams: int = Enlsvg.ALL_TEAMS:
	set(value):
		teams = value & Enlsvg.ALL_TEAMS
		_refresh()

var _ids := PackedInt64Array()
var _placed: Array = []


func _notification(what: int) -> void:
	if what == NOTIFICATION_ENTER_TREE:
		set_notify_transform(true)
	elif what == NOTIFICATION_TRANSFORM_CHANGED:
		_refresh()


func _join(world: EnlsvgWorld) -> void:
	var outlines: Array[PackedVector2Array] = []
	var placing: Array = []
	if world and enabled and teams and not Engine.is_editor_hint():
		var own: EnlsvgRegion2D = get_region()
		world.transform = own.global_transform
		outlines = _outlines()
		placing = [outlines, teams, own.global_transform.affine_inverse() * global_transform]
	if world == _world and placing == _placed:
		return
	_lift()
	_listen(world, &"_state_in_use", _on_state_in_use)
	_placed = placing
	for outline: PackedVector2Array in outlines:
		var polygon: PackedVector2Array = global_transform * outline
		if polygon.size() == 2:
			var side: Vector2 = polygon[0].direction_to(polygon[1]).orthogonal() / 2
			polygon = [polygon[0] + side, polygon[1] + side, polygon[1] - side, polygon[0] - side]
		_ids.append(world.add_obstacle(polygon, teams))


func _lift() -> void:
	for id: int in _ids:
		_world.remove_obstacle(id)
	_ids.clear()
	_placed = []


func _on_state_in_use(is_in_use: bool) -> void:
	if is_in_use:
		_lift()
	else:
		_join(_world)

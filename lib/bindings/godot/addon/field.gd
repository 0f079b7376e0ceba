@tool
class_name EnlsvgField
extends RefCounted
## One search outward from any number of goals, which then answers for any number of units.
##
## It is an exact flow field. It searches only as far as it is asked, and starts afresh by itself
## when the world changes. Its calls set the [member EnlsvgQuery.status] of its query.
## On a map with costs it finds a path for each answer, and has no budget.

const Handle := preload("handle.gd")

var _c := EnlsvgNative.new()
var _query: EnlsvgQuery
var _handle: Handle
var _sized_for: Array = []
var _set_points: Callable
var _goal_count: int = 0


func _init(query: EnlsvgQuery) -> void:
	_query = query
	set_goals([])


## Units head for the nearest of these. A goal with a head start counts as so much nearer.
func set_goals(goals: PackedVector2Array, head_starts: PackedFloat64Array = []) -> void:
	_aim(_c.enlsvg_set_field_goals, goals, head_starts)


## As [method set_goals], for walks from these points. Such a field gives distances and refuges.
func set_threats(threats: PackedVector2Array, head_starts: PackedFloat64Array = []) -> void:
	_aim(_c.enlsvg_set_field_threats, threats, head_starts)


## Lets the calls that follow search for about so many steps in all, or without limit if it is -1.
## When they are spent, the status is [constant Enlsvg.PENDING]. Set it each frame.
func set_budget(steps: int) -> void:
	_c.enlsvg_set_field_budget(_handle.address, steps)


## Searches ahead of need, until every point within a walk of [param distance] is answered at once.
func grow(distance: float = INF) -> void:
	_call(_c.enlsvg_grow_field.bind(distance / _query._scale))


## The length of the walk to the nearest goal.
func get_distance(from: Vector2) -> float:
	return _c.length * _query._scale if _ask(_c.enlsvg_field_distance, from) else INF


## The index of the nearest goal, or -1.
func get_goal(from: Vector2) -> int:
	return _c.goal if _ask(_c.enlsvg_field_distance, from) else -1


## Where to head: the next turn or the goal. At the near end of a link, it is the far end.
func get_waypoint(from: Vector2) -> Vector2:
	if not _ask(_c.enlsvg_field_waypoint, from):
		return Vector2.INF
	var point: Vector2 = _query._to_world * _c.waypoint_point
	return _query._to_world * _c.waypoint_beyond if point.distance_to(from) < 1 else point


## The whole path to the nearest goal.
func find_path(from: Vector2) -> PackedVector2Array:
	_ask(_query._c.enlsvg_owned_field_path, from)
	return _query._to_world * _query._c.path_points


## Where a unit is farthest from the threats after a walk of at most [param distance].
func find_refuge(from: Vector2, distance: float) -> Vector2:
	var find: Callable = _c.enlsvg_owned_find_refuge.bind(distance / _query._scale)
	return _query._to_world * _c.refuge_point if _ask(find, from) else Vector2.INF


func _aim(set_points: Callable, points: PackedVector2Array, starts: PackedFloat64Array) -> void:
	var scaled := PackedFloat64Array()
	for start: float in starts:
		scaled.append(start / _query._scale)
	scaled.resize(points.size() if starts else 0)
	_goal_count = maxi(_goal_count, points.size())
	_set_points = set_points.bind(_query._to_map * points, scaled)
	_restart()


func _restart() -> void:
	var obstacles: Handle = _query._obstacles
	if _sized_for != [obstacles, _goal_count]:
		_sized_for = [obstacles, _goal_count]
		var status: Enlsvg.Status = _c.enlsvg_new_field(
			_query._map.address, obstacles.address if obstacles else 0, maxi(_goal_count, 1)
		)
		Enlsvg.check(status, "make a field")
		_handle = Handle.new(_c.field, _c.enlsvg_free_field, _query._map)
	_query.status = _set_points.call(_query._query, _handle.address)


func _ask(ask: Callable, from: Vector2) -> bool:
	return _call(ask.bind(_query._to_map * from))


func _call(ask: Callable) -> bool:
	_query.status = ask.call(_query._query, _handle.address)
	if _query.status == Enlsvg.Status.STALE:
		_restart()
		_query.status = ask.call(_query._query, _handle.address)
	return not _query.status

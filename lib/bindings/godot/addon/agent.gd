@tool
@icon("icon.svg")
class_name EnlsvgAgent2D
extends Node
## Leads its parent, a [Node2D], along an exactly shortest path, as a [NavigationAgent2D] would.
##
## Set [member target_position], and then in each physics frame:
## [codeblock]
## if not agent.is_navigation_finished():
##     velocity = global_position.direction_to(agent.get_next_path_position()) * speed
##     move_and_slide()
## [/codeblock]
## With [member avoidance_enabled], setting the target is all that it takes.

## The path is new, because the target or the world has changed, or the parent has left the path.
signal path_changed
## The parent has reached a point of the path. The details are its [code]position[/code].
signal waypoint_reached(details: Dictionary)
## The parent has reached a link. The details are its [code]name[/code],
## [code]link_entry_position[/code] and [code]link_exit_position[/code].
signal link_reached(details: Dictionary)
## The parent has reached the target.
signal target_reached
## The parent has reached the target, or is as near as it can get.
signal navigation_finished
## With avoidance, the velocity that takes the parent to its next place. If nothing is connected to
## this, the agent moves the parent itself.
signal velocity_computed(safe_velocity: Vector2)

## The region that it walks in. If this is empty, it is the nearest one in the scene tree.
@export var region: EnlsvgRegion2D:
	set(value):
		region = value
		_attach()

## The name of its [EnlsvgProfile]. If this is empty, it is the region's own.
@export var profile: String:
	set(value):
		profile = value
		_forget_query()

## An [EnlsvgObstacle2D] blocks it if they share a team. There are 16.
@export_flags_2d_navigation var teams: int = 1:
	set(value):
		teams = value & Enlsvg.ALL_TEAMS
		_forget_query()

@export_group("Pathfinding")
## How near the parent must come to a point of the path. It never cuts a corner for that.
@export_range(0.1, 1000, 0.01, "suffix:px") var path_desired_distance: float = 20.0
## How near it must come to the target.
@export_range(0.1, 1000, 0.01, "suffix:px") var target_desired_distance: float = 10.0
## How far it may stray from the path before a new one is found.
@export_range(1, 1000, 1, "suffix:px") var path_max_distance: float = 100.0

@export_group("Avoidance")
## Makes it a unit of the region's crowd, which moves it and keeps it apart from the others.
@export var avoidance_enabled: bool = false:
	set(value):
		avoidance_enabled = value
		_attach()

## The radius that others keep off. With 0 it is the profile's.
@export_range(0, 500, 0.01, "or_greater", "suffix:px") var radius: float = 0.0
## Its speed on ground that costs 1.
@export_range(0, 1000, 0.01, "or_greater", "suffix:px/s") var max_speed: float = 100.0
## Of two that meet, the lighter gives way.
@export_range(0.01, 100, 0.01, "or_greater") var weight: float = 1.0
## Agents avoid each other if they share a layer.
@export_flags_avoidance var avoidance_layers: int = 1

@export_group("Debug")
## Draws its path, as does the region's [member EnlsvgRegion2D.debug_enabled].
@export var debug_enabled: bool = false

## Where to go, in global pixels. If it cannot be reached, the agent goes as near as it can.
var target_position: Vector2:
	set(value):
		if value != target_position or _is_finished:
			target_position = value
			_is_finished = false
			_is_reached = false
			_has_target = true
			_is_stale = true
			_is_ordered = false
			_still_seconds = 0.0

var _region: EnlsvgRegion2D
var _query: EnlsvgQuery
var _path := PackedVector2Array()
var _links: Dictionary[int, String] = {}
var _index: int = 0
var _has_target: bool = false
var _is_stale: bool = false
var _is_finished: bool = true
var _is_reached: bool = false
var _is_ordered: bool = false  # The path, or the crowd's order, is for this target.
var _still_seconds: float = 0.0
var _crowd_position: Vector2
var _unit_settings: Array = []
var _line: Line2D


func _notification(what: int) -> void:
	if what in [NOTIFICATION_ENTER_TREE, NOTIFICATION_PAUSED, NOTIFICATION_UNPAUSED]:
		_attach()
	elif what == NOTIFICATION_EXIT_TREE:
		_leave()
	elif what == NOTIFICATION_INTERNAL_PHYSICS_PROCESS:
		if not is_instance_valid(_region) or not _region.is_inside_tree():
			_attach()
		_draw_path()


func _get_configuration_warnings() -> PackedStringArray:
	return [] if get_parent() is Node2D else ["Its parent must be a Node2D."]


## The query that it finds its paths with, or null while it has no region.
func get_query() -> EnlsvgQuery:
	if not is_instance_valid(_region):
		_attach()
	if not _query and _region:
		_query = _region.get_query(profile, teams)
	return _query


## The point to head for. Without a path, it is the parent's own position.
func get_next_path_position() -> Vector2:
	_update()
	return _path[_index] if _path else _position()


## True until there is a target, and again once the parent has come as near to it as it can.
func is_navigation_finished() -> bool:
	_update()
	return _is_finished


## True once the parent has reached the target.
func is_target_reached() -> bool:
	return _is_reached


## True if the path ends within [member target_desired_distance] of the target.
func is_target_reachable() -> bool:
	return get_final_position().distance_to(target_position) <= target_desired_distance


## Where the path ends.
func get_final_position() -> Vector2:
	_update()
	return _path[-1] if _path else _position()


## The straight distance from the parent to the target.
func distance_to_target() -> float:
	return _position().distance_to(target_position)


## The path that it follows.
func get_current_navigation_path() -> PackedVector2Array:
	_update()
	return _path


## The index of the point that it heads for.
func get_current_navigation_path_index() -> int:
	return _index


## Drops the target.
func stop() -> void:
	_has_target = false
	_is_finished = true
	_is_ordered = false
	_path = []


func _position() -> Vector2:
	return (get_parent() as Node2D).global_position if get_parent() is Node2D else Vector2.ZERO


func _attach() -> void:
	_leave()
	if not is_inside_tree() or Engine.is_editor_hint() or get_parent() is not Node2D:
		return
	set_physics_process_internal(true)
	_region = region if is_instance_valid(region) else EnlsvgPart2D.find_region(self)
	if _region:
		_region.world_changed.connect(_on_world_changed)
		if avoidance_enabled and can_process():
			_region._avoidance.add(self)


func _leave() -> void:
	if is_instance_valid(_region):
		_region.world_changed.disconnect(_on_world_changed)
		_region._avoidance.remove(self)
	_region = null
	_forget_query()


func _forget_query() -> void:
	_query = null
	_is_stale = true


# One that stopped short goes on, if a way has opened.
func _on_world_changed() -> void:
	_forget_query()
	if _has_target and _is_finished and not _is_reached and not avoidance_enabled and get_query():
		_is_finished = not _query.is_reachable(_position(), target_position)


func _update() -> void:
	if _is_finished or not get_query():
		return
	var here: Vector2 = _position()
	# A new path from halfway along a link would lead back to an end.
	var is_crossing: bool = _index - 1 in _links and _is_ordered
	if avoidance_enabled or ((_is_stale or _has_strayed(here)) and not is_crossing):
		_find_path(here)
	while not avoidance_enabled and not _is_finished and _path and _has_passed(here):
		_pass_waypoint()
		here = _position()


func _find_path(here: Vector2) -> void:
	var from: Vector2 = here if _query.is_free(here) else _query.get_closest_point(here)
	_path = _query.find_closest_path(from, target_position)
	_links = _query.get_path_links()
	_index = 1 if _path and 0 not in _links else 0
	_is_stale = false
	if not avoidance_enabled:
		_is_ordered = true
		path_changed.emit()


func _has_strayed(here: Vector2) -> bool:
	if _index == 0:
		return _path.is_empty() or here.distance_to(_path[0]) > path_max_distance
	var nearest := Geometry2D.get_closest_point_to_segment(here, _path[_index - 1], _path[_index])
	return here.distance_to(nearest) > path_max_distance


func _has_passed(here: Vector2) -> bool:
	var point: Vector2 = _path[_index]
	if _index == _path.size() - 1:
		var is_target: bool = point.distance_to(target_position) < target_desired_distance / 2
		return here.distance_to(target_position if is_target else point) <= target_desired_distance
	if here.distance_to(point) > path_desired_distance:
		return false
	if _index in _links or (here - point).dot(point - _path[_index - 1]) >= 0:
		return true
	return _query.has_line_of_sight(here, _path[_index + 1])


func _pass_waypoint() -> void:
	var passed: int = _index
	var point: Vector2 = _path[passed]
	if passed == _path.size() - 1:
		waypoint_reached.emit({position = point})
		_finish(point.distance_to(target_position) <= target_desired_distance)
		return
	_index += 1
	var far_end: Vector2 = _path[_index]
	var link: String = _links.get(passed, "")
	waypoint_reached.emit({position = point})
	if link:
		_reach_link(link, point, far_end)


func _reach_link(link: String, near_end: Vector2, far_end: Vector2) -> void:
	link_reached.emit({name = link, link_entry_position = near_end, link_exit_position = far_end})


func _finish(is_reached: bool) -> void:
	_is_finished = true
	_is_reached = is_reached
	if is_reached:
		target_reached.emit()
	navigation_finished.emit()


# Tells the crowd what has changed, and gives its unit there.
func _before_step(crowd: EnlsvgCrowd, unit: int, kind: int) -> int:
	var settings: Array = [kind, radius, max_speed, weight, avoidance_layers]
	if unit < 0:
		unit = crowd.add(_position(), _unit_options(kind))
		_is_ordered = false
	elif settings != _unit_settings:
		crowd.set_options(unit, _unit_options(kind))
	elif _position().distance_to(_crowd_position) > 1:
		crowd.place(unit, _position())
	_unit_settings = settings
	if not _is_ordered and _has_target and not _is_reached:
		crowd.go_to(unit, target_position)
	elif not _is_ordered:
		crowd.stop(unit)
	_is_ordered = true
	return unit


func _unit_options(kind: int) -> Dictionary:
	return {
		kind = kind,
		radius = radius,
		speed = maxf(max_speed, 0.001),
		weight = weight,
		layers = avoidance_layers,
		waits_at_links = true,
	}


func _after_step(crowd: EnlsvgCrowd, unit: int, at: Vector2, state: int, delta: float) -> void:
	var step: Vector2 = at - _position()
	var has_jumped: bool = step.length() > 4 * max_speed * delta + _query.snap_distance
	var is_stuck: bool = state == Enlsvg.UnitState.NO_WAY and step.length() < max_speed * delta / 20
	_still_seconds = _still_seconds + delta if is_stuck else 0.0
	_crowd_position = at
	if velocity_computed.has_connections() and not has_jumped:
		velocity_computed.emit(step / delta)
	else:
		(get_parent() as Node2D).global_position = at
	if state == Enlsvg.UnitState.AT_LINK:
		var link: Dictionary = crowd.get_link(unit)
		crowd.cross_link(unit)
		_reach_link(link.name, at, link.far_end)
	elif not _is_ordered or not _has_target or _is_reached:
		return
	elif state == Enlsvg.UnitState.ARRIVED:
		_finish(true)
	elif state != Enlsvg.UnitState.NO_WAY:
		_is_finished = false
	elif not _is_finished and _still_seconds > 0.25:
		_finish(at.distance_to(target_position) <= target_desired_distance)


func _draw_path() -> void:
	var is_debugged: bool = debug_enabled or (_region and _region._is_debugged())
	var is_drawn: bool = is_debugged and not _is_finished
	if is_drawn and not _line:
		_line = Line2D.new()
		_line.width = 2
		_line.default_color = Color.YELLOW
		_line.z_index = RenderingServer.CANVAS_ITEM_Z_MAX
		add_child(_line, false, INTERNAL_MODE_BACK)
	if _line:
		_line.visible = is_drawn
	if is_drawn:
		if avoidance_enabled:
			_update()
		_line.points = PackedVector2Array([_position()]) + _path.slice(_index)

@tool
class_name EnlsvgQuery
extends RefCounted
## Finds paths, and answers other questions, for one kind of agent in an [EnlsvgWorld].
##
## Get one from [method EnlsvgWorld.get_query]. Points and lengths are in global pixels. On a map
## with costs, a length that is walked is a cost. A call without an answer gives an empty array,
## [constant @GDScript.INF] or [constant Vector2.INF], and [member status] says why.
## A query serves one thread at a time.

const Handle := preload("handle.gd")

## How the last call ended.
var status := Enlsvg.Status.OK

## A start or goal that is in a wall by no more than this stands for the nearest free point. Walls
## have grown by the agent's radius, so at first it is a little more than that.
var snap_distance: float:
	set(value):
		snap_distance = value
		status = _c.enlsvg_set_snap_distance(_query, value / _scale)

## The state of the random points. Set it to repeat them.
var random_seed: int = randi()

var _c := EnlsvgNative.new()
var _map: Handle
var _obstacles: Handle
var _handle: Handle
var _query: int
var _to_world := Transform2D.IDENTITY
var _to_map := Transform2D.IDENTITY
var _is_moved: bool = false
var _scale: float = 1.0


## A shortest path: the start, the corners at which it turns, and the goal.
func find_path(from: Vector2, to: Vector2) -> PackedVector2Array:
	status = _c.enlsvg_owned_find_path(_query, _to_map * from, _to_map * to)
	return _to_world * _c.path_points if _is_moved else _c.path_points


## As [method find_path], but if the goal cannot be reached, the path ends as near to it as it can,
## and [member status] is [constant Enlsvg.PARTIAL].
func find_closest_path(from: Vector2, to: Vector2) -> PackedVector2Array:
	status = _c.enlsvg_owned_find_closest_path(_query, _to_map * from, _to_map * to)
	return _to_world * _c.path_points


## A shortest path to the first point within a straight [param distance] of [param target], which
## may be blocked, and has no size if it is a point. With [param sight], which may be this query,
## the end must also have a line of sight to the target on that query.
func find_path_within(
	from: Vector2, target: Rect2, distance: float, sight: EnlsvgQuery = null
) -> PackedVector2Array:
	var box: Rect2 = _to_map * target
	var aim: Dictionary = {centre = box.get_center(), width = box.size.x, height = box.size.y}
	aim.range = distance / _scale
	status = _c.enlsvg_owned_find_path_within(
		_query, _to_map * from, aim, sight._query if sight else 0
	)
	return _to_world * _c.path_points


## The length of the last path that was found.
func get_path_length() -> float:
	return _c.path_length * _scale if _c.path_point_count else INF


## The links of the last path that was found. A key is the index of the point at which the path
## enters a link, and its value is the link's name.
func get_path_links() -> Dictionary[int, String]:
	var names: Dictionary[int, String] = {}
	var points: PackedInt64Array = _c.path_links_point
	var links: PackedInt64Array = _c.path_links_link
	for index: int in links.size():
		names[points[index]] = _link_name(links[index])
	return names


## The length of a shortest path, without its points.
func find_length(from: Vector2, to: Vector2) -> float:
	status = _c.enlsvg_find_length(_query, _to_map * from, _to_map * to)
	return INF if status else _c.length * _scale


## The length from one start to each goal.
func find_lengths(from: Vector2, goals: PackedVector2Array) -> PackedFloat64Array:
	status = _c.enlsvg_find_lengths(_query, _to_map * from, _to_map * goals)
	var lengths: PackedFloat64Array = _c.lengths
	for index: int in lengths.size():
		lengths[index] = INF if status or lengths[index] < 0 else lengths[index] * _scale
	return lengths


## The index of the goal with the shortest walk, or -1.
func find_nearest_goal(from: Vector2, goals: PackedVector2Array) -> int:
	status = _c.enlsvg_find_nearest_goal(_query, _to_map * from, _to_map * goals)
	return -1 if status else _c.goal_index


## Each cell of the map's grid whose centre is within a walk of [param distance], with the length of
## that walk. Under a [TileMapLayer] of square tiles, they are its cells.
func find_range(from: Vector2, distance: float) -> Dictionary[Vector2i, float]:
	status = _c.enlsvg_owned_find_range(_query, _to_map * from, distance / _scale)
	var cells: Dictionary[Vector2i, float] = {}
	var xs: PackedInt64Array = _c.range_list_tiles_x
	var ys: PackedInt64Array = _c.range_list_tiles_y
	var lengths: PackedFloat64Array = _c.range_list_tiles_length
	for index: int in lengths.size():
		cells[Vector2i(xs[index], ys[index])] = lengths[index] * _scale
	return cells


## True if a path joins the points. It costs no search.
func is_reachable(from: Vector2, to: Vector2) -> bool:
	status = _c.enlsvg_same_region(_query, _to_map * from, _to_map * to)
	return not status


## True if the agent's centre can be at the very point.
func is_free(point: Vector2) -> bool:
	status = _c.enlsvg_nearest_free_point(_query, _to_map * point, 0.0)
	return not status


## True if the agent can walk straight from one point to the other.
func has_line_of_sight(from: Vector2, to: Vector2) -> bool:
	status = _c.enlsvg_line_of_sight(_query, _to_map * from, _to_map * to)
	return not status


## Where a straight walk stops, as [code]position[/code], and the wall's [code]normal[/code] there.
## It is empty if no wall is met.
func cast_ray(from: Vector2, to: Vector2) -> Dictionary:
	status = _c.enlsvg_cast_ray(_query, _to_map * from, _to_map * to)
	if status != Enlsvg.Status.OBSTRUCTED:
		return {}
	return {position = _to_world * _c.hit, normal = _to_world.basis_xform(_c.normal) / _scale}


## The free point that is nearest to [param point].
func get_closest_point(point: Vector2, max_distance: float = INF) -> Vector2:
	status = _c.enlsvg_nearest_free_point(_query, _to_map * point, max_distance / _scale)
	return Vector2.INF if status else _to_world * _c.nearest


## A point drawn uniformly from those within a walk of [param distance]. It takes no link.
func get_random_point(from: Vector2, distance: float = INF) -> Vector2:
	if is_inf(distance):
		status = _c.enlsvg_random_point(_query, _to_map * from, random_seed)
	else:
		status = _c.enlsvg_random_point_near(_query, _to_map * from, distance / _scale, random_seed)
	random_seed = _c.seed
	return Vector2.INF if status else _to_world * _c.point


## The room that the agent's body has at a free point: the straight distance to the nearest wall.
func get_wall_distance(point: Vector2, max_distance: float = INF) -> float:
	status = _c.enlsvg_wall_distance(_query, _to_map * point, max_distance / _scale)
	return INF if status else _c.distance * _scale


## What a pixel costs at a free point.
func get_cost(point: Vector2) -> float:
	status = _c.enlsvg_cost_at(_query, _to_map * point)
	return INF if status else _c.cost


## The cost of walking straight from each point to the next.
func get_walk_cost(points: PackedVector2Array) -> float:
	status = _c.enlsvg_path_cost(_query, _to_map * points, [])
	return INF if status else _c.cost * _scale


## Where a step ends that slides along the walls that it meets. From a blocked start it is
## [param from].
func move(from: Vector2, step: Vector2) -> Vector2:
	status = _c.enlsvg_move(_query, _to_map * from, _to_map.basis_xform(step))
	return from if status else _to_world * _c.end


## The point that lies [param distance] along a path without links. [member status] is
## [constant Enlsvg.PARTIAL] short of the end, and [constant Enlsvg.OBSTRUCTED] if it has closed.
func advance(path: PackedVector2Array, distance: float) -> Vector2:
	status = _c.enlsvg_advance(_query, _to_map * path, [], distance / _scale)
	return Vector2.INF if status > Enlsvg.Status.PARTIAL else _to_world * _c.progress_point


func _open(map: Handle, teams: int) -> void:
	const SOURCE: int = 1
	const SOURCE_POINTS: int = 2
	if not map or not Enlsvg.check(_c.enlsvg_new_query(map.address), "make a query"):
		return
	_map = map
	_query = _c.query
	_handle = Handle.new(_query, _c.enlsvg_free_query, map)
	_c.enlsvg_set_mask(_query, teams)
	_c.enlsvg_get_info(map.address)
	var tile: float = 1.0
	if _c.enlsvg_set_units(_query, SOURCE) == Enlsvg.Status.OK:
		tile = (_c.info_frame as Transform2D).x.length()
	else:
		_c.enlsvg_set_units(_query, SOURCE_POINTS)
	snap_distance = (1.5 * _c.info_agent_radius + 1.0 / 32) * tile


func _place(transform: Transform2D) -> void:
	var snap: float = snap_distance / _scale
	_to_world = transform
	_to_map = transform.affine_inverse()
	_is_moved = transform != Transform2D.IDENTITY
	_scale = transform.x.length()
	snap_distance = snap * _scale


func _heed(obstacles: Handle) -> void:
	if Enlsvg.check(_c.enlsvg_owned_use_obstacles(_query, obstacles.address), "use obstacles"):
		_obstacles = obstacles


func _link_name(link: int) -> String:
	_c.enlsvg_get_link(_map.address, link)
	return _c.enlsvg_door_name(_map.address, _c.link_info_door)

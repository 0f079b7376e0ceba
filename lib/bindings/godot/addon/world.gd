@tool
class_name EnlsvgWorld
extends RefCounted
## An [EnlsvgMap] as it now is: with its doors, its obstacles and what was dug.
##
## An [EnlsvgRegion2D] has one, and [code]EnlsvgWorld.new(map)[/code] makes one without any node.
## Every query sees a change at once, and stays exact. No query may run on another thread meanwhile.
## Points are in global pixels.

## A door, an obstacle, the ground or the [member transform] has changed.
signal changed
## A door or a link has opened or closed.
signal door_toggled(name: String, is_closed: bool)
## The ground was dug or filled.
signal ground_changed
# Obstacle nodes are their scene's to keep, so they step out for a save, a load or a bake.
signal _state_in_use(is_in_use: bool)

const Handle := preload("handle.gd")
const _FIRST_ROOM: Dictionary = {most_obstacles = 64}

## Where the map lies. It may be moved, turned, mirrored and scaled, but not stretched.
var transform := Transform2D.IDENTITY:
	set(value):
		if value == transform:
			return
		transform = value
		for query: EnlsvgQuery in _live_queries():
			query._place(value)
		changed.emit()

var _c := EnlsvgNative.new()
var _profiles: PackedStringArray
var _maps: Array[Handle] = []
var _sets: Array[Handle] = []  # One for each map, from the first edit on.
var _shared: Dictionary[Vector2i, EnlsvgQuery] = {}
var _queries: Array[WeakRef] = []
var _closed: Dictionary[int, bool] = {}
var _obstacles: Dictionary[int, PackedInt64Array] = {}  # Its id in each set.
var _last_id: int = 0


func _init(map: EnlsvgMap) -> void:
	if not map.is_valid():
		push_error("enlsvg cannot open the map %s: %s" % [map.resource_path, map.error_message])
		return
	_profiles = map.get_profile_names()
	_maps.assign(Array(_profiles).map(map._open))


## The query that all share who have this [param profile], by default the first, and these
## [param teams]. It is null, after an error, if there is no such profile.
func get_query(profile: String = "", teams: int = 1) -> EnlsvgQuery:
	var key := Vector2i(_profiles.find(profile) if profile else 0, teams)
	if not _shared.get(key):
		_shared[key] = create_query(profile, teams)
	return _shared[key]


## As [method get_query], but a new one, as each further thread needs.
func create_query(profile: String = "", teams: int = 1) -> EnlsvgQuery:
	var index: int = _profiles.find(profile) if profile else 0
	if index < 0 or _maps.is_empty():
		push_error("enlsvg: the map has no profile '%s', but only %s" % [profile, _profiles])
		return null
	var query := EnlsvgQuery.new()
	query._open(_maps[index], teams)
	query._place(transform)
	_c.enlsvg_owned_set_doors(query._query, _closed.keys())
	if _sets:
		query._heed(_sets[index])
	_queries.append(weakref(query))
	return query


## True if the map has a door or a link of this name.
func has_door(name: String) -> bool:
	return _maps and _c.enlsvg_find_door(_maps[0].address, name) == Enlsvg.Status.OK


## All doors are open at first.
func is_door_closed(name: String) -> bool:
	return has_door(name) and _c.door in _closed


## Closes or opens the doors and links of this name.
func set_door_closed(name: String, closed: bool) -> void:
	if not has_door(name):
		push_error("enlsvg: the map has no door or link '%s'; bake it again" % name)
	elif closed != (_c.door in _closed):
		_toggle_door(_c.door)
		changed.emit()


## Blocks a polygon, which may be concave but may not cross itself. It grows by each agent's radius.
## With fewer than all [param teams] it is a gate, which keeps out only the queries that share one.
## Gives its id or, after an error, 0.
func add_obstacle(polygon: PackedVector2Array, teams: int = Enlsvg.ALL_TEAMS) -> int:
	var points: PackedVector2Array = transform.affine_inverse() * polygon
	var mask: int = 0xFFFFFFFF if teams == Enlsvg.ALL_TEAMS else teams
	var ids := PackedInt64Array()
	for index: int in _maps.size():
		if not _edit(index, _c.enlsvg_add_gate.bind(points, mask), "add an obstacle"):
			_remove(ids)
			return 0
		ids.append(_c.id)
	_last_id += 1
	_obstacles[_last_id] = ids
	changed.emit()
	return _last_id


## False if there is no such obstacle.
func remove_obstacle(id: int) -> bool:
	if id not in _obstacles:
		return false
	_remove(_obstacles[id])
	_obstacles.erase(id)
	changed.emit()
	return true


## The polygon of each obstacle, by its id.
func get_obstacles() -> Dictionary[int, PackedVector2Array]:
	var polygons: Dictionary[int, PackedVector2Array] = {}
	for id: int in _obstacles:
		_c.enlsvg_get_obstacle(_sets[0].address, _obstacles[id][0], 0)
		_c.enlsvg_get_obstacle(_sets[0].address, _obstacles[id][0], _c.count)
		polygons[id] = transform * _c.points
	return polygons


## Turns a polygon into floor, for good. False after an error.
func dig(polygon: PackedVector2Array) -> bool:
	return _edit_ground(_c.enlsvg_dig_polygon, polygon, "dig")


## Turns a polygon into wall, for good. False after an error.
func fill(polygon: PackedVector2Array) -> bool:
	return _edit_ground(_c.enlsvg_fill_polygon, polygon, "fill")


## The edges of the floor without doors or obstacles, as pairs of points for
## [method CanvasItem.draw_multiline]. They have grown by the first profile's radius, until the
## ground is first dug or filled.
func get_outline() -> PackedVector2Array:
	var edges := PackedVector2Array()
	if _maps.is_empty():
		return edges
	var ground: Handle = _sets[0] if _sets else _new_set(0, _FIRST_ROOM)
	_c.enlsvg_list_ground(ground.address, 0)
	_c.enlsvg_list_ground(ground.address, _c.count)
	var starts: PackedVector2Array = _c.edges_from
	var ends: PackedVector2Array = _c.edges_to
	for index: int in starts.size():
		edges.append_array([starts[index], ends[index]])
	return transform * edges


## The doors, the obstacles and the ground, as bytes for a saved game. Each [EnlsvgObstacle2D] is
## left out, as it is saved with its scene.
func save_state() -> PackedByteArray:
	_state_in_use.emit(true)
	var sets: Array[PackedByteArray] = []
	for obstacles: Handle in _sets:
		_c.enlsvg_save_obstacles(obstacles.address, 0)
		_c.enlsvg_save_obstacles(obstacles.address, _c.size_bytes)
		sets.append(_c.bytes)
	var bytes: PackedByteArray = var_to_bytes([_identity(), _closed, _obstacles, _last_id, sets])
	_state_in_use.emit(false)
	return bytes


## Returns to what [method save_state] gave for the same map. Obstacles keep their ids.
## False after an error, and nothing has then changed.
func load_state(bytes: PackedByteArray) -> bool:
	const TYPES: Array = [TYPE_INT, TYPE_DICTIONARY, TYPE_DICTIONARY, TYPE_INT, TYPE_ARRAY]
	var decoded: Variant = bytes_to_var(bytes)
	var state: Array = decoded if decoded is Array else []
	if state.map(func(item: Variant) -> int: return typeof(item)) != TYPES:
		return Enlsvg.check(Enlsvg.Status.NOT_A_SET, "load a state")
	if state[0] != _identity() or len(state[4]) not in [0, _maps.size()]:
		return Enlsvg.check(Enlsvg.Status.OTHER_MAP, "load a state")
	var sets: Array[Handle] = []
	for saved: PackedByteArray in state[4]:
		var loaded: Handle = _new_set(sets.size(), _FIRST_ROOM)
		loaded = _apply(sets.size(), loaded, _c.enlsvg_load_obstacles.bind(saved), "load a state")
		if not loaded:
			return false
		sets.append(loaded)
	_state_in_use.emit(true)
	for index: int in maxi(sets.size(), _sets.size()):
		_use_set(index, sets[index] if sets else _new_set(index, _FIRST_ROOM))
	_obstacles.assign(state[2])
	_last_id = maxi(_last_id, state[3])
	_state_in_use.emit(false)
	for door: int in _closed.merged(state[1]):
		if (door in _closed) != (door in state[1]):
			_toggle_door(door)
	ground_changed.emit()
	changed.emit()
	return true


## Bakes the ground as it is at this call into a new map, on another thread, so [code]await[/code]
## it. Paths there are as quick as before any digging. What [method add_obstacle] added becomes
## wall, but gates and each [EnlsvgObstacle2D] are left out. The map can be saved as a
## [code].res[/code] file. It is null after an error.
func bake_map() -> EnlsvgMap:
	var snapshots: Array[Handle] = []
	_state_in_use.emit(true)
	for index: int in _maps.size():
		var ground: Handle = _sets[index] if _sets else _new_set(index, _FIRST_ROOM)
		_c.enlsvg_new_snapshot(ground.address)
		snapshots.append(Handle.new(_c.snapshot, _c.enlsvg_free_snapshot, _maps[index]))
	_state_in_use.emit(false)
	var baked := EnlsvgMap.new()
	await EnlsvgMap._run_apart(baked._bake_snapshots.bind(_profiles, snapshots))
	if baked.error_message:
		push_error("enlsvg cannot bake a world: " + baked.error_message)
		return null
	return baked


func _identity() -> int:
	_c.enlsvg_get_info(_maps[0].address if _maps else 0)
	return _c.info_content_hash


func _live_queries() -> Array[EnlsvgQuery]:
	var live: Array[EnlsvgQuery] = []
	_queries = _queries.filter(func(weak: WeakRef) -> bool: return weak.get_ref() != null)
	live.assign(_queries.map(func(weak: WeakRef) -> Object: return weak.get_ref()))
	return live


func _toggle_door(door: int) -> void:
	if not _closed.erase(door):
		_closed[door] = true
	for query: EnlsvgQuery in _live_queries():
		_c.enlsvg_set_door(query._query, door, door in _closed)
	door_toggled.emit(_c.enlsvg_door_name(_maps[0].address, door), door in _closed)


func _remove(ids: PackedInt64Array) -> void:
	for index: int in ids.size():
		_c.enlsvg_remove_obstacle(_sets[index].address, ids[index])


func _edit_ground(edit: Callable, polygon: PackedVector2Array, what: String) -> bool:
	for index: int in _maps.size():
		if not _edit(index, edit.bind(transform.affine_inverse() * polygon), what):
			return false
	ground_changed.emit()
	changed.emit()
	return true


func _edit(index: int, edit: Callable, what: String) -> bool:
	while _sets.size() < _maps.size():
		_use_set(_sets.size(), _new_set(_sets.size(), _FIRST_ROOM))
	var edited: Handle = _apply(index, _sets[index], edit, what)
	if edited and edited != _sets[index]:
		_use_set(index, edited)
	return edited != null


# Gives the set that holds the edit, which is a larger one if this was full, or null.
func _apply(index: int, obstacles: Handle, edit: Callable, what: String) -> Handle:
	var status: Enlsvg.Status = edit.call(obstacles.address)
	if status != Enlsvg.Status.FULL:
		return obstacles if Enlsvg.check(status, what) else null
	_c.enlsvg_obstacles_room_needed(obstacles.address)
	var room: Dictionary = {
		most_obstacles = _c.obstacles_room_most_obstacles,
		most_points = _c.obstacles_room_most_points,
		most_crossings = _c.obstacles_room_most_crossings,
		mask_bits = _c.obstacles_room_mask_bits,
		most_dug_corners = _c.obstacles_room_most_dug_corners,
	}
	var larger: Handle = _new_set(index, room)
	if not larger.address:
		return null
	status = _c.enlsvg_copy_obstacles(larger.address, obstacles.address)
	return _apply(index, larger, edit, what) if Enlsvg.check(status, what) else null


func _new_set(index: int, room: Dictionary) -> Handle:
	const SOURCE_POINTS: int = 2
	Enlsvg.check(_c.enlsvg_new_obstacles_for(_maps[index].address, room), "make room for an edit")
	_c.enlsvg_set_obstacle_units(_c.obstacles, SOURCE_POINTS)
	return Handle.new(_c.obstacles, _c.enlsvg_free_obstacles, _maps[index])


func _use_set(index: int, obstacles: Handle) -> void:
	_sets.resize(maxi(_sets.size(), index + 1))
	_sets[index] = obstacles
	for query: EnlsvgQuery in _live_queries():
		if query._map == _maps[index]:
			query._heed(obstacles)

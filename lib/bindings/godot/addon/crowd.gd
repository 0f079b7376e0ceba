@tool
class_name EnlsvgCrowd
extends RefCounted
## Units that find their own paths, keep apart, get through doors and then stand still.
##
## It moves each [EnlsvgAgent2D] that has avoidance. Use it yourself for thousands of units without
## nodes. A unit is a number, the lowest that is free. Points are in global pixels.

const Handle := preload("handle.gd")

## How the last order ended.
var status := Enlsvg.Status.OK

var _c := EnlsvgNative.new()
var _queries: Array[EnlsvgQuery]
var _frame: EnlsvgQuery
var _handle: Handle
var _crowd: int


## The [param queries] are of one world, and one for each kind of unit.
func _init(queries: Array[EnlsvgQuery], most_units: int, step_seconds: float = 1.0 / 60) -> void:
	_queries = queries.duplicate()
	_frame = queries[0] if queries else EnlsvgQuery.new()
	var addresses: Array = queries.map(func(query: EnlsvgQuery) -> int: return query._query)
	status = _c.enlsvg_new_crowd(addresses, most_units, step_seconds)
	Enlsvg.check(status, "make a crowd")
	_crowd = _c.crowd
	_handle = Handle.new(_crowd, _c.enlsvg_free_crowd)


## Adds an idle unit, and gives its number or -1. See [method set_options].
func add(point: Vector2, options: Dictionary = {}) -> int:
	status = _c.enlsvg_crowd_add(_crowd, _frame._to_map * point, _scaled(options))
	return -1 if status else _c.unit


## Those that followed it stop.
func remove(unit: int) -> void:
	status = _c.enlsvg_crowd_remove(_crowd, unit)


## Replaces a unit's options: [code]kind[/code], the index of its query; [code]radius[/code];
## [code]speed[/code]; [code]acceleration[/code]; [code]weight[/code], of which the lighter gives
## way; [code]layers[/code], of which units must share one to meet; and [code]waits_at_links[/code].
func set_options(unit: int, options: Dictionary) -> void:
	status = _c.enlsvg_crowd_set_options(_crowd, unit, _scaled(options))


## Puts a unit somewhere else. It keeps its order.
func place(unit: int, point: Vector2) -> void:
	status = _c.enlsvg_crowd_place(_crowd, unit, _frame._to_map * point)


## Units with the very same goal are a group, which spreads round it and stops.
func go_to(unit: int, goal: Vector2) -> void:
	status = _c.enlsvg_crowd_go_to(_crowd, unit, _frame._to_map * goal)


## Gets a unit within a straight [param distance] of a point, and keeps it there.
func approach(unit: int, target: Vector2, distance: float) -> void:
	var point: Vector2 = _frame._to_map * target
	status = _c.enlsvg_crowd_approach(_crowd, unit, point, distance / _frame._scale)


## As [method approach], for another unit, wherever that goes.
func follow(unit: int, target: int, distance: float) -> void:
	status = _c.enlsvg_crowd_follow(_crowd, unit, target, distance / _frame._scale)


## The unit stands, but makes way for others.
func stop(unit: int) -> void:
	status = _c.enlsvg_crowd_stop(_crowd, unit)


## The unit stands, and no other moves it.
func hold(unit: int) -> void:
	status = _c.enlsvg_crowd_hold(_crowd, unit)


## For a unit that waits at a link, that link's [code]name[/code] and [code]far_end[/code].
func get_link(unit: int) -> Dictionary:
	if _c.enlsvg_crowd_get_link(_crowd, unit):
		return {}
	return {name = _frame._link_name(_c.link), far_end = _frame._to_world * _c.far_end}


## Lets a unit that waits at a link come out at its far end.
func cross_link(unit: int) -> void:
	status = _c.enlsvg_crowd_cross_link(_crowd, unit)


## Scales how much each step may search. It is 1 at first.
func set_budget(budget: float) -> void:
	status = _c.enlsvg_crowd_set_budget(_crowd, budget)


## Moves all units by one step.
func step() -> void:
	status = _c.enlsvg_crowd_step(_crowd)


## Each unit's position, by its number.
func get_positions() -> PackedVector2Array:
	_read()
	return _frame._to_world * _c.positions


## Each unit's velocity in the last step.
func get_velocities() -> PackedVector2Array:
	_read()
	return Transform2D(_frame._to_world.x, _frame._to_world.y, Vector2.ZERO) * _c.velocities


## Each unit's [enum Enlsvg.UnitState].
func get_states() -> PackedByteArray:
	_read()
	return _c.states


## The units and their orders, as bytes for a saved game or a rollback.
func save_state() -> PackedByteArray:
	_c.enlsvg_crowd_save(_crowd, 0)
	status = _c.enlsvg_crowd_save(_crowd, _c.size_bytes)
	return _c.bytes


## Returns to what [method save_state] gave. False after an error.
func load_state(bytes: PackedByteArray) -> bool:
	status = _c.enlsvg_crowd_load(_crowd, bytes)
	return Enlsvg.check(status, "load a crowd")


func _read() -> void:
	_c.enlsvg_crowd_read(_crowd, 0, _c.enlsvg_crowd_size(_crowd))


func _scaled(options: Dictionary) -> Dictionary:
	var scaled: Dictionary = options.merged({flags = options.get("waits_at_links", false)})
	for length: String in ["radius", "speed", "acceleration"]:
		scaled[length] = options.get(length, 0.0) / _frame._scale
	return scaled

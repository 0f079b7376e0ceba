@tool
@icon("icon.svg")
class_name EnlsvgRegion2D
extends Node2D
## Bakes what a scene collides with, and finds exactly shortest paths there.
##
## Add one to a level and press [b]Bake[/b], or leave it to bake as the level starts. Its walls are
## the physics polygons of each [TileMapLayer] and the shapes of each [StaticBody2D] that is not an
## [AnimatableBody2D]. Then ask it, or give each character an [EnlsvgAgent2D]:
## [codeblock]
## var path: PackedVector2Array = $EnlsvgRegion2D.get_query().find_path(global_position, goal)
## [/codeblock]

## A bake has ended well, and [member map] is new.
signal bake_finished
## A bake has failed, and [member map] is as it was.
signal bake_failed(message: String)
## There is a new [member world], or a door, an obstacle or the ground has changed.
signal world_changed

# This script and its helpers name no node of the add-on as a type, not even this one: when types
# are used in a circle, Godot may read freed memory as it quits.
const Avoidance := preload("avoidance.gd")
const FloorDrawing := preload("floor_drawing.gd")
const SceneReader := preload("scene_reader.gd")
const _REGIONS := &"_enlsvg_regions"
const _PARTS := SceneReader.PARTS

@warning_ignore("unused_private_class_variable")
@export_tool_button("Bake", "Bake") var _bake_button: Callable:
	get:
		return _bake_in_editor

## The baked map, in this node's own frame. Without one, the region bakes when it is first asked.
@export var map: EnlsvgMap:
	set(value):
		if map:
			map.changed.disconnect(_drop_world)
		map = value
		if map:
			map.changed.connect(_drop_world)
		_drop_world()

## Draws the floor, the doors, the links, the obstacles and the agents' paths in play, as does
## [b]Debug > Visible Navigation[/b].
@export var debug_enabled: bool = false:
	set(value):
		debug_enabled = value
		queue_redraw()
		if is_inside_tree():
			get_tree().call_group(_PARTS, &"queue_redraw")

@export_group("Agent")
## Half the width of the agents' bodies. Paths keep so far from walls.
@export_range(0, 500, 0.01, "or_greater", "suffix:px") var agent_radius: float = 10.0
## The outline of their bodies.
@export var agent_shape: Enlsvg.AgentShape = Enlsvg.AgentShape.DISC
## The physics layers that block them.
@export_flags_2d_physics var collision_mask: int = 0xFFFFFFFF
## The [TileSet]'s custom data layer that holds what a pixel costs. A tile with 0 has no say, later
## layers lie on top, and other ground costs 1. With costs, paths are near the cheapest.
@export var cost_data: String = "cost"
## Further kinds of agent. The four settings above are the profile [code]default[/code].
@export var more_profiles: Array[EnlsvgProfile] = []

@export_group("Source")
## The node that is baked, with all below it. If this is empty, it is the region's parent.
@export var source_root: Node
## Layers whose every cell is wall, with or without a physics polygon.
@export var solid_layers: Array[TileMapLayer] = []
## All outside this is wall. Without a size, it holds the whole level with room to walk round it.
@export var bounds: Rect2

## The map as it now is, with its doors and obstacles. A new bake makes a new one. It is null
## outside the scene tree, and if the map cannot be baked.
var world: EnlsvgWorld:
	get = _get_world

var _world: EnlsvgWorld
var _avoidance := Avoidance.new()
var _has_tried: bool = false
var _bakes: int = 0


func _notification(what: int) -> void:
	match what:
		NOTIFICATION_ENTER_TREE:
			add_to_group(_REGIONS)
			set_notify_transform(true)
			set_physics_process_internal(not Engine.is_editor_hint())
			_get_world.call_deferred()
		NOTIFICATION_TRANSFORM_CHANGED:
			if _world:
				_world.transform = global_transform
		NOTIFICATION_INTERNAL_PHYSICS_PROCESS:
			_avoidance.step(get_physics_process_delta_time())


func _draw() -> void:
	if (Engine.is_editor_hint() or _is_debugged()) and map and world:
		var edges: PackedVector2Array = world.transform.affine_inverse() * world.get_outline()
		FloorDrawing.draw(self, edges, Color(0.3, 0.9, 1.0, 0.2))


func _get_configuration_warnings() -> PackedStringArray:
	if global_transform.is_conformal():
		return []
	return ["It is stretched or skewed, so its paths would not be the shortest."]


## The query of [method EnlsvgWorld.get_query], or null if there is no [member world].
## Ask again after a new bake.
func get_query(profile: String = "", teams: int = 1) -> EnlsvgQuery:
	return _world.get_query(profile, teams) if _get_world() else null


## The node that is baked.
func get_source_root() -> Node:
	if is_instance_valid(source_root):
		return source_root
	return self if get_parent() is Viewport or not get_parent() else get_parent()


## Bakes the scene as it now is. False after an error.
func bake() -> bool:
	_bakes += 1
	var scene: SceneReader = _read_scene()
	if not scene:
		return false
	var baked := EnlsvgMap.new()
	baked.bake(scene.sources, scene.bounds)
	return _finish(baked)


## As [method bake], but only the reading of the scene takes this thread's time. Until
## [signal bake_finished], the old map serves.
func bake_on_thread() -> void:
	_bakes += 1
	var scene: SceneReader = _read_scene()
	if scene:
		_bake_apart(scene, _bakes, _finish_if_last)


# Static, so that it outlives a region that is freed meanwhile.
static func _bake_apart(scene: SceneReader, number: int, then: Callable) -> void:
	var baked := EnlsvgMap.new()
	await EnlsvgMap._run_apart(baked.bake.bind(scene.sources, scene.bounds))
	if then.is_valid():
		then.call_deferred(baked, number)


func _finish_if_last(baked: EnlsvgMap, number: int) -> void:
	if number == _bakes:
		_finish(baked)


func _read_scene() -> SceneReader:
	_has_tried = true
	if not is_inside_tree():
		_fail("it is not in the scene tree")
		return null
	var profile := EnlsvgProfile.new()
	profile.radius = agent_radius
	profile.shape = agent_shape
	profile.collision_mask = collision_mask
	profile.cost_data = cost_data
	var profiles: Array[EnlsvgProfile] = [profile]
	profiles.append_array(more_profiles.filter(is_instance_valid))
	var scene := SceneReader.new(self, get_source_root())
	scene.read(profiles, solid_layers, bounds.abs())
	return scene


func _finish(baked: EnlsvgMap) -> bool:
	if baked.error_message:
		_fail(baked.error_message)
		return false
	for link: String in baked.get_info().links_left_out:
		push_warning("enlsvg leaves out the link %s: an end has no room for the agent" % link)
	map = baked
	bake_finished.emit()
	return true


func _fail(message: String) -> void:
	push_error("enlsvg cannot bake %s: %s" % [name, message])
	bake_failed.emit(message)


# A map with a file of its own is written there. Any other becomes part of the scene.
func _bake_in_editor() -> void:
	var old: EnlsvgMap = map
	if not bake():
		return
	if old and not old.is_built_in():
		old.data = map.data
		map = old
		if ResourceSaver.save(old) != OK:
			push_error("enlsvg cannot write " + old.resource_path)
	Engine.get_singleton(&"EditorInterface").call(&"mark_scene_as_unsaved")


func _get_world() -> EnlsvgWorld:
	if not is_inside_tree():
		return null
	if not map and not _has_tried and not Engine.is_editor_hint():
		bake()
	if map and not _world:
		_world = EnlsvgWorld.new(map)
		_world.transform = global_transform
		get_tree().call_group(_PARTS, &"_on_new_world", self)
		_world.changed.connect(_on_world_changed)
		_world.ground_changed.connect(queue_redraw)
		_on_world_changed()
	elif _world:
		_world.transform = global_transform
	return _world


func _drop_world() -> void:
	if _world:
		_world.changed.disconnect(_on_world_changed)
	_world = null
	queue_redraw()
	_get_world.call_deferred()


func _on_world_changed() -> void:
	world_changed.emit()


func _is_debugged() -> bool:
	return debug_enabled or get_tree().debug_navigation_hint

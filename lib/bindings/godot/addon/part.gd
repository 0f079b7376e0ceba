@tool
@icon("icon.svg")
class_name EnlsvgPart2D
extends Node2D
## What doors, links and obstacles have in common. Use one of those.

## The region that it belongs to. If this is empty, it is the nearest one in the scene tree.
@export var region: EnlsvgRegion2D

var _world: EnlsvgWorld
var _door: String


## The region of a node: that whose source root is its nearest ancestor, or else the first.
static func find_region(node: Node) -> EnlsvgRegion2D:
	if not node.is_inside_tree():
		return null
	var nearest: EnlsvgRegion2D
	var nearest_depth: int = -2
	for other: EnlsvgRegion2D in node.get_tree().get_nodes_in_group(EnlsvgRegion2D._REGIONS):
		var root: Node = other.get_source_root()
		var depth: int = root.get_path().get_name_count() if root.is_ancestor_of(node) else -1
		if depth > nearest_depth and other.get_world_2d() == node.get_viewport().find_world_2d():
			nearest = other
			nearest_depth = depth
	return nearest


func _notification(what: int) -> void:
	if what == NOTIFICATION_ENTER_TREE:
		add_to_group(EnlsvgRegion2D._PARTS)
		_refresh()
	elif what == NOTIFICATION_READY:
		_refresh()  # Its siblings' shapes are now there.
	elif what == NOTIFICATION_EXIT_TREE:
		_join(null)


func _get_configuration_warnings() -> PackedStringArray:
	return [] if get_region() or not owner else ["It does nothing without an EnlsvgRegion2D."]


## The region that it belongs to, or null.
func get_region() -> EnlsvgRegion2D:
	return region if is_instance_valid(region) else find_region(self)


func _refresh() -> void:
	queue_redraw()
	var own: EnlsvgRegion2D = get_region() if is_node_ready() else null
	# It asks for no bake, as the level may not be whole yet. A new world calls its parts itself.
	_join(own._world if own else null)


func _on_new_world(owning: EnlsvgRegion2D) -> void:
	if owning == get_region():
		_join(owning._world)


func _join(_new_world: EnlsvgWorld) -> void:
	pass


# Moves a handler from a signal of the old world to that of the new.
func _listen(world: EnlsvgWorld, title: StringName, handler: Callable) -> void:
	if _world and _world != world:
		_world.disconnect(title, handler)
	if world and _world != world:
		world.connect(title, handler)
	_world = world


# Sets a door of the world, and has `follow` called when something else does.
func _join_as_door(world: EnlsvgWorld, given: String, closed: bool, follow: Callable) -> void:
	_door = _name_or(given) if world else ""
	if world and (world.has_door(_door) or not Engine.is_editor_hint()):
		world.set_door_closed(_door, closed)
	_listen(world if world and world.has_door(_door) else null, &"door_toggled", follow)


# A name that is the same at each bake, and in play.
func _name_or(given: String) -> String:
	return given if given else String(get_region().get_source_root().get_path_to(self))


func _is_drawn() -> bool:
	return Engine.is_editor_hint() or (get_region() and get_region()._is_debugged())


func _add_to(_source: EnlsvgSource, _frame: Transform2D) -> void:
	pass

@tool
class_name EnlsvgDoor2D
extends EnlsvgBlocker2D
## A wall that can open. It is baked where it stands, so switching it is quick.
##
## It leaves its parent's collision as it is. For something that is placed or moved in play, use
## an [EnlsvgObstacle2D].

## It has opened or closed.
signal toggled(is_closed: bool)

## Whether it blocks.
@export var closed: bool = true:
	set(value):
		if value != closed:
			closed = value
			_refresh()
			toggled.emit(value)

## Its name for [method EnlsvgWorld.set_door_closed]. Doors and links of one name are one door.
## If this is empty, it is the node's path from the region's source root.
@export var door_name: String


func _join(world: EnlsvgWorld) -> void:
	_join_as_door(world, door_name, closed, _follow)


func _follow(door: String, is_closed: bool) -> void:
	if door == _door:
		closed = is_closed


func _add_to(source: EnlsvgSource, frame: Transform2D) -> void:
	for outline: PackedVector2Array in _outlines():
		source.add_wall(frame * outline, _name_or(door_name))


func _colour() -> Color:
	return Color.ORANGE if closed else Color.LIME_GREEN


# A door that stands open has its shapes disabled.
func _takes_disabled_shapes() -> bool:
	return true

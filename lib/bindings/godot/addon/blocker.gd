@tool
class_name EnlsvgBlocker2D
extends EnlsvgPart2D
## What doors and obstacles have in common. Use one of those.
##
## Without [member vertices] or a [member radius], its shape is that of its parent's collision
## shapes. A body that has such a child is not baked as a wall.

const Shapes := preload("shapes.gd")

## Its outline, which may be concave.
@export var vertices: PackedVector2Array:
	set(value):
		vertices = value
		_refresh()

## Makes it a disc, if there are no [member vertices].
@export_range(0, 500, 0.01, "or_greater", "suffix:px") var radius: float = 0.0:
	set(value):
		radius = value
		_refresh()


func _init() -> void:
	add_to_group(EnlsvgRegion2D.SceneReader.BLOCKERS)


func _draw() -> void:
	if _is_drawn():
		for outline: PackedVector2Array in _outlines():
			draw_polyline(outline + outline.slice(0, 1), _colour(), 2)


func _get_configuration_warnings() -> PackedStringArray:
	var warnings: PackedStringArray = super()
	if _outlines().is_empty():
		warnings.append("Give it vertices or a radius, or a parent with collision shapes.")
	return warnings


func _colour() -> Color:
	return Color.ORANGE_RED


func _outlines() -> Array[PackedVector2Array]:
	if vertices.size() > 1:
		return [vertices]
	if radius > 0:
		return [Shapes.of_capsule(radius, 0)]
	var outlines: Array[PackedVector2Array] = []
	if get_parent() is CollisionObject2D:
		for placed: Dictionary in Shapes.of_body(get_parent(), _takes_disabled_shapes()):
			for outline: PackedVector2Array in Shapes.of_shape(placed.shape):
				outlines.append(transform.affine_inverse() * placed.at * outline)
	return outlines


func _takes_disabled_shapes() -> bool:
	return false

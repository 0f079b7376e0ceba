@tool
extends Object
# Outlines of what Godot collides with. One of two points is a line.

# How far a polygon may stand off the curve that it holds, in pixels.
const CURVE_ERROR: float = 0.5


# A body's shapes, each with the transform that puts it in the body's frame.
static func of_body(body: CollisionObject2D, disabled_too: bool) -> Array[Dictionary]:
	var placed: Array[Dictionary] = []
	for id: int in body.get_shape_owners():
		if disabled_too or not body.is_shape_owner_disabled(id):
			var transform: Transform2D = body.shape_owner_get_transform(id)
			for index: int in body.shape_owner_get_shape_count(id):
				placed.append({shape = body.shape_owner_get_shape(id, index), at = transform})
	return placed


static func of_shape(shape: Shape2D) -> Array[PackedVector2Array]:
	if shape is RectangleShape2D:
		return [EnlsvgSource._corners(shape.get_rect())]
	if shape is CircleShape2D or shape is CapsuleShape2D:
		var half: Vector2 = shape.get_rect().size / 2
		return [of_capsule(half.x, half.y - half.x)]
	if shape is ConvexPolygonShape2D:
		return [(shape as ConvexPolygonShape2D).points]
	if shape is SegmentShape2D:
		return [PackedVector2Array([(shape as SegmentShape2D).a, (shape as SegmentShape2D).b])]
	var lines: Array[PackedVector2Array] = []
	if shape is ConcavePolygonShape2D:
		var ends: PackedVector2Array = (shape as ConcavePolygonShape2D).segments
		for index: int in range(0, ends.size() - 1, 2):
			lines.append(ends.slice(index, index + 2))
	return lines


# Just round two discs whose centres are `reach` above and below the origin.
static func of_capsule(radius: float, reach: float) -> PackedVector2Array:
	var sides: int = 4 * clampi(ceili(PI / 4 / acos(radius / (radius + CURVE_ERROR))), 2, 64)
	var outline := PackedVector2Array()
	for side: int in sides:
		var corner: Vector2 = Vector2.from_angle(TAU * (side + 0.5) / sides) / cos(PI / sides)
		outline.append(corner * radius + Vector2(0, signf(corner.y) * reach))
	return outline


# A whole cell, about its centre.
static func of_cell(tile_set: TileSet) -> PackedVector2Array:
	var size := Vector2(tile_set.tile_size)
	if tile_set.tile_shape == TileSet.TILE_SHAPE_ISOMETRIC:
		var diamond: PackedVector2Array = [Vector2.UP, Vector2.RIGHT, Vector2.DOWN, Vector2.LEFT]
		return Transform2D(0, size / 2, 0, Vector2.ZERO) * diamond
	if tile_set.tile_shape != TileSet.TILE_SHAPE_HEXAGON:
		return EnlsvgSource._corners(Rect2(-size / 2, size))
	var is_upright: bool = tile_set.tile_offset_axis == TileSet.TILE_OFFSET_AXIS_HORIZONTAL
	var hexagon := PackedVector2Array()
	for half: float in [0.5, -0.5]:
		for corner: Vector2 in [Vector2(-1, -0.5), Vector2(0, -1), Vector2(1, -0.5)]:
			hexagon.append((corner if is_upright else Vector2(corner.y, corner.x)) * size * half)
	return hexagon


# A tile's polygons on the physics layers of `mask`, about its centre.
static func of_tile(
	tile_set: TileSet, tile: TileData, alternative: int, mask: int
) -> Array[PackedVector2Array]:
	var turn := Transform2D.IDENTITY
	if alternative & TileSetAtlasSource.TRANSFORM_TRANSPOSE:
		turn = Transform2D(Vector2.DOWN, Vector2.RIGHT, Vector2.ZERO)
	if alternative & TileSetAtlasSource.TRANSFORM_FLIP_H:
		turn = Transform2D.FLIP_X * turn
	if alternative & TileSetAtlasSource.TRANSFORM_FLIP_V:
		turn = Transform2D.FLIP_Y * turn
	var polygons: Array[PackedVector2Array] = []
	for layer: int in tile_set.get_physics_layers_count():
		if tile_set.get_physics_layer_collision_layer(layer) & mask:
			for index: int in tile.get_collision_polygons_count(layer):
				polygons.append(turn * tile.get_collision_polygon_points(layer, index))
	return polygons.filter(func(polygon: PackedVector2Array) -> bool: return polygon.size() > 2)

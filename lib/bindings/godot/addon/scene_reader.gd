@tool
extends RefCounted
# Turns what a region's scene collides with into sources, in the region's own frame.

const Shapes := preload("shapes.gd")
const TileReader := preload("tile_reader.gd")
# The groups of each EnlsvgPart2D, and of each EnlsvgBlocker2D.
const PARTS := &"_enlsvg_parts"
const BLOCKERS := &"_enlsvg_blockers"

var sources: Array[EnlsvgSource] = []
var bounds: Rect2

var _region: Node2D
var _layers: Array[TileMapLayer] = []
var _bodies: Array[StaticBody2D] = []
var _parts: Array[Node2D] = []


func _init(region: Node2D, root: Node) -> void:
	_region = region
	_collect(root)


func read(profiles: Array[EnlsvgProfile], solid: Array[TileMapLayer], given_bounds: Rect2) -> void:
	for profile: EnlsvgProfile in profiles:
		var source := EnlsvgSource.new()
		source.profile = profile
		_choose_grid(source)
		for layer: TileMapLayer in _layers:
			TileReader.new(layer, _frame_of(layer), layer in solid).add_to(source)
		for body: StaticBody2D in _bodies:
			_add_body(body, source)
		for part: Node2D in _parts:
			part.call(&"_add_to", source, _frame_of(part))
		sources.append(source)
	bounds = given_bounds if given_bounds.has_area() else _find_bounds()


func _collect(node: Node) -> void:
	var layer := node as TileMapLayer
	if layer and layer.enabled and layer.tile_set:
		layer.update_internals()  # Makes the nodes of its scene tiles.
		_layers.append(layer)
	elif node is StaticBody2D and _stays(node as StaticBody2D):
		_bodies.append(node)
	elif node.is_in_group(PARTS) and node.call(&"get_region") == _region:
		_parts.append(node)
	for child: Node in node.get_children(true):
		# A viewport's nodes collide in a world of their own, unless it shares ours.
		var is_apart: bool = child is Viewport and child.get(&"world_2d") != _region.get_world_2d()
		if not is_apart and not child.is_queued_for_deletion():
			_collect(child)


static func _stays(body: StaticBody2D) -> bool:
	for child: Node in body.get_children():
		if child.is_in_group(BLOCKERS):
			return false
	return body is not AnimatableBody2D


func _frame_of(node: Node2D) -> Transform2D:
	return _region.global_transform.affine_inverse() * node.global_transform


# That of the first layer of square tiles, whose whole tiles are then quick to bake.
func _choose_grid(source: EnlsvgSource) -> void:
	for index: int in range(_layers.size() - 1, -1, -1):
		var tile_set: TileSet = _layers[index].tile_set
		var frame: Transform2D = _frame_of(_layers[index])
		var size: Vector2 = Vector2(tile_set.tile_size) * frame.get_scale().abs()
		var is_square: bool = tile_set.tile_shape == TileSet.TILE_SHAPE_SQUARE and size.x == size.y
		if is_square or index == _layers.size() - 1:
			source.cell_size = minf(size.x, size.y)
			source.origin = frame.origin


func _add_body(body: StaticBody2D, source: EnlsvgSource) -> void:
	if not body.collision_layer & source.profile.collision_mask:
		return
	for placed: Dictionary in Shapes.of_body(body, false):
		var frame: Transform2D = _frame_of(body) * placed.at
		var edge := placed.shape as WorldBoundaryShape2D
		if edge:
			var normal: Vector2 = edge.normal.normalized()
			var line := Transform2D(normal.orthogonal(), -normal, normal * edge.distance)
			source.add_half_plane(frame * line)
		for outline: PackedVector2Array in Shapes.of_shape(placed.shape):
			source.add_wall(frame * outline)


# Physics has no edge, so there is room to walk round everything, and all over the first screen.
func _find_bounds() -> Rect2:
	var boxes: Array[Rect2] = []
	var margin: float = 0.0
	for source: EnlsvgSource in sources:
		boxes.append(source.get_extent())
		margin = maxf(margin, 2 * source.cell_size + 3 * source.profile.radius)
	for layer: TileMapLayer in _layers:
		var used: Rect2i = layer.get_used_rect()
		var centres := Rect2(layer.map_to_local(used.position), Vector2.ZERO)
		for corner: Vector2 in EnlsvgSource._corners(used.grow_individual(0, 0, -1, -1)):
			centres = centres.expand(layer.map_to_local(corner))
		if used.has_area():
			boxes.append(_frame_of(layer) * centres.grow(layer.tile_set.tile_size.length() / 2))
	boxes = boxes.filter(func(box: Rect2) -> bool: return box.size != Vector2.ZERO)
	var screen := Rect2(Vector2.ZERO, Vector2(_setting("width"), _setting("height")))
	var all: Rect2 = boxes[0] if boxes else screen
	for box: Rect2 in boxes:
		all = all.merge(box)
	all = all.grow(margin)
	all = all.merge(screen) if all.intersects(screen) else all
	var cells: Rect2 = sources[0]._to_cells() * all
	return sources[0]._to_pixels() * Rect2(cells.position.floor(), cells.size.ceil() + Vector2.ONE)


static func _setting(side: String) -> float:
	return ProjectSettings.get_setting("display/window/size/viewport_" + side)

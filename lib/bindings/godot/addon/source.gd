@tool
class_name EnlsvgSource
extends RefCounted
## The walls, doors, links and costs that [method EnlsvgMap.bake] takes for one kind of agent.
##
## [EnlsvgRegion2D] fills one from a scene. Fill one yourself for a level that has no nodes.
## Points are in pixels.

## Who walks here.
var profile := EnlsvgProfile.new()
## The side of the grid's square cells. Points are rounded to 1/256 of it. Set it first.
var cell_size: float = 32.0
## The top left corner of cell (0, 0). Set it first.
var origin := Vector2.ZERO
## The cells that are wall.
var blocked_cells: Array[Vector2i] = []
## What a pixel costs in each cell where that is not 1.
var cell_costs: Dictionary[Vector2i, float] = {}

var _shapes: Array[Dictionary] = []
var _cost_areas: Array[Dictionary] = []
var _links: Array[Dictionary] = []
var _half_planes: Array[Transform2D] = []


## Adds a polygon that blocks, or a line if it has two points. With a [param door], it blocks only
## while the door of that name is closed.
func add_wall(polygon: PackedVector2Array, door: String = "") -> void:
	if polygon.is_empty():
		return
	var shape: Dictionary = {points = _to_cells() * polygon}
	if door:
		shape.door = door
	_shapes.append(shape)


## Adds a polygon that is free, even over [member blocked_cells]. Walls win over it. If there are no
## such cells, all that no floor covers is then wall.
func add_floor(polygon: PackedVector2Array) -> void:
	const FLOOR: int = 1
	_shapes.append({kind = FLOOR, points = _to_cells() * polygon})


## Blocks all that lies below the x axis of [param frame].
func add_half_plane(frame: Transform2D) -> void:
	_half_planes.append(_to_cells() * frame)


## Adds ground on which a pixel costs [param cost]. It lies on top of cells and earlier areas.
func add_cost_area(polygon: PackedVector2Array, cost: float) -> void:
	_cost_areas.append({points = _to_cells() * polygon, cost = cost})


## Joins two points, at a [param cost] in pixels. The door of that [param name] closes it.
func add_link(name: String, from: Vector2, to: Vector2, cost: float, one_way: bool = false) -> void:
	var link: Dictionary = {name = name, cost = cost / cell_size, one_way = one_way}
	_links.append(link.merged({from = _to_cells() * from, to = _to_cells() * to}))


## The box round all that was added, but for half planes.
func get_extent() -> Rect2:
	var corners := PackedVector2Array()
	for cells: Array in [blocked_cells, cell_costs.keys()]:
		for cell: Vector2 in cells:
			corners.append(cell)
			corners.append(cell + Vector2.ONE)
	for shape: Dictionary in _shapes + _cost_areas:
		corners += shape.points
	for link: Dictionary in _links:
		corners += PackedVector2Array([link.from, link.to])
	var box := Rect2() if corners.is_empty() else Rect2(corners[0], Vector2.ZERO)
	for corner: Vector2 in corners:
		box = box.expand(corner)
	return _to_pixels() * box


func _to_pixels() -> Transform2D:
	return Transform2D(Vector2(cell_size, 0), Vector2(0, cell_size), origin)


func _to_cells() -> Transform2D:
	return _to_pixels().affine_inverse()


# As the baker takes an agent.
func _describe(bounds: Rect2) -> Dictionary:
	var inside := Rect2((bounds.position - origin) / cell_size, bounds.size / cell_size)
	var box := Rect2i(inside.position.floor(), inside.end.ceil() - inside.position.floor())
	var source: Dictionary = {
		min_x = box.position.x,
		min_y = box.position.y,
		width = box.size.x,
		height = box.size.y,
		frame = _to_pixels(),
		shapes = _shapes + _edge_walls(inside, box),
		cost_areas = _cost_areas,
		links = _links,
	}
	return {
		name = profile.name,
		source = [source.merged(_describe_cells(box))],
		agent_radius = profile.radius / cell_size,
		agent_shape = profile.shape,
		denied_links = profile.denied_links,
	}


func _describe_cells(box: Rect2i) -> Dictionary:
	var tiles := PackedByteArray()
	var costs := PackedFloat32Array()
	if blocked_cells or _shapes.is_empty():
		tiles.resize(box.get_area())
	if cell_costs:
		costs.resize(box.get_area())
		costs.fill(1.0)
	var first: int = box.position.y * box.size.x + box.position.x
	for cell: Vector2i in blocked_cells:
		if box.has_point(cell):
			tiles[cell.y * box.size.x + cell.x - first] = 1
	for cell: Vector2i in cell_costs:
		if box.has_point(cell):
			costs[cell.y * box.size.x + cell.x - first] = cell_costs[cell]
	return {tiles = tiles, tile_costs = costs}


# The half planes, and what whole cells add to the bounds.
func _edge_walls(inside: Rect2, box: Rect2) -> Array[Dictionary]:
	var walls: Array[Dictionary] = []
	for frame: Transform2D in _half_planes:
		var seen: Rect2 = frame.affine_inverse() * box.grow(1)
		if seen.end.y > 0:
			walls.append({points = frame * _corners(seen.grow_side(SIDE_TOP, seen.position.y))})
	if inside != box:
		walls.append({points = _corners(box.grow(1)) + _corners(inside), ring_sizes = [4, 4]})
	return walls


static func _corners(box: Rect2) -> PackedVector2Array:
	var across := Vector2(box.size.x, 0)
	return [box.position, box.position + across, box.end, box.end - across]

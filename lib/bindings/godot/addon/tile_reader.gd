@tool
extends RefCounted
# Adds the walls and costs of one TileMapLayer to a source.

const Shapes := preload("shapes.gd")


# What a kind of tile adds, about its centre.
class Kind:
	var walls: Array[PackedVector2Array]
	var is_whole: bool
	var cost: float


var _layer: TileMapLayer
var _source: EnlsvgSource
var _transform: Transform2D
var _is_solid: bool
var _outline: PackedVector2Array
var _kinds: Dictionary[Vector4i, Kind] = {}
var _scratch_set: TileSet


func _init(layer: TileMapLayer, transform: Transform2D, is_solid: bool) -> void:
	_layer = layer
	_transform = transform
	_is_solid = is_solid
	_outline = Shapes.of_cell(layer.tile_set)


func add_to(source: EnlsvgSource) -> void:
	_source = source
	var tile := Transform2D(0, _layer.tile_set.tile_size, 0, Vector2.ZERO)
	var grid: Transform2D = source._to_cells() * _transform * tile
	var shift := Vector2i(grid.origin.round())
	var is_square: bool = _layer.tile_set.tile_shape == TileSet.TILE_SHAPE_SQUARE
	var is_on_grid: bool = is_square and grid.is_equal_approx(Transform2D(0, shift))
	# Cells' costs lie under all areas, so they cannot follow one.
	var costs_fit: bool = is_on_grid and source._cost_areas.is_empty()
	var may_change: bool = _is_scripted()
	for cell: Vector2i in _layer.get_used_cells():
		var kind: Kind = _changed_kind(cell) if may_change else _kind(cell)
		if kind.is_whole and is_on_grid:
			source.blocked_cells.append(cell + shift)
		else:
			for wall: PackedVector2Array in kind.walls:
				source.add_wall(_transform.translated_local(_layer.map_to_local(cell)) * wall)
		if kind.cost and costs_fit:
			source.cell_costs[cell + shift] = kind.cost
		elif kind.cost:
			var at: Transform2D = _transform.translated_local(_layer.map_to_local(cell))
			source.add_cost_area(at * _outline, kind.cost)


func _kind(cell: Vector2i) -> Kind:
	var atlas: Vector2i = _layer.get_cell_atlas_coords(cell)
	var alternative: int = _layer.get_cell_alternative_tile(cell)
	var key := Vector4i(_layer.get_cell_source_id(cell), atlas.x, atlas.y, alternative)
	if key not in _kinds:
		_kinds[key] = _describe(_layer.get_cell_tile_data(cell), alternative)
	return _kinds[key]


func _describe(tile: TileData, alternative: int) -> Kind:
	var kind := Kind.new()
	var profile: EnlsvgProfile = _source.profile
	if _is_solid:
		kind.walls = [_outline]
	elif tile and _layer.collision_enabled:
		kind.walls = Shapes.of_tile(_layer.tile_set, tile, alternative, profile.collision_mask)
	if kind.walls.size() == 1 and kind.walls[0].size() == 4:
		var wall: PackedVector2Array = kind.walls[0]
		kind.is_whole = Array(_outline).all(wall.has) and wall[0] == -wall[2]
	if tile and tile.has_custom_data(profile.cost_data):
		kind.cost = type_convert(tile.get_custom_data(profile.cost_data), TYPE_FLOAT)
	return kind


# True if the layer's script changes tiles, and runs here.
func _is_scripted() -> bool:
	var script: Script = _layer.get_script()
	if not script or (Engine.is_editor_hint() and not script.is_tool()):
		return false
	var hooks: Array[StringName] = [&"_use_tile_data_runtime_update", &"_tile_data_runtime_update"]
	return hooks.all(_layer.has_method)


# Godot does not show the copy that a script has changed, so the script changes another here.
func _changed_kind(cell: Vector2i) -> Kind:
	var tile: TileData = _layer.get_cell_tile_data(cell)
	if not tile or not _layer._use_tile_data_runtime_update(cell):
		return _kind(cell)
	if not _scratch_set:
		_scratch_set = TileSet.new()
		_copy(_layer.tile_set, _scratch_set, "^(tile_s|tile_l|tile_o|[a-z_]*(layer|set)_\\d)")
	var atlas := TileSetAtlasSource.new()
	atlas.texture = PlaceholderTexture2D.new()
	atlas.texture_region_size = Vector2i.ONE
	var id: int = _scratch_set.add_source(atlas)
	atlas.create_tile(Vector2i.ZERO)
	var copy: TileData = atlas.get_tile_data(Vector2i.ZERO, 0)
	_copy(tile, copy, "^(physics_layer|custom_data)_\\d")
	_layer._tile_data_runtime_update(cell, copy)
	var kind: Kind = _describe(copy, _layer.get_cell_alternative_tile(cell))
	_scratch_set.remove_source(id)
	return kind


static func _copy(from: Object, to: Object, pattern: String) -> void:
	var wanted := RegEx.create_from_string(pattern)
	for property: Dictionary in from.get_property_list():
		if wanted.search(property.name):
			to.set(property.name, from.get(property.name))

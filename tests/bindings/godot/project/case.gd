extends Node2D
# A test's level, and what builds and checks one. Tiles are 32 pixels wide.

const TILES := {
	"#": [Vector2(-16, -16), Vector2(16, -16), Vector2(16, 16), Vector2(-16, 16)],
	"L": [Vector2(-16, -10), Vector2(6, 16), Vector2(-16, 16)],
	"~": [],
	".": [],
}
const ROOM := "#########/#.......#/#...#...#/#...#...#/#...#...#/#########"
const LEFT := Vector2(80, 144)
const RIGHT := Vector2(208, 144)
# From LEFT to RIGHT, round the wall of ROOM.
const AROUND := 2 * sqrt(48.0 * 48 + 80 * 80) + 32
const GAP := Rect2(128, 32, 32, 32)

var errors: Array[String]
var checks: int = 0


func check(claim: bool, what: Variant = "") -> void:
	checks += 1
	if not claim:
		push_error("check %d does not hold: %s" % [checks, what])


func same(got: Variant, wanted: Variant) -> void:
	check(got == wanted, "%s is not %s" % [got, wanted])


func near(got: Variant, wanted: Variant, slack: float = 0.01) -> void:
	var off: float = (got as Vector2).distance_to(wanted) if got is Vector2 else absf(got - wanted)
	check(off <= slack, "%s is not near %s" % [got, wanted])


# The errors so far are expected, and the first says this.
func reported(words: String) -> void:
	var first: String = errors[0] if errors else "nothing"
	errors.clear()
	check(words in first, "%s was reported, and not %s" % [first, words])


func ticks(count: int) -> void:
	for tick in count:
		await get_tree().physics_frame


func until(is_done: Callable, most_ticks: int = 1200) -> void:
	while most_ticks > 0 and not is_done.call():
		await get_tree().physics_frame
		most_ticks -= 1
	check(most_ticks > 0, "it took too long")


func add(node: Node, properties: Dictionary = {}, parent: Node = self) -> Node:
	for property: String in properties:
		assert(property in node)
		node.set(property, properties[property])
	parent.add_child(node)
	return node


static func tile_set() -> TileSet:
	var made := TileSet.new()
	made.tile_size = Vector2i(32, 32)
	made.add_physics_layer()
	made.add_custom_data_layer()
	made.set_custom_data_layer_name(0, "cost")
	made.set_custom_data_layer_type(0, TYPE_FLOAT)
	var atlas := TileSetAtlasSource.new()
	atlas.texture = ImageTexture.create_from_image(Image.create(64, 16, false, Image.FORMAT_L8))
	made.add_source(atlas)
	for index in TILES.size():
		atlas.create_tile(Vector2i(index, 0))
		var points: Array = TILES.values()[index]
		if points:
			atlas.get_tile_data(Vector2i(index, 0), 0).add_collision_polygon(0)
			atlas.get_tile_data(Vector2i(index, 0), 0).set_collision_polygon_points(0, 0, points)
	atlas.get_tile_data(Vector2i(2, 0), 0).set_custom_data("cost", 5.0)
	return made


static func paint(layer: TileMapLayer, rows: PackedStringArray) -> void:
	for y in rows.size():
		for x in rows[y].length():
			layer.set_cell(Vector2i(x, y), 0, Vector2i(TILES.keys().find(rows[y][x]), 0))


func tiles(rows: String = ROOM, properties: Dictionary = {}) -> TileMapLayer:
	var layer: TileMapLayer = add(TileMapLayer.new(), properties.merged({tile_set = tile_set()}))
	paint(layer, rows.split("/"))
	return layer


func region(properties: Dictionary = {}) -> EnlsvgRegion2D:
	return add(EnlsvgRegion2D.new(), properties.merged({agent_radius = 0}))


func room(properties: Dictionary = {}) -> EnlsvgRegion2D:
	tiles()
	return region(properties)


func body(shape: Shape2D, properties: Dictionary = {}, kind: Node = null) -> CollisionObject2D:
	var made: CollisionObject2D = add(kind if kind else StaticBody2D.new(), properties)
	add(CollisionShape2D.new(), {shape = shape}, made)
	return made


static func shaped(shape: Shape2D, properties: Dictionary) -> Shape2D:
	for property: String in properties:
		shape.set(property, properties[property])
	return shape


static func box(rect: Rect2) -> PackedVector2Array:
	return EnlsvgSource._corners(rect)

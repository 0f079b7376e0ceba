extends "case.gd"

const Physics := preload("physics.gd")


class Secret:
	extends TileMapLayer

	func _use_tile_data_runtime_update(cell: Vector2i) -> bool:
		return cell.x == 4

	func _tile_data_runtime_update(_cell: Vector2i, tile: TileData) -> void:
		if tile.get_custom_data("cost") == 0:
			tile.set_collision_polygons_count(0, 0)


func agrees_with_physics(properties: Dictionary = {}) -> void:
	for radius: float in [0, 7]:
		var made := region(properties.merged({agent_radius = radius}))
		var physics := Physics.new()
		await physics.judge(made, 3000)
		same(physics.faults.slice(0, 3), [])
		check(physics.free_points > 30 and physics.blocked_points > 30, physics.blocked_points)
		made.free()


func scatter(layer: TileMapLayer) -> void:
	for index in 150:
		var turn := randi_range(0, 7) * TileSetAtlasSource.TRANSFORM_FLIP_H
		var cell := Vector2i(randi_range(-10, 10), randi_range(-10, 10))
		layer.set_cell(cell, 0, Vector2i(randi_range(0, 1), 0), turn)


func test_flipped_tiles_on_shifted_and_turned_layers() -> void:
	scatter(tiles("", {position = Vector2(5, 9)}))
	scatter(tiles("", {position = Vector2(37, -55)}))
	scatter(tiles("", {position = Vector2(700, 300), rotation = 0.4, scale = Vector2(1.5, 1.5)}))
	await agrees_with_physics()


func test_isometric_and_hexagonal_tiles() -> void:
	for shape: TileSet.TileShape in [TileSet.TILE_SHAPE_ISOMETRIC, TileSet.TILE_SHAPE_HEXAGON]:
		var layer := tiles("", {position = Vector2(500 * shape - 400, 300)})
		layer.tile_set.tile_shape = shape
		layer.tile_set.tile_size = Vector2i(64, 32)
		scatter(layer)
	await agrees_with_physics()


func test_every_shape_of_a_body() -> void:
	var arrow: PackedVector2Array = [Vector2(0, 0), Vector2(90, 40), Vector2(0, 80), Vector2(30, 40)]
	var shapes: Array[Shape2D] = [
		shaped(RectangleShape2D.new(), {size = Vector2(120, 50)}),
		shaped(CircleShape2D.new(), {radius = 70}),
		shaped(CapsuleShape2D.new(), {radius = 25, height = 160}),
		shaped(ConvexPolygonShape2D.new(), {points = arrow.slice(0, 3)}),
		shaped(ConcavePolygonShape2D.new(), {segments = arrow}),
		shaped(SegmentShape2D.new(), {b = Vector2(150, 0)}),
	]
	for index in shapes.size():
		var made := body(shapes[index], {position = Vector2(100 + 170 * index, 150), rotation = index})
		add(CollisionPolygon2D.new(), {polygon = arrow, position = Vector2(0, 150)}, made)
	body(shaped(WorldBoundaryShape2D.new(), {normal = Vector2(0.6, -0.8), distance = -400}))
	await agrees_with_physics()


func test_what_does_not_collide_is_left_out() -> void:
	tiles()
	var wide := shaped(CircleShape2D.new(), {radius = 60})
	body(wide, {position = Vector2(400, 100), collision_layer = 2})
	body(wide, {position = Vector2(550, 100)}, Area2D.new())
	body(wide, {position = Vector2(700, 100)}, AnimatableBody2D.new())
	body(wide, {position = Vector2(850, 100)}).get_child(0).set(&"disabled", true)
	tiles(ROOM, {position = Vector2(0, 300), collision_enabled = false})
	tiles(ROOM, {position = Vector2(300, 300), enabled = false})
	tiles(ROOM, {position = Vector2(600, 300)}).tile_set.set_physics_layer_collision_layer(0, 4)
	await agrees_with_physics({collision_mask = 1})


func test_scene_tiles_and_tiles_that_a_script_changes() -> void:
	var rock := body(shaped(CircleShape2D.new(), {radius = 50}))
	rock.get_child(0).owner = rock
	var packed := PackedScene.new()
	packed.pack(rock)
	rock.free()
	var scenes := TileSetScenesCollectionSource.new()
	var layer: TileMapLayer = add(Secret.new(), {tile_set = tile_set()})
	paint(layer, ROOM.split("/"))
	var id := layer.tile_set.add_source(scenes)
	layer.set_cell(Vector2i(15, 5), id, Vector2i.ZERO, scenes.create_scene_tile(packed))
	await agrees_with_physics()
	var query := region().get_query()
	near(query.find_length(LEFT, RIGHT), 128)
	check(not query.is_free(Vector2(496, 176)))


func test_a_level_that_is_moved_turned_and_scaled() -> void:
	var made := room()
	var query := made.get_query()
	transform = Transform2D(0.7, Vector2(3, 3), 0, Vector2(-900, 40))
	await ticks(2)
	var path := query.find_path(transform * LEFT, transform * RIGHT)
	near(path[1], transform * Vector2(128, 64))
	near(query.get_path_length(), 3 * AROUND)
	made.free()
	await agrees_with_physics()


func test_solid_layers_and_bounds() -> void:
	var layer := tiles(".")
	layer.position = Vector2(64, 0)
	var layers: Array[TileMapLayer] = [layer]
	var made := region({solid_layers = layers, bounds = Rect2(0, 0, 150, 50)})
	near(made.map.get_info().free_area if made.world else 0.0, 150 * 50 - 32 * 32)
	near(made.get_query().find_length(Vector2(64, 0), Vector2(96, 0)), 96, 0.5)


func test_there_is_room_round_a_lone_wall() -> void:
	body(shaped(RectangleShape2D.new(), {size = Vector2(20, 400)}), {position = Vector2(-5000, 0)})
	check(region({agent_radius = 30}).get_query().is_reachable(Vector2(-5050, 0), Vector2(-4950, 0)))


func test_costs_come_from_custom_data() -> void:
	for turn: float in [0, 0.5]:
		var layer := tiles("#######/#.....#/#..~..#/#..~..#/#######", {rotation = turn})
		var made := region()
		var query := made.get_query()
		same(query.get_cost(layer.transform * Vector2(112, 80)), 5.0)
		var ends := layer.transform * PackedVector2Array([Vector2(80, 112), Vector2(144, 112)])
		near(query.get_walk_cost(ends), 32 + 5 * 32, 1)
		near(query.find_length(ends[0], ends[1]), 2 * Vector2(16, 48).length() + 32, 3)
		made.free()
		layer.free()


func test_profiles_have_their_own_size_and_walls() -> void:
	var profiles: Array[EnlsvgProfile] = [EnlsvgProfile.new(), EnlsvgProfile.new()]
	profiles[0].name = "tank"
	profiles[0].radius = 20
	profiles[1].name = "bird"
	profiles[1].collision_mask = 0
	var made := room({more_profiles = profiles})
	near(made.get_query().find_length(LEFT, RIGHT), AROUND)
	check(not made.get_query("tank").is_reachable(Vector2(80, 112), Vector2(208, 112)))
	near(made.get_query("bird").find_length(LEFT, RIGHT), 128)
	made.world.add_obstacle(box(Rect2(130, 100, 20, 80)))
	check(made.get_query("bird").find_length(LEFT, RIGHT) > 150)
	same(made.get_query("fish"), null)
	reported("no profile 'fish'")


func test_baking_again_and_on_a_thread() -> void:
	var layer := tiles()
	var made := region()
	var old := made.get_query()
	layer.erase_cell(Vector2i(4, 4))
	made.bake_on_thread()
	near(made.get_query().find_length(LEFT, RIGHT), AROUND)
	await made.bake_finished
	near(made.get_query().find_length(LEFT, RIGHT), 128)
	near(old.find_length(LEFT, RIGHT), AROUND)


func test_a_world_is_baked_with_its_changes() -> void:
	var big := EnlsvgProfile.new()
	big.name = "big"
	big.radius = 20
	var crate: EnlsvgObstacle2D = add(EnlsvgObstacle2D.new(), {radius = 4, position = Vector2(48, 48)})
	add(EnlsvgDoor2D.new(), {vertices = box(GAP), closed = true})
	var made := room({more_profiles = [big] as Array[EnlsvgProfile], position = Vector2(7, 9)})
	var old := made.world
	old.dig(box(Rect2(128, 128, 32, 32)))
	old.add_obstacle(box(Rect2(224, 32, 32, 32)))
	var baked := await old.bake_map()
	check(not old.get_query().is_free(crate.position))
	made.map = baked
	check(made.world != old)
	check(not made.get_query().is_free(crate.position) and not made.get_query().is_free(GAP.get_center()))
	same(ResourceSaver.save(made.map, "user://dug.enlsvg"), ERR_FILE_UNRECOGNIZED)
	same(ResourceSaver.save(made.map, "user://dug.res"), OK)
	crate.free()
	made.map = load("user://dug.res")
	for again in 2:
		var query := made.get_query("default")
		near(query.find_length(LEFT, RIGHT), 128)
		same([query.is_free(Vector2(48, 48)), query.is_free(Vector2(240, 48))], [true, false])
		same(made.get_query("big").find_length(Vector2(80, 100), Vector2(208, 100)), INF)
		near(made.map.get_info("big").agent_radius, 20, 0.2)
		made.map = await made.world.bake_map()
	check(made.world.fill(box(Rect2(128, 128, 32, 32))))
	same(made.get_query().find_length(LEFT, RIGHT), INF)


func test_a_failed_bake_keeps_the_map() -> void:
	var made := room()
	var old := made.get_query()
	made.bounds = Rect2(0, 0, 1e7, 1e7)
	check(not made.bake())
	reported("32768")
	same(made.get_query(), old)


func test_a_map_from_a_source_and_through_a_file() -> void:
	var source := EnlsvgSource.new()
	source.profile.radius = 0
	source.add_wall(box(Rect2(128, 64, 32, 96)))
	source.add_floor(box(Rect2(0, 0, 300, 150)))
	var map := EnlsvgMap.new()
	same(map.bake([source], Rect2(0, 0, 300, 200)), Enlsvg.Status.OK)
	same(ResourceSaver.save(map, "user://map.enlsvg"), OK)
	near(EnlsvgWorld.new(load("user://map.enlsvg")).get_query().find_length(LEFT, RIGHT), AROUND)
	map.data = map.data.slice(0, -9)
	check(not map.is_valid() and map.error_message != "")
	ResourceSaver.save(map, "user://cut.enlsvg")
	same(load("user://cut.enlsvg"), null)
	reported("cut.enlsvg: " + map.error_message)


# run.sh bakes them, so an export must have taken them along.
func test_files_from_a_pipeline() -> void:
	var query := EnlsvgWorld.new(load("res://compiled.enlsvg")).get_query()
	near(query.find_length(LEFT / 32, RIGHT / 32), AROUND / 32)
	var demo := add(preload("res://demo.tscn").instantiate())
	var made: EnlsvgRegion2D = demo.get_node("EnlsvgRegion2D")
	check(made.world != null)
	same(made.map.data, (load("res://demo.enlsvg") as EnlsvgMap).data)
	var edited: Node = (load("res://edited.tscn") as PackedScene).instantiate()
	same((edited.get_node("EnlsvgRegion2D") as EnlsvgRegion2D).map.data, made.map.data)
	edited.free()

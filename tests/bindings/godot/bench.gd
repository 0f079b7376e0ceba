extends SceneTree
# Paints a MovingAI map on a TileMapLayer, and has enlsvg and NavigationServer2D each find paths
# there for a point, between the same seeded pairs. Each batch counts with its fastest round.

const Case := preload("case.gd")
const PAIRS := 1000
const BATCH := 4
const ROUNDS := 5

var starts := PackedVector2Array()
var goals := PackedVector2Array()


func _initialize() -> void:
	await process_frame
	var rows := FileAccess.get_file_as_string(OS.get_cmdline_user_args()[0]).strip_edges().split("\n").slice(4)
	for y in rows.size():
		rows[y] = RegEx.create_from_string("[^.]").sub(rows[y].strip_edges(), "#", true)
	var level := Case.new()
	root.add_child(level)
	var layer := level.tiles("/".join(rows))
	var bounds := Rect2(Vector2.ZERO, layer.get_used_rect().size * 32)
	var started := Time.get_ticks_msec()
	var query := level.region({bounds = bounds}).get_query()
	print("enlsvg read and baked the scene in %d ms" % (Time.get_ticks_msec() - started))
	choose_pairs(query, bounds)
	var map := await navigation_map(layer, bounds)

	var ours := microseconds(
		func(first: int) -> void:
			for pair in range(first, first + BATCH):
				query.find_path(starts[pair], goals[pair])
	)
	var theirs := microseconds(
		func(first: int) -> void:
			for pair in range(first, first + BATCH):
				NavigationServer2D.map_get_path(map, starts[pair], goals[pair], true)
	)
	print("a path: enlsvg %.2f us, NavigationServer2D %.0f us, %.0f times as long" % [ours, theirs, theirs / ours])
	compare_lengths(query, map)
	quit()


func microseconds(find_batch: Callable) -> float:
	var least: Dictionary[int, int] = {}
	for turn in ROUNDS:
		for first in range(0, PAIRS, BATCH):
			var started := Time.get_ticks_usec()
			find_batch.call(first)
			var taken := Time.get_ticks_usec() - started
			least[first] = mini(least.get(first, taken), taken)
	return least.values().reduce(func(sum: float, one: int) -> float: return sum + one) / PAIRS


func choose_pairs(query: EnlsvgQuery, bounds: Rect2) -> void:
	seed(1)
	while starts.size() < PAIRS:
		var start := bounds.size * Vector2(randf(), randf())
		var goal := bounds.size * Vector2(randf(), randf())
		if query.is_free(start) and query.is_free(goal) and query.is_reachable(start, goal):
			starts.append(start)
			goals.append(goal)


# Godot's own bake merges the floor into large convex polygons, which is its best case.
func navigation_map(layer: TileMapLayer, bounds: Rect2) -> RID:
	var polygon := NavigationPolygon.new()
	polygon.agent_radius = 0
	var geometry := NavigationMeshSourceGeometryData2D.new()
	geometry.add_traversable_outline(Case.box(bounds))
	var started := Time.get_ticks_msec()
	for cell in layer.get_used_cells_by_id(0, Vector2i.ZERO):
		geometry.add_obstruction_outline(Case.box(Rect2(cell * 32, Vector2(32, 32)).grow(0.25)))
	NavigationServer2D.bake_from_source_geometry_data(polygon, geometry)
	print("Godot baked %d polygons in %d ms" % [polygon.get_polygon_count(), Time.get_ticks_msec() - started])
	var region := NavigationRegion2D.new()
	region.navigation_polygon = polygon
	root.add_child(region)
	var map := region.get_navigation_map()
	while NavigationServer2D.map_get_path(map, starts[0], goals[0], true).is_empty():
		await physics_frame
	return map


func compare_lengths(query: EnlsvgQuery, map: RID) -> void:
	var ratios: Array[float] = []
	for pair in PAIRS:
		var path := NavigationServer2D.map_get_path(map, starts[pair], goals[pair], true)
		if path and path[-1].distance_to(goals[pair]) < 1:
			var length := 0.0
			for index in range(1, path.size()):
				length += path[index - 1].distance_to(path[index])
			ratios.append(100 * length / query.find_length(starts[pair], goals[pair]) - 100)
	var mean: float = ratios.reduce(func(sum: float, one: float) -> float: return sum + one) / ratios.size()
	print("%d of its %d paths arrive, %.1f%% too long on average and %.0f%% at worst" % [ratios.size(), PAIRS, mean, ratios.max()])

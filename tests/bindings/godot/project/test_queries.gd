extends "case.gd"

const WALL := Vector2(144, 112)


func test_paths_and_lengths() -> void:
	var query := room().get_query()
	var path: PackedVector2Array = [LEFT, Vector2(128, 64), Vector2(160, 64), RIGHT]
	same(query.find_path(LEFT, RIGHT), path)
	near(query.get_path_length(), AROUND)
	same(query.find_path(LEFT, WALL), PackedVector2Array())
	same([query.status, query.get_path_length()], [Enlsvg.Status.GOAL_BLOCKED, INF])
	same(query.find_length(LEFT, Vector2.INF), INF)
	same(Enlsvg.explain(query.status).is_empty(), false)
	same(query.find_closest_path(LEFT, Vector2(132, 112))[-1], Vector2(128, 112))
	same(query.status, Enlsvg.Status.PARTIAL)
	var goals: PackedVector2Array = [RIGHT, WALL, LEFT + Vector2(0, -50)]
	same(query.find_lengths(LEFT, goals).slice(1), PackedFloat64Array([INF, 50]))
	same([query.find_nearest_goal(LEFT, goals), query.find_nearest_goal(LEFT, [])], [2, -1])
	near(query.advance(path, AROUND / 2), Vector2(144, 64), 0.2)


func test_points_and_lines() -> void:
	var query := room().get_query()
	same([query.is_free(LEFT), query.is_free(WALL)], [true, false])
	check(not query.has_line_of_sight(LEFT, RIGHT) and query.has_line_of_sight(LEFT, Vector2(40, 40)))
	near(query.cast_ray(LEFT, RIGHT).position, Vector2(128, 144), 0.3)
	same(query.cast_ray(LEFT, RIGHT).normal, Vector2.LEFT)
	same(query.get_closest_point(Vector2(150, 112)), Vector2(160, 112))
	same(query.get_closest_point(WALL, 3), Vector2.INF)
	near(query.get_wall_distance(LEFT), 16)
	near(query.move(LEFT, Vector2(100, -20)), Vector2(128, 124), 0.6)
	var point := query.get_random_point(LEFT, 40)
	check(query.find_length(LEFT, point) <= 40 and query.get_random_point(LEFT, 40) != point)
	check(query.is_free(query.get_random_point(LEFT)))
	var cells := query.find_range(LEFT, 33)
	same([cells.size(), cells[Vector2i(2, 3)]], [4, 32.0])


func test_to_within_range() -> void:
	var query := room().get_query()
	var target := Rect2(RIGHT, Vector2.ZERO)
	near(query.find_path_within(LEFT, target, 100)[-1], Vector2(108, 144), 0.3)
	var end := query.find_path_within(LEFT, target, 100, query)[-1]
	check(query.has_line_of_sight(end, RIGHT) and end.distance_to(RIGHT) <= 100)


func test_a_body_against_a_wall_has_a_path() -> void:
	var query := room({agent_radius = 10}).get_query()
	check(query.find_path(Vector2(126, 144), RIGHT).size() > 2)


func test_obstacles_of_any_shape_and_number() -> void:
	var world := room().world
	var query := world.get_query()
	var id := world.add_obstacle([Vector2(130, 20), Vector2(150, 40), Vector2(130, 70), Vector2(170, 40)])
	same(world.get_obstacles().keys(), [id])
	same(world.get_obstacles()[id].size(), 4)
	for index in 200:
		world.add_obstacle(box(Rect2(300 + 4 * index, 300, 3, 3)))
	check(not query.is_reachable(LEFT, RIGHT) and not world.create_query().is_reachable(LEFT, RIGHT))
	check(world.remove_obstacle(id) and not world.remove_obstacle(id))
	near(query.find_length(LEFT, RIGHT), AROUND)
	same(world.add_obstacle([Vector2(0, 0), Vector2(9, 9), Vector2(9, 0), Vector2(0, 9)]), 0)
	reported("cannot add an obstacle")


func test_gates_keep_out_their_teams() -> void:
	var world := room().world
	world.add_obstacle(box(GAP), 2)
	check(world.get_query("", 1).is_reachable(LEFT, RIGHT))
	check(not world.get_query("", 2).is_reachable(LEFT, RIGHT))


func test_digging_and_saving() -> void:
	add(EnlsvgDoor2D.new(), {vertices = box(GAP), door_name = "gap", closed = false})
	var made := room({agent_radius = 4})
	var world := made.world
	var query := world.get_query()
	var first := world.save_state()
	check(world.dig(box(Rect2(128, 128, 32, 32))))
	near(query.find_length(LEFT, RIGHT), 128)
	world.set_door_closed("gap", true)
	var id := world.add_obstacle(box(Rect2(140, 120, 8, 50)))
	var second := world.save_state()
	check(world.load_state(first) and query.find_length(LEFT, RIGHT) > AROUND)
	check(query.is_reachable(LEFT, RIGHT))
	var other := EnlsvgWorld.new(made.map)
	check(other.load_state(second) and not other.get_query().is_reachable(LEFT, RIGHT))
	check(other.is_door_closed("gap") and other.remove_obstacle(id))
	near(other.get_query().find_length(LEFT, RIGHT), 128)
	check(other.fill(box(Rect2(128, 128, 32, 32))) and not other.get_query().is_reachable(LEFT, RIGHT))
	check(not region({agent_radius = 5}).world.load_state(second))
	reported("another map")
	check(not world.load_state(var_to_bytes("text")))
	reported("cannot load")


func test_fields_follow_the_world() -> void:
	var world := room().world
	var field := EnlsvgField.new(world.get_query())
	same(field.get_goal(LEFT), -1)
	field.set_goals([Vector2(240, 150), RIGHT])
	near(field.get_distance(LEFT), AROUND)
	same([field.get_goal(LEFT), field.get_waypoint(LEFT)], [1, Vector2(128, 64)])
	same(field.find_path(LEFT), world.get_query().find_path(LEFT, RIGHT))
	world.dig(box(Rect2(128, 128, 32, 32)))
	near(field.get_distance(LEFT), 128)
	field.set_goals([Vector2(240, 150), RIGHT], [100])
	same(field.get_goal(LEFT), 0)
	field.set_threats([RIGHT])
	check(field.find_refuge(LEFT, 40).x < LEFT.x)
	field.set_budget(0)
	field.set_goals([Vector2(240, 40)])
	same([field.get_distance(LEFT), world.get_query().status], [INF, Enlsvg.Status.PENDING])
	field.set_budget(-1)
	field.grow()
	field.set_budget(0)
	check(field.get_distance(LEFT) < INF)


func test_a_crowd_without_nodes() -> void:
	var crowd := EnlsvgCrowd.new([room({agent_radius = 4}).get_query()], 2)
	var leader := crowd.add(LEFT, {speed = 120})
	var follower := crowd.add(LEFT + Vector2(-20, 0), {speed = 120})
	same([crowd.add(RIGHT), crowd.status], [-1, Enlsvg.Status.FULL])
	crowd.go_to(leader, RIGHT)
	crowd.follow(follower, leader, 20)
	var saved := crowd.save_state()
	var ends: Array[PackedVector2Array] = []
	for run in 2:
		check(crowd.load_state(saved))
		for step in 300:
			crowd.step()
			if step == 30:
				near(crowd.get_velocities()[leader].length(), 120, 1)
		ends.append(crowd.get_positions())
	same(ends[0], ends[1])
	near(ends[0][leader], RIGHT, 4)
	near(ends[0][follower], RIGHT, 24)
	same(crowd.get_states()[leader], Enlsvg.UnitState.ARRIVED)


func test_queries_on_threads() -> void:
	var world := room().world
	var threads: Array[Thread] = []
	for index in 3:
		var query := world.create_query()
		threads.append(Thread.new())
		threads[-1].start(
			func() -> bool:
				return range(2000).all(func(_n: int) -> bool: return query.find_path(LEFT, RIGHT).size() == 4)
		)
	for thread in threads:
		check(thread.wait_to_finish())


func test_the_drawn_floor_has_the_free_area() -> void:
	tiles("#####/#.L.#/#...#/#####")
	body(CircleShape2D.new(), {position = Vector2(300, 200)})
	var made := region({agent_radius = 3})
	var corners := EnlsvgRegion2D.FloorDrawing.triangles(made.world.get_outline())
	var area := 0.0
	for index in range(0, corners.size(), 3):
		area += absf((corners[index + 1] - corners[index]).cross(corners[index + 2] - corners[index])) / 2
	near(area, made.map.get_info().free_area, 2)

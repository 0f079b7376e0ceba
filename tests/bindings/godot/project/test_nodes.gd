extends "case.gd"

const START := Vector2(80, 120)
const GOAL := Vector2(208, 120)

var heard: Array[String] = []
var steered: Dictionary[CharacterBody2D, EnlsvgAgent2D] = {}


func _physics_process(_delta: float) -> void:
	for hero in steered:
		if not steered[hero].is_navigation_finished():
			var next := steered[hero].get_next_path_position()
			hero.velocity = hero.global_position.direction_to(next) * 300
			hero.move_and_slide()


func walker(properties: Dictionary = {}, at: Vector2 = START) -> EnlsvgAgent2D:
	var settings := {position = at, motion_mode = CharacterBody2D.MOTION_MODE_FLOATING, collision_layer = 0}
	var hero: CharacterBody2D = body(CircleShape2D.new(), settings, CharacterBody2D.new())
	var agent: EnlsvgAgent2D = add(EnlsvgAgent2D.new(), properties, hero)
	for title: String in ["path_changed", "target_reached", "navigation_finished"]:
		agent.connect(title, func() -> void: heard.append(title))
	if not agent.avoidance_enabled:
		steered[hero] = agent
	return agent


func test_an_agent_leads_a_body_round_corners() -> void:
	var agent := walker({target_position = GOAL})
	room({agent_radius = 10, debug_enabled = true})
	check(agent.is_target_reachable())
	await until(agent.is_navigation_finished, 45)
	check(agent.is_target_reached() and agent.distance_to_target() <= 10)
	same(heard, ["path_changed", "target_reached", "navigation_finished"])


func test_an_agent_waits_for_a_door() -> void:
	for avoids: bool in [false, true]:
		room({agent_radius = 10})
		var leaf := body(shaped(RectangleShape2D.new(), {size = GAP.size}), {position = GAP.get_center()})
		var door: EnlsvgDoor2D = add(EnlsvgDoor2D.new(), {}, leaf)
		var agent := walker({target_position = GOAL, avoidance_enabled = avoids})
		check(not agent.is_target_reachable())
		await until(agent.is_navigation_finished)
		check(not agent.is_target_reached())
		leaf.collision_layer = 0
		door.closed = false
		await until(agent.is_target_reached)
		steered.clear()
		for child in get_children():
			child.free()


func test_an_obstacle_follows_its_node() -> void:
	var made := room()
	var crate := body(shaped(RectangleShape2D.new(), {size = GAP.size}), {position = GAP.get_center()})
	var obstacle: EnlsvgObstacle2D = add(EnlsvgObstacle2D.new(), {}, crate)
	check(not made.get_query().is_reachable(LEFT, RIGHT))
	check(made.bake() and not made.get_query().is_reachable(LEFT, RIGHT))
	obstacle.enabled = false
	check(made.get_query().is_reachable(LEFT, RIGHT))
	obstacle.enabled = true
	crate.position = Vector2(500, 100)
	await ticks(2)
	check(made.get_query().is_reachable(LEFT, RIGHT) and not made.get_query().is_free(crate.position))
	crate.free()
	same(made.world.get_obstacles(), {})


func test_links_are_taken_and_can_close() -> void:
	var ends := {start_position = Vector2(100, 140), end_position = Vector2(190, 140)}
	var portal := ends.merged({travel_cost = 0, bidirectional = false, link_name = "portal"})
	var link: EnlsvgLink2D = add(EnlsvgLink2D.new(), portal)
	var query := room({agent_radius = 10}).get_query()
	same(query.find_path(START, GOAL).size(), 4)
	same(query.get_path_links(), {1: "portal"})
	check(query.find_length(GOAL, START) > 150)
	for avoids: bool in [false, true]:
		var agent := walker({target_position = GOAL, avoidance_enabled = avoids})
		var taken: Array[String] = []
		agent.link_reached.connect(
			func(details: Dictionary) -> void:
				taken.append(details.name)
				if not avoids:
					agent.get_parent().set(&"position", details.link_exit_position)
		)
		await until(agent.is_target_reached, 60)
		same(taken, ["portal"])
	link.enabled = false
	check(query.find_length(START, GOAL) > 150)


func test_avoidance_keeps_agents_apart() -> void:
	var made := region({agent_radius = 10})
	var agents: Array[EnlsvgAgent2D] = []
	for index in 70:
		var out := Vector2.from_angle(TAU * index / 70) * 280
		var settings := {avoidance_enabled = true, target_position = Vector2(500, 320) - out}
		agents.append(walker(settings.merged({max_speed = 200}), Vector2(500, 320) + out))
		await ticks(int(index == 10))
	var hero: CharacterBody2D = agents[0].get_parent()
	agents[0].velocity_computed.connect(
		func(velocity: Vector2) -> void:
			hero.velocity = velocity
			hero.move_and_slide()
	)
	var least := INF
	for tick in 240:
		await ticks(1)
		if tick == 50:
			made.bake()
			agents[-1].get_parent().queue_free()
			agents.pop_back()
		for other: EnlsvgAgent2D in agents.slice(1):
			least = minf(least, hero.position.distance_to(other._position()))
	check(least > 16 and least < 25, least)
	await until(func() -> bool: return agents.all(func(one: EnlsvgAgent2D) -> bool: return one.is_target_reached()), 3000)
	same(heard.count("target_reached"), 69)


func test_each_level_has_its_own_region() -> void:
	var queries: Array[EnlsvgQuery] = []
	for index in 2:
		var level := add(Node2D.new(), {position = Vector2(2000 * index, 0)})
		var made: EnlsvgRegion2D = add(EnlsvgRegion2D.new(), {}, level)
		var agent: EnlsvgAgent2D = add(EnlsvgAgent2D.new(), {}, add(Node2D.new(), {}, level))
		same(agent.get_query(), made.get_query())
		queries.append(made.get_query())
	check(queries[0] != queries[1])


func test_the_demo_gets_everyone_there() -> void:
	add(preload("res://demo.tscn").instantiate())
	for agent: EnlsvgAgent2D in get_tree().get_nodes_in_group(&"agents"):
		await until(agent.is_target_reached, 2400)
	same(checks, 25)


func test_a_loaded_state_and_the_nodes_agree() -> void:
	var door: EnlsvgDoor2D = add(EnlsvgDoor2D.new(), {vertices = box(GAP), closed = false})
	var crate: EnlsvgObstacle2D = add(EnlsvgObstacle2D.new(), {radius = 8, position = LEFT})
	var world := room().world
	var saved := world.save_state()
	check(not world.get_query().is_free(LEFT))
	door.closed = true
	crate.position = RIGHT
	await ticks(2)
	check(world.load_state(saved) and not door.closed)
	same([world.get_query().is_free(LEFT), world.get_query().is_free(RIGHT)], [true, false])
	crate.free()
	near(world.get_query().find_length(LEFT, RIGHT), AROUND)


func test_a_level_is_baked_once_it_is_whole() -> void:
	var made := region()
	add(EnlsvgObstacle2D.new(), {radius = 8, position = Vector2(500, 300)})
	tiles()
	await ticks(1)
	near(made.get_query().find_length(LEFT, RIGHT), AROUND)


func test_a_link_into_a_wall_is_reported() -> void:
	add(EnlsvgLink2D.new(), {start_position = LEFT, end_position = Vector2(144, 112), name = "Stairs"})
	room().bake()
	reported("leaves out the link Stairs")


func test_a_group_sent_into_a_wall_finishes() -> void:
	room({agent_radius = 6})
	for index in 6:
		var settings := {avoidance_enabled = true, target_position = Vector2(-40, 100)}
		walker(settings, START + Vector2(0, 14 * index - 60))
	await until(func() -> bool: return heard.count("navigation_finished") == 6)
	await ticks(120)
	same([heard.count("navigation_finished"), heard.count("target_reached")], [6, 0])


func test_an_agent_that_is_put_back_walks_again() -> void:
	room({agent_radius = 10})
	for avoids: bool in [false, true]:
		var agent := walker({avoidance_enabled = avoids})
		for turn in 2:
			agent.get_parent().set(&"position", START)
			agent.target_position = GOAL
			await until(agent.is_target_reached)
			check(agent.distance_to_target() <= 10)

extends SceneTree
# Counts a scene's colliding cells, and judges its bake for a point and for a disc.

const Physics := preload("project/physics.gd")


func _initialize() -> void:
	await process_frame
	var scene: Node = (load(OS.get_cmdline_user_args()[0]) as PackedScene).instantiate()
	root.add_child(scene)
	for layer: TileMapLayer in scene.find_children("", "TileMapLayer"):
		var source := EnlsvgSource.new()
		var reader := EnlsvgRegion2D.SceneReader.TileReader.new(layer, Transform2D.IDENTITY, false)
		reader._source = source
		var cells := layer.get_used_cells()
		var walls := cells.filter(func(cell: Vector2i) -> bool: return not reader._kind(cell).walls.is_empty())
		print("  %s: %d of %d cells have physics" % [scene.get_path_to(layer), walls.size(), cells.size()])
	var faults: int = 0
	seed(1)
	for radius: float in [0, 6]:
		var region := EnlsvgRegion2D.new()
		region.agent_radius = radius
		scene.add_child(region)
		var physics := Physics.new()
		await physics.judge(region, 100000)
		var counts := [radius, physics.free_points, physics.blocked_points, physics.steps, physics.faults.size()]
		print("  radius %d: %d free and %d blocked points, %d steps of paths, %d faults" % counts)
		for fault: String in physics.faults.slice(0, 5):
			printerr(fault)
		faults += physics.faults.size()
		region.free()
	quit(1 if faults else 0)

extends SceneTree
# Bakes scenes without a window:
#
#     godot --headless --script addons/enlsvg/bake.gd -- SCENE[=MAP]...
#
# Each region of a scene is written to the file of its map. MAP names another file, for a scene
# with one region.


func _initialize() -> void:
	await process_frame
	var arguments: PackedStringArray = OS.get_cmdline_user_args()
	var faults: int = 0
	for argument: String in arguments:
		var scene: String = argument.get_slice("=", 0)
		var fault: String = _bake_scene(scene, argument.trim_prefix(scene).trim_prefix("="))
		if fault:
			printerr("%s: %s" % [scene, fault])
			faults += 1
	if arguments.is_empty():
		printerr("Name the scenes to bake, after --, each as SCENE or SCENE=MAP.")
	quit(1 if faults or arguments.is_empty() else 0)


func _bake_scene(path: String, output: String) -> String:
	var packed := load(path) as PackedScene if ResourceLoader.exists(path) else null
	if not packed:
		return "it is not a scene that loads"
	var scene: Node = packed.instantiate()
	root.add_child(scene)
	var regions: Array[Node] = get_nodes_in_group(EnlsvgRegion2D._REGIONS).filter(
		func(node: Node) -> bool: return node == scene or scene.is_ancestor_of(node)
	)
	var fault: String = "" if regions else "it has no EnlsvgRegion2D"
	if output and regions.size() > 1:
		fault = "it has %d regions, so give each one's map a file of its own" % regions.size()
	for region: EnlsvgRegion2D in regions:
		fault = fault if fault else _bake_region(region, output)
	scene.free()
	return fault


func _bake_region(region: EnlsvgRegion2D, output: String) -> String:
	if not output and (not region.map or region.map.is_built_in()):
		return "the map of %s has no file of its own; name one, as SCENE=MAP.enlsvg" % region.name
	var file: String = output if output else region.map.resource_path
	if not region.bake():
		return "%s cannot be baked" % region.name
	var error: Error = ResourceSaver.save(region.map, file)
	if error:
		return "cannot write %s: %s" % [file, error_string(error)]
	print("Baked %s: %d bytes" % [file, region.map.data.size()])
	return ""

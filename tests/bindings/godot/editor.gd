@tool
extends EditorPlugin
# Presses the region's Bake button in a copy of the demo, and reads what the editor then saves.


func _enter_tree() -> void:
	DirAccess.copy_absolute("res://demo.tscn", "res://edited.tscn")
	await get_tree().create_timer(1).timeout
	while EditorInterface.get_resource_filesystem().is_scanning():
		await get_tree().process_frame
	EditorInterface.open_scene_from_path("res://edited.tscn")
	await get_tree().process_frame
	var region: EnlsvgRegion2D = EditorInterface.get_edited_scene_root().get_node("EnlsvgRegion2D")
	var baked: PackedByteArray = FileAccess.get_file_as_bytes("res://demo.enlsvg")
	report(region.map == null, "the editor bakes nothing unasked")

	region._bake_button.call()
	EditorInterface.save_scene_as("res://edited.tscn", false)
	var saved: PackedScene = ResourceLoader.load("res://edited.tscn", "", ResourceLoader.CACHE_MODE_IGNORE)
	var scene: Node = saved.instantiate()
	var copy: EnlsvgRegion2D = scene.get_node("EnlsvgRegion2D")
	report(copy.map.data == baked, "the button bakes into the scene")
	scene.free()

	ResourceSaver.save(region.map, "res://edited.enlsvg")
	region.map = load("res://edited.enlsvg")
	region.agent_radius = 3
	region._bake_button.call()
	var written: PackedByteArray = FileAccess.get_file_as_bytes("res://edited.enlsvg")
	report(written != baked and written == region.map.data, "the button writes a map's own file")
	await get_tree().process_frame
	get_tree().quit()


func report(holds: bool, claim: String) -> void:
	if holds:
		print("ok ", claim)
	else:
		push_error("it is not so that " + claim)

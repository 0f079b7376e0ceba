@tool
@icon("icon.svg")
class_name EnlsvgMap
extends Resource
## A baked map, which never changes in play.
##
## It can be part of a scene, or a [code].enlsvg[/code] file such as [code]enlsvg-compile[/code]
## writes. An [EnlsvgWorld] finds paths on it.

const Handle := preload("handle.gd")
## The most cells along a side of a map.
const MAX_SIDE: int = 32768

## The bytes of the baked file. Worlds that were made before they are set keep the old ones.
@export_storage var data: PackedByteArray:
	set(value):
		data = value
		_names = []
		_files = []
		_opened = {}
		emit_changed()

## Why the last bake or opening failed.
var error_message: String

# A world bakes a file for each profile. These then stand in place of `data`.
@export_storage var _names: PackedStringArray
@export_storage var _files: Array[PackedByteArray]

var _opened: Dictionary[String, Handle] = {}


## Bakes one source for each kind of agent into [member data], or else sets [member error_message].
## All outside [param bounds] is wall. The sources must have the same grid, doors and links.
## [param options] are those of [code]enlsvg_bake.h[/code], such as [code]{jobs = 1}[/code].
func bake(sources: Array[EnlsvgSource], bounds: Rect2, options: Dictionary = {}) -> Enlsvg.Status:
	var c := EnlsvgNative.new()
	var agents: Array[Dictionary] = []
	for source: EnlsvgSource in sources:
		var cells: Vector2 = bounds.abs().size / source.cell_size
		if not (cells.x < MAX_SIDE and cells.y < MAX_SIDE):
			error_message = "the bounds %s are over %d cells a side" % [bounds, MAX_SIDE]
			return Enlsvg.Status.TOO_LARGE
		agents.append(source._describe(bounds.abs()))
	var status: Enlsvg.Status = c.enlsvg_bake_agents(agents, options.merged({diggable = true}))
	error_message = "" if status == Enlsvg.Status.OK else c.bake_result_message
	if status == Enlsvg.Status.OK:
		data = c.bake_result_bytes
	c.enlsvg_bake_free()
	return status


## Opens and verifies the map. If that fails, [member error_message] says why.
func is_valid() -> bool:
	return Array(get_profile_names()).all(_open)


## The names of the kinds of agent. A file that was baked without any has one, with an empty name.
func get_profile_names() -> PackedStringArray:
	var c := EnlsvgNative.new()
	var names: PackedStringArray = _names.duplicate()
	while c.enlsvg_get_agent(data, names.size()) == Enlsvg.Status.OK:
		names.append(c.agent_name)
	return names if names else PackedStringArray([""])


## Facts about the map of one kind of agent, by default the first: [code]bounds[/code],
## [code]cell_size[/code], [code]agent_radius[/code], [code]free_area[/code],
## [code]content_hash[/code], and the names of the [code]links_left_out[/code] for it.
## It is empty if the map is not valid.
func get_info(profile: String = "") -> Dictionary:
	var c := EnlsvgNative.new()
	var opened: Handle = _open(profile)
	if not opened:
		return {}
	c.enlsvg_get_info(opened.address)
	var frame: Transform2D = c.info_frame
	var cells := Rect2(c.info_min_x, c.info_min_y, c.info_width, c.info_height)
	var left_out := PackedStringArray()
	for link: int in c.info_links:
		c.enlsvg_get_link(opened.address, link)
		if c.link_info_left_out:
			left_out.append(c.enlsvg_door_name(opened.address, c.link_info_door))
	return {
		bounds = frame * cells,
		cell_size = frame.x.length(),
		agent_radius = c.info_agent_radius * frame.x.length(),
		free_area = c.info_free_area * absf(frame.determinant()),
		content_hash = c.info_content_hash,
		links_left_out = left_out,
	}


# Static, so that it outlives a caller that is freed meanwhile.
static func _run_apart(job: Callable) -> void:
	var task: int = WorkerThreadPool.add_task(job)
	while not WorkerThreadPool.is_task_completed(task):
		await (Engine.get_main_loop() as SceneTree).process_frame
	WorkerThreadPool.wait_for_task_completion(task)


func _bake_snapshots(names: PackedStringArray, snapshots: Array[Handle]) -> void:
	var c := EnlsvgNative.new()
	_names = names
	for snapshot: Handle in snapshots:
		if c.enlsvg_bake_snapshot(snapshot.address, {}) == Enlsvg.Status.OK:
			_files.append(c.bake_result_bytes)
		else:
			error_message = c.bake_result_message
		c.enlsvg_bake_free()


func _open(profile: String) -> Handle:
	if profile not in _opened:
		const OPEN_COPY: int = 256
		var c := EnlsvgNative.new()
		var file: PackedByteArray = data
		var name: Variant = profile
		if _names and (not profile or profile in _names):
			file = _files[maxi(_names.find(profile), 0)]
			name = null
		var status: Enlsvg.Status = c.enlsvg_new_agent_map(file, name if name else null, OPEN_COPY)
		if status != Enlsvg.Status.OK:
			error_message = c.open_fault_cause if c.open_fault_cause else Enlsvg.explain(status)
			return null
		_opened[profile] = Handle.new(c.map, c.enlsvg_free_map)
	return _opened[profile]

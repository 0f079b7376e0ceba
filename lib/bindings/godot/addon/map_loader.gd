@tool
class_name EnlsvgMapLoader
extends ResourceFormatLoader
## Makes each [code].enlsvg[/code] file an [EnlsvgMap], which an export then includes.


func _get_recognized_extensions() -> PackedStringArray:
	return ["enlsvg"]


func _handles_type(type: StringName) -> bool:
	return type == &"Resource"


func _get_resource_type(path: String) -> String:
	return "Resource" if path.get_extension().to_lower() == "enlsvg" else ""


func _get_resource_script_class(path: String) -> String:
	return "EnlsvgMap" if _get_resource_type(path) else ""


func _load(path: String, _original_path: String, _use_sub_threads: bool, _cache: int) -> Variant:
	var map := EnlsvgMap.new()
	map.data = FileAccess.get_file_as_bytes(path)
	if map.data.is_empty() and FileAccess.get_open_error() != OK:
		return FileAccess.get_open_error()
	if map.is_valid():
		return map
	push_error("%s: %s" % [path, map.error_message])
	return ERR_FILE_CORRUPT

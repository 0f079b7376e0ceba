@tool
class_name EnlsvgMapSaver
extends ResourceFormatSaver
## Saves an [EnlsvgMap] as a [code].enlsvg[/code] file.


func _recognize(resource: Resource) -> bool:
	return resource is EnlsvgMap and not (resource as EnlsvgMap)._names


func _get_recognized_extensions(resource: Resource) -> PackedStringArray:
	return ["enlsvg"] if _recognize(resource) else []


# Through a file beside it, so that a full disk leaves the old map whole.
func _save(resource: Resource, path: String, _flags: int) -> Error:
	var data: PackedByteArray = (resource as EnlsvgMap).data
	var temporary: String = path + ".tmp"
	var file := FileAccess.open(temporary, FileAccess.WRITE)
	if not file:
		return FileAccess.get_open_error()
	file.store_buffer(data)
	file.close()
	if FileAccess.get_file_as_bytes(temporary) == data:
		return DirAccess.rename_absolute(temporary, path)
	DirAccess.remove_absolute(temporary)
	return ERR_FILE_CANT_WRITE

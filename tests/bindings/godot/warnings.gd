extends SceneTree
# Turns the project's warnings into errors, in add-ons too, and asks for static types.

const GROUP := "debug/gdscript/warnings/"


func _initialize() -> void:
	for name: String in ["untyped_declaration", "unsafe_property_access", "unsafe_method_access"]:
		ProjectSettings.set_setting(GROUP + name, 1)
	for setting in ProjectSettings.get_property_list():
		var name: String = setting.name
		if name.begins_with(GROUP) and is_same(ProjectSettings.get_setting(name), 1):
			ProjectSettings.set_setting(name, 2)
	ProjectSettings.set_setting(GROUP + "exclude_addons", false)
	ProjectSettings.set_setting(GROUP + "directory_rules", {})
	quit(ProjectSettings.save())

extends Node
# Runs each test_ method of each test_*.gd, or those whose names hold the first user argument.
# A test fails if it reports an error that it did not expect.

const Case := preload("case.gd")


class Errors:
	extends Logger

	var messages: Array[String] = []

	func _log_error(
		_function: String,
		_file: String,
		_line: int,
		code: String,
		reason: String,
		_notify: bool,
		_type: int,
		_traces: Array[ScriptBacktrace]
	) -> void:
		messages.append(code + reason)


func _ready() -> void:
	var errors := Errors.new()
	OS.add_logger(errors)
	var only: String = "".join(OS.get_cmdline_user_args())
	var failed: int = 0
	for file in ResourceLoader.list_directory("res://tests"):
		if not file.begins_with("test_"):
			continue
		var script: GDScript = load("res://tests/" + file)
		failed += int(not script.can_instantiate())
		for method in script.get_script_method_list():
			var title: String = method.name
			if title.begins_with("test_") and (not only or only in title):
				var passed: bool = await run(script, title, errors)
				print("ok " if passed else "FAILED ", file, " ", title)
				failed += int(not passed)
	OS.remove_logger(errors)
	get_tree().quit(1 if failed else 0)


func run(script: GDScript, title: String, errors: Errors) -> bool:
	var case: Case = script.new()
	errors.messages = []
	case.errors = errors.messages
	seed(1)
	add_child(case)
	await case.call(title)
	var checks: int = case.checks
	case.queue_free()
	await get_tree().process_frame
	await get_tree().process_frame
	return errors.messages.is_empty() and checks > 0

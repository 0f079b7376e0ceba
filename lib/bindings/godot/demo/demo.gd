extends Node2D
## Click to send everyone, right-click to place or remove a crate, and press Space for the door.

const CRATE := preload("crate.tscn")
const FOLLOWER := preload("follower.tscn")

@onready var _door: EnlsvgDoor2D = $Door/EnlsvgDoor2D


func _ready() -> void:
	for index: int in 24:
		var follower: Node2D = FOLLOWER.instantiate()
		follower.position = Vector2(70, 400) + 22 * Vector2(index % 6, floori(index / 6.0))
		add_child(follower)
	send_all(Vector2(850, 130))


func _unhandled_input(event: InputEvent) -> void:
	var click := event as InputEventMouseButton
	if click and click.pressed and click.button_index == MOUSE_BUTTON_LEFT:
		send_all(get_global_mouse_position())
	elif click and click.pressed and click.button_index == MOUSE_BUTTON_RIGHT:
		toggle_crate(get_global_mouse_position())
	elif event.is_action_pressed(&"ui_select"):
		_door.closed = not _door.closed


func send_all(goal: Vector2) -> void:
	for agent: EnlsvgAgent2D in get_tree().get_nodes_in_group(&"agents"):
		agent.target_position = goal


func toggle_crate(at: Vector2) -> void:
	for crate: Node2D in get_tree().get_nodes_in_group(&"crates"):
		if crate.position.distance_to(at) < 24:
			crate.queue_free()
			return
	var crate: Node2D = CRATE.instantiate()
	crate.position = at
	add_child(crate)


func _on_door_toggled(is_closed: bool) -> void:
	($Door as Node2D).visible = is_closed
	($Door/CollisionShape2D as CollisionShape2D).disabled = not is_closed

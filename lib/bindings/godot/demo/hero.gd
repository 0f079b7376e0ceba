extends CharacterBody2D
## Steers by its agent, just as it would by a NavigationAgent2D.

const SPEED: float = 220.0

@onready var _agent: EnlsvgAgent2D = $EnlsvgAgent2D


func _physics_process(_delta: float) -> void:
	if not _agent.is_navigation_finished():
		velocity = global_position.direction_to(_agent.get_next_path_position()) * SPEED
		move_and_slide()


func _on_link_reached(details: Dictionary) -> void:
	global_position = details.link_exit_position

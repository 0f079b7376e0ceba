extends RefCounted
# Judges a region's map by Godot's own physics queries, at seeded points and along paths.

# Curves are polygons, and points are rounded to the grid.
const SLACK := 1.0

var faults: Array[String] = []
var free_points: int = 0
var blocked_points: int = 0
var steps: int = 0

var _space: PhysicsDirectSpaceState2D
var _ask := PhysicsShapeQueryParameters2D.new()
var _disc := CircleShape2D.new()


func judge(region: EnlsvgRegion2D, point_count: int) -> void:
	await region.get_tree().physics_frame
	await region.get_tree().physics_frame
	_space = region.get_world_2d().direct_space_state
	_ask.shape = _disc
	_ask.collision_mask = region.collision_mask
	var moving: Array[RID] = []
	for body: PhysicsBody2D in region.get_tree().root.find_children("", "PhysicsBody2D", true, false):
		if body is not StaticBody2D or body is AnimatableBody2D:
			moving.append(body.get_rid())
	_ask.exclude = moving
	var query := region.get_query()
	var radius := region.agent_radius * region.global_scale.x
	var area: Rect2 = region.map.get_info().bounds
	area = area.grow(-region.agent_radius - SLACK)
	for index in point_count:
		var point := region.global_transform * (area.position + area.size * Vector2(randf(), randf()))
		if not query.is_free(point):
			blocked_points += 1
			if not _touches(point, Vector2.ZERO, radius * 1.02 + SLACK):
				faults.append("%s is blocked, but nothing is there" % point)
			continue
		free_points += 1
		var is_hit := _touches(point, Vector2.ZERO, maxf(radius - SLACK, 0.01))
		if is_hit and (radius > 0 or query.get_wall_distance(point) > SLACK):
			faults.append("%s is free, but it collides" % point)
		if radius > SLACK and index % 20 == 0:
			_judge_path(query.find_path(point, query.get_random_point(point)), radius)


func _judge_path(path: PackedVector2Array, radius: float) -> void:
	for index in range(1, path.size()):
		steps += 1
		if _touches(path[index - 1], path[index] - path[index - 1], radius - SLACK):
			faults.append("the step from %s to %s collides" % [path[index - 1], path[index]])


func _touches(point: Vector2, motion: Vector2, radius: float) -> bool:
	_disc.radius = radius
	_ask.transform = Transform2D(0, point)
	_ask.motion = motion
	return not _space.intersect_shape(_ask, 1).is_empty()

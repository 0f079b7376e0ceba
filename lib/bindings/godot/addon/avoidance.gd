@tool
extends RefCounted
# The crowd of a region's agents. It is made anew when they outgrow it, or the world is another.

var _agents: Dictionary[Node, int] = {}  # Each one's unit, or -1.
var _queries: Array[EnlsvgQuery] = []
var _crowd: EnlsvgCrowd
var _room: int = 0
var _seconds: float = 0.0  # That are not yet stepped.


func add(agent: Node) -> void:
	_agents.get_or_add(agent, -1)


func remove(agent: Node) -> void:
	if _agents.get(agent, -1) >= 0:
		_crowd.remove(_agents[agent])
	_agents.erase(agent)


func step(delta: float) -> void:
	if _agents.is_empty() or delta <= 0:
		return
	var tick: float = 1.0 / Engine.physics_ticks_per_second
	if not _fits() and not _rebuild(tick):
		return
	for agent: Node in _agents:
		var kind: int = _queries.find(agent.call(&"get_query"))
		_agents[agent] = agent.call(&"_before_step", _crowd, _agents[agent], kind)
	_seconds += delta
	while _seconds > tick / 2:
		_crowd.step()
		_seconds -= tick
	var positions: PackedVector2Array = _crowd.get_positions()
	var states: PackedByteArray = _crowd.get_states()
	# A signal may remove any agent.
	for agent: Variant in _agents.keys():
		var unit: int = _agents.get(agent, -1) if is_instance_valid(agent) else -1
		if unit >= 0:
			(agent as Node).call(&"_after_step", _crowd, unit, positions[unit], states[unit], delta)


func _fits() -> bool:
	for agent: Node in _agents:
		var query: EnlsvgQuery = agent.call(&"get_query")
		if query and query not in _queries:
			return false
	return _agents.size() <= _room


func _rebuild(tick: float) -> bool:
	_queries = []
	for agent: Node in _agents:
		_agents[agent] = -1
		var query: EnlsvgQuery = agent.call(&"get_query")
		if query and query not in _queries:
			_queries.append(query)
	_room = maxi(64, 2 * _agents.size()) if _queries else 0
	_crowd = EnlsvgCrowd.new(_queries, _room, tick) if _queries else null
	return _crowd != null

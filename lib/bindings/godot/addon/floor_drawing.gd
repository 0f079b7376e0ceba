@tool
extends Object
# Draws a floor from its edges alone, cut into trapezoids between the heights of their ends.


static func draw(canvas: CanvasItem, edges: PackedVector2Array, colour: Color) -> void:
	if edges.is_empty():
		return
	var item: RID = canvas.get_canvas_item()
	RenderingServer.canvas_item_add_triangle_array(item, [], triangles(edges), [colour])
	canvas.draw_multiline(edges, Color(colour, 1))


static func triangles(edges: PackedVector2Array) -> PackedVector2Array:
	# By height, the edges that start there, each as its top and its bottom.
	var starting: Dictionary[float, Array] = {}
	for index: int in range(0, edges.size(), 2):
		var is_down: bool = edges[index].y < edges[index + 1].y
		var top: Vector2 = edges[index if is_down else index + 1]
		var bottom: Vector2 = edges[index + 1 if is_down else index]
		starting.get_or_add(bottom.y, [])
		if top.y < bottom.y:
			var there: Array = starting.get_or_add(top.y, [])
			there.append(Vector4(top.x, top.y, bottom.x, bottom.y))
	starting.sort()
	var heights: Array[float] = starting.keys()
	var corners := PackedVector2Array()
	var active: Array = []
	for index: int in heights.size() - 1:
		var top: float = heights[index]
		var bottom: float = heights[index + 1]
		active = active.filter(func(edge: Vector4) -> bool: return edge.w > top) + starting[top]
		var cuts := PackedVector3Array()
		for edge: Vector4 in active:
			var upper: float = remap(top, edge.y, edge.w, edge.x, edge.z)
			var lower: float = remap(bottom, edge.y, edge.w, edge.x, edge.z)
			cuts.append(Vector3(upper + lower, upper, lower))
		cuts.sort()
		for cut: int in range(0, cuts.size() - 1, 2):
			var first := Vector2(cuts[cut].y, top)
			var last := Vector2(cuts[cut + 1].z, bottom)
			corners.append_array([first, Vector2(cuts[cut + 1].y, top), last])
			corners.append_array([first, last, Vector2(cuts[cut].z, bottom)])
	return corners

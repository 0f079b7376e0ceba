@tool
class_name EnlsvgProfile
extends Resource
## A kind of agent, with its own size, walls, costs and links.
##
## See [member EnlsvgRegion2D.more_profiles].

## What [member EnlsvgAgent2D.profile] and [method EnlsvgWorld.get_query] call it.
@export var name: String = "default"
## Half the body's width. Paths keep so far from walls.
@export_range(0, 500, 0.01, "or_greater", "suffix:px") var radius: float = 10.0
## The body's outline.
@export var shape: Enlsvg.AgentShape = Enlsvg.AgentShape.DISC
## The physics layers that block it.
@export_flags_2d_physics var collision_mask: int = 0xFFFFFFFF
## The [TileSet]'s custom data layer that holds what it pays for a pixel. A tile with 0 has no say.
@export var cost_data: String = "cost"
## The names of the links that it never takes.
@export var denied_links: PackedStringArray

// Written from the C headers by "make rust-declarations".
#![allow(dead_code, non_camel_case_types)]

use crate::{Frame as enlsvg_frame, Point as enlsvg_point};
use crate::{GroundEdge as enlsvg_ground_edge, Refuge as enlsvg_refuge, Target as enlsvg_target};
use crate::{LinkStep as enlsvg_link_step, RangeTile as enlsvg_range_tile};
use std::os::raw::{c_char, c_void};

pub enum enlsvg_map {}
pub type enlsvg_status = i32;
pub const OK: i32 = 0;
pub const PARTIAL: i32 = 1;
pub const UNREACHABLE: i32 = 2;
pub const START_BLOCKED: i32 = 3;
pub const GOAL_BLOCKED: i32 = 4;
pub const OUTSIDE: i32 = 5;
pub const OBSTRUCTED: i32 = 6;
pub const NOT_FOUND: i32 = 7;
pub const STALE: i32 = 8;
pub const PENDING: i32 = 9;
pub const SHORT_BUFFER: i32 = 16;
pub const BAD_ARGUMENT: i32 = 17;
pub const NOT_SQUARE: i32 = 19;
pub const FULL: i32 = 20;
pub const BAD_SHAPE: i32 = 21;
pub const NOT_DIGGABLE: i32 = 24;
pub const MIXED_UNITS: i32 = 25;
pub const NOT_A_MAP: i32 = 32;
pub const TRUNCATED: i32 = 33;
pub const BAD_HASH: i32 = 34;
pub const CORRUPT: i32 = 35;
pub const NEWER_VERSION: i32 = 36;
pub const UNKNOWN_SECTION: i32 = 37;
pub const NEEDS_ZSTD: i32 = 38;
pub const BIG_ENDIAN: i32 = 39;
pub const IO_ERROR: i32 = 40;
pub const NOT_A_SET: i32 = 41;
pub const OTHER_MAP: i32 = 42;
pub const NOT_A_CROWD: i32 = 43;
pub const TOO_LARGE: i32 = 48;
pub const OUT_OF_MEMORY: i32 = 49;
pub const CANCELLED: i32 = 50;
#[repr(C)]
pub struct enlsvg_query {
    _unused: [u8; 0],
}
pub const UNITS_TILES: i32 = 0;
pub const UNITS_SOURCE: i32 = 1;
pub const UNITS_SOURCE_POINTS: i32 = 2;
pub const GAPS_CLOSED: i32 = 0;
pub const GAPS_OPEN: i32 = 1;
pub const AGENT_SQUARE: i32 = 0;
pub const AGENT_DISC: i32 = 1;
pub const INDEX_NONE: i32 = 0;
pub const INDEX_LABELS: i32 = 1;
pub const INDEX_LANDMARKS: i32 = 2;
#[repr(C)]
pub struct enlsvg_info {
    pub struct_bytes: u32,
    pub format_version: u32,
    pub content_hash: u64,
    pub min_x: i32,
    pub min_y: i32,
    pub width: u32,
    pub height: u32,
    pub diagonal_gaps: u32,
    pub index: u32,
    pub agent_radius: f64,
    pub frame: enlsvg_frame,
    pub blocked_tiles: u64,
    pub corners: u32,
    pub edges: u32,
    pub level_w_edges: u32,
    pub skip_vertices: u32,
    pub skip_edges: u32,
    pub triangles: u32,
    pub regions: u32,
    pub doors: u32,
    pub sections: u32,
    pub max_level: u32,
    pub mesh_only: u32,
    pub links: u32,
    pub free_area: f64,
    pub agent_shape: u32,
    pub has_shapes: u32,
    pub grid_step: f64,
    pub least_cost: f64,
    pub most_cost: f64,
}
#[repr(C)]
pub struct enlsvg_obstacles {
    _unused: [u8; 0],
}
pub type enlsvg_obstacle_id = u64;
#[repr(C)]
pub struct enlsvg_obstacles_room {
    pub struct_bytes: u32,
    pub most_obstacles: u32,
    pub most_points: u32,
    pub most_crossings: u32,
    pub mask_bits: u32,
    pub most_dug_corners: u32,
}
#[repr(C)]
pub struct enlsvg_snapshot {
    _unused: [u8; 0],
}
#[repr(C)]
pub struct enlsvg_agent {
    pub name: *const c_char,
    pub file: *const c_void,
    pub file_bytes: usize,
}
#[repr(C)]
pub struct enlsvg_door_rect {
    pub name: *const c_char,
    pub x: i32,
    pub y: i32,
    pub width: u32,
    pub height: u32,
}
pub const SHAPE_WALL: i32 = 0;
pub const SHAPE_FLOOR: i32 = 1;
pub const SHAPE_LINE: i32 = 2;
#[repr(C)]
pub struct enlsvg_shape {
    pub kind: u32,
    pub point_count: u32,
    pub points: *const enlsvg_point,
    pub ring_count: u32,
    pub reserved: u32,
    pub ring_sizes: *const u32,
    pub door: *const c_char,
}
#[repr(C)]
pub struct enlsvg_bake_link {
    pub from: enlsvg_point,
    pub to: enlsvg_point,
    pub cost: f64,
    pub one_way: u32,
    pub reserved: u32,
    pub name: *const c_char,
}
#[repr(C)]
pub struct enlsvg_cost_area {
    pub cost: f64,
    pub point_count: u32,
    pub ring_count: u32,
    pub points: *const enlsvg_point,
    pub ring_sizes: *const u32,
}
#[repr(C)]
pub struct enlsvg_bake_source {
    pub struct_bytes: u32,
    pub width: u32,
    pub height: u32,
    pub min_x: i32,
    pub min_y: i32,
    pub door_rect_count: u32,
    pub tiles: *const u8,
    pub door_rects: *const enlsvg_door_rect,
    pub frame: enlsvg_frame,
    pub shapes: *const enlsvg_shape,
    pub shape_count: u32,
    pub reserved: u32,
    pub links: *const enlsvg_bake_link,
    pub link_count: u32,
    pub reserved_2: u32,
    pub grid_step: f64,
    pub tile_costs: *const f32,
    pub cost_areas: *const enlsvg_cost_area,
    pub cost_area_count: u32,
    pub reserved_3: u32,
}
pub const BAKE_INDEX_AUTO: i32 = 0;
pub const BAKE_INDEX_OFF: i32 = 1;
pub const BAKE_INDEX_LANDMARKS: i32 = 2;
pub const BAKE_GRAPH_AUTO: i32 = 0;
pub const BAKE_GRAPH_ON: i32 = 1;
pub const BAKE_GRAPH_OFF: i32 = 2;
pub const COMPRESS_NONE: i32 = -1;
pub const COMPRESS_DEFAULT: i32 = 0;
#[repr(C)]
pub struct enlsvg_bake_options {
    pub struct_bytes: u32,
    pub diagonal_gaps: u32,
    pub agent_radius: f64,
    pub compression: i32,
    pub index: u32,
    pub index_budget_bytes: u64,
    pub max_memory_bytes: u64,
    pub jobs: u32,
    pub reserved: u32,
    pub progress: Option<
        unsafe extern "C" fn(context: *mut c_void, stage: *const c_char, fraction: f64) -> i32,
    >,
    pub allocate:
        Option<unsafe extern "C" fn(context: *mut c_void, size_bytes: usize) -> *mut c_void>,
    pub release: Option<unsafe extern "C" fn(context: *mut c_void, block: *mut c_void)>,
    pub context: *mut c_void,
    pub graph: u32,
    pub agent_shape: u32,
    pub diggable: u32,
    pub reserved_2: u32,
}
#[repr(C)]
pub struct enlsvg_bake_result {
    pub struct_bytes: u32,
    pub reserved: u32,
    pub bytes: *const c_void,
    pub size_bytes: usize,
    pub peak_memory_bytes: u64,
    pub message: [c_char; 256usize],
    pub graph_choice: [c_char; 128usize],
}
#[repr(C)]
pub struct enlsvg_bake_agent {
    pub name: *const c_char,
    pub source: *const enlsvg_bake_source,
    pub agent_radius: f64,
    pub agent_shape: u32,
    pub denied_link_count: u32,
    pub denied_links: *const *const c_char,
}
#[repr(C)]
pub struct enlsvg_crowd {
    _unused: [u8; 0],
}
pub const UNIT_WAITS_AT_LINKS: i32 = 1;
#[repr(C)]
pub struct enlsvg_unit_options {
    pub struct_bytes: u32,
    pub kind: u32,
    pub radius: f64,
    pub speed: f64,
    pub acceleration: f64,
    pub weight: f64,
    pub layers: u32,
    pub flags: u32,
}
pub type enlsvg_unit_state = u8;
pub const UNIT_ABSENT: i32 = 0;
pub const UNIT_ARRIVED: i32 = 1;
pub const UNIT_MOVING: i32 = 2;
pub const UNIT_WAITING: i32 = 3;
pub const UNIT_NO_WAY: i32 = 4;
pub const UNIT_HOLDING: i32 = 5;
pub const UNIT_AT_LINK: i32 = 6;
#[repr(C)]
pub struct enlsvg_progress {
    pub point: enlsvg_point,
    pub length: f64,
    pub next: u32,
    pub reserved: u32,
}
#[repr(C)]
pub struct enlsvg_field {
    _unused: [u8; 0],
}
#[repr(C)]
pub struct enlsvg_waypoint {
    pub point: enlsvg_point,
    pub beyond: enlsvg_point,
    pub length: f64,
    pub goal: u32,
    pub link: u32,
}
#[repr(C)]
pub struct enlsvg_link_info {
    pub struct_bytes: u32,
    pub door: u32,
    pub from: enlsvg_point,
    pub to: enlsvg_point,
    pub cost: f64,
    pub one_way: u32,
    pub left_out: u32,
}
#[repr(C)]
pub struct enlsvg_owned_map {
    pub map: *const enlsvg_map,
    pub file: *const c_void,
    pub file_bytes: usize,
    pub memory_bytes: usize,
}
pub const OPEN_COPY: i32 = 256;
#[repr(C)]
pub struct enlsvg_open_fault {
    pub cause: [c_char; 256usize],
}
#[repr(C)]
pub struct enlsvg_owned_obstacles {
    pub set: *mut enlsvg_obstacles,
    pub memory_bytes: usize,
}
#[repr(C)]
pub struct enlsvg_owned_snapshot {
    pub snapshot: *const enlsvg_snapshot,
    pub memory_bytes: usize,
}
#[repr(C)]
pub struct enlsvg_owned_query {
    pub query: *mut enlsvg_query,
    pub memory_bytes: usize,
}
#[repr(C)]
pub struct enlsvg_path {
    pub points: *mut enlsvg_point,
    pub point_count: usize,
    pub links: *mut enlsvg_link_step,
    pub link_count: usize,
    pub length: f64,
}
#[repr(C)]
pub struct enlsvg_range_list {
    pub tiles: *mut enlsvg_range_tile,
    pub tile_count: usize,
}
#[repr(C)]
pub struct enlsvg_owned_crowd {
    pub crowd: *mut enlsvg_crowd,
    pub memory_bytes: usize,
}
#[repr(C)]
pub struct enlsvg_owned_field {
    pub field: *mut enlsvg_field,
    pub memory_bytes: usize,
}
extern "C" {
    pub fn enlsvg_status_name(status: enlsvg_status) -> *const c_char;
    pub fn enlsvg_status_message(status: enlsvg_status) -> *const c_char;
    pub fn enlsvg_version() -> *const c_char;
    pub fn enlsvg_stored_bytes(map: *const enlsvg_map) -> usize;
    pub fn enlsvg_write_stored(
        map: *const enlsvg_map,
        copy: *mut c_void,
        copy_bytes: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_check_stored(
        copy: *const c_void,
        copy_bytes: usize,
        file: *const c_void,
        file_bytes: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_find_length(
        query: *mut enlsvg_query,
        start: enlsvg_point,
        goal: enlsvg_point,
        length: *mut f64,
    ) -> enlsvg_status;
    pub fn enlsvg_find_lengths(
        query: *mut enlsvg_query,
        start: enlsvg_point,
        goals: *const enlsvg_point,
        goal_count: usize,
        lengths: *mut f64,
        statuses: *mut enlsvg_status,
    ) -> enlsvg_status;
    pub fn enlsvg_find_nearest_goal(
        query: *mut enlsvg_query,
        start: enlsvg_point,
        goals: *const enlsvg_point,
        goal_count: usize,
        goal_index: *mut usize,
        length: *mut f64,
    ) -> enlsvg_status;
    pub fn enlsvg_line_of_sight(
        query: *mut enlsvg_query,
        start: enlsvg_point,
        goal: enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_cast_ray(
        query: *mut enlsvg_query,
        start: enlsvg_point,
        goal: enlsvg_point,
        hit: *mut enlsvg_point,
        normal: *mut enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_nearest_free_point(
        query: *mut enlsvg_query,
        point: enlsvg_point,
        max_distance: f64,
        nearest: *mut enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_same_region(
        query: *mut enlsvg_query,
        start: enlsvg_point,
        goal: enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_random_point(
        query: *mut enlsvg_query,
        start: enlsvg_point,
        seed: *mut u64,
        point: *mut enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_set_door(query: *mut enlsvg_query, door: u32, closed: i32) -> enlsvg_status;
    pub fn enlsvg_door_is_closed(query: *const enlsvg_query, door: u32) -> i32;
    pub fn enlsvg_find_door(
        map: *const enlsvg_map,
        name: *const c_char,
        door: *mut u32,
    ) -> enlsvg_status;
    pub fn enlsvg_door_name(map: *const enlsvg_map, door: u32) -> *const c_char;
    pub fn enlsvg_to_world(map: *const enlsvg_map, tile_point: enlsvg_point) -> enlsvg_point;
    pub fn enlsvg_to_tiles(map: *const enlsvg_map, world_point: enlsvg_point) -> enlsvg_point;
    pub fn enlsvg_set_units(query: *mut enlsvg_query, units: u32) -> enlsvg_status;
    pub fn enlsvg_get_info(map: *const enlsvg_map, info: *mut enlsvg_info) -> enlsvg_status;
    pub fn enlsvg_obstacles_room_needed(
        set: *const enlsvg_obstacles,
        room: *mut enlsvg_obstacles_room,
    ) -> enlsvg_status;
    pub fn enlsvg_set_obstacle_units(set: *mut enlsvg_obstacles, units: u32) -> enlsvg_status;
    pub fn enlsvg_add_rectangle(
        set: *mut enlsvg_obstacles,
        x: f64,
        y: f64,
        width: f64,
        height: f64,
        id: *mut enlsvg_obstacle_id,
    ) -> enlsvg_status;
    pub fn enlsvg_add_gate(
        set: *mut enlsvg_obstacles,
        points: *const enlsvg_point,
        count: usize,
        mask: u32,
        id: *mut enlsvg_obstacle_id,
    ) -> enlsvg_status;
    pub fn enlsvg_set_mask(query: *mut enlsvg_query, mask: u32) -> enlsvg_status;
    pub fn enlsvg_remove_obstacle(
        set: *mut enlsvg_obstacles,
        id: enlsvg_obstacle_id,
    ) -> enlsvg_status;
    pub fn enlsvg_clear_obstacles(set: *mut enlsvg_obstacles) -> enlsvg_status;
    pub fn enlsvg_obstacle_count(set: *const enlsvg_obstacles) -> u32;
    pub fn enlsvg_dig_polygon(
        set: *mut enlsvg_obstacles,
        points: *const enlsvg_point,
        count: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_fill_polygon(
        set: *mut enlsvg_obstacles,
        points: *const enlsvg_point,
        count: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_dig_rectangle(
        set: *mut enlsvg_obstacles,
        x: f64,
        y: f64,
        width: f64,
        height: f64,
    ) -> enlsvg_status;
    pub fn enlsvg_fill_rectangle(
        set: *mut enlsvg_obstacles,
        x: f64,
        y: f64,
        width: f64,
        height: f64,
    ) -> enlsvg_status;
    pub fn enlsvg_list_obstacles(
        set: *const enlsvg_obstacles,
        ids: *mut enlsvg_obstacle_id,
        capacity: usize,
        count: *mut usize,
    ) -> enlsvg_status;
    pub fn enlsvg_get_obstacle(
        set: *const enlsvg_obstacles,
        id: enlsvg_obstacle_id,
        points: *mut enlsvg_point,
        capacity: usize,
        count: *mut usize,
        mask: *mut u32,
    ) -> enlsvg_status;
    pub fn enlsvg_list_ground(
        set: *const enlsvg_obstacles,
        edges: *mut enlsvg_ground_edge,
        capacity: usize,
        count: *mut usize,
    ) -> enlsvg_status;
    pub fn enlsvg_save_obstacles(
        set: *const enlsvg_obstacles,
        bytes: *mut c_void,
        capacity: usize,
        size_bytes: *mut usize,
    ) -> enlsvg_status;
    pub fn enlsvg_load_obstacles(
        set: *mut enlsvg_obstacles,
        bytes: *const c_void,
        size_bytes: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_copy_obstacles(
        to: *mut enlsvg_obstacles,
        from: *const enlsvg_obstacles,
    ) -> enlsvg_status;
    pub fn enlsvg_get_agent(
        file: *const c_void,
        file_bytes: usize,
        number: u32,
        agent: *mut enlsvg_agent,
    ) -> enlsvg_status;
    pub fn enlsvg_add_to_all(
        sets: *const *mut enlsvg_obstacles,
        set_count: usize,
        points: *const enlsvg_point,
        count: usize,
        mask: u32,
        id: *mut enlsvg_obstacle_id,
    ) -> enlsvg_status;
    pub fn enlsvg_remove_from_all(
        sets: *const *mut enlsvg_obstacles,
        set_count: usize,
        id: enlsvg_obstacle_id,
    ) -> enlsvg_status;
    pub fn enlsvg_dig_in_all(
        sets: *const *mut enlsvg_obstacles,
        set_count: usize,
        points: *const enlsvg_point,
        count: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_fill_in_all(
        sets: *const *mut enlsvg_obstacles,
        set_count: usize,
        points: *const enlsvg_point,
        count: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_bake(
        source: *const enlsvg_bake_source,
        options: *const enlsvg_bake_options,
        result: *mut enlsvg_bake_result,
    ) -> enlsvg_status;
    pub fn enlsvg_bake_agents(
        agents: *const enlsvg_bake_agent,
        count: usize,
        options: *const enlsvg_bake_options,
        result: *mut enlsvg_bake_result,
    ) -> enlsvg_status;
    pub fn enlsvg_bake_snapshot(
        snapshot: *const enlsvg_snapshot,
        options: *const enlsvg_bake_options,
        result: *mut enlsvg_bake_result,
    ) -> enlsvg_status;
    pub fn enlsvg_bake_free(result: *mut enlsvg_bake_result);
    pub fn enlsvg_cost_at(
        query: *mut enlsvg_query,
        point: enlsvg_point,
        cost: *mut f64,
    ) -> enlsvg_status;
    pub fn enlsvg_path_cost(
        query: *mut enlsvg_query,
        points: *const enlsvg_point,
        count: usize,
        links: *const enlsvg_link_step,
        link_count: usize,
        cost: *mut f64,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_add(
        crowd: *mut enlsvg_crowd,
        point: enlsvg_point,
        options: *const enlsvg_unit_options,
        unit: *mut u32,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_remove(crowd: *mut enlsvg_crowd, unit: u32) -> enlsvg_status;
    pub fn enlsvg_crowd_get_options(
        crowd: *const enlsvg_crowd,
        unit: u32,
        options: *mut enlsvg_unit_options,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_set_options(
        crowd: *mut enlsvg_crowd,
        unit: u32,
        options: *const enlsvg_unit_options,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_place(
        crowd: *mut enlsvg_crowd,
        unit: u32,
        point: enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_go_to(
        crowd: *mut enlsvg_crowd,
        unit: u32,
        goal: enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_approach(
        crowd: *mut enlsvg_crowd,
        unit: u32,
        target: enlsvg_point,
        range: f64,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_follow(
        crowd: *mut enlsvg_crowd,
        unit: u32,
        target: u32,
        range: f64,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_stop(crowd: *mut enlsvg_crowd, unit: u32) -> enlsvg_status;
    pub fn enlsvg_crowd_hold(crowd: *mut enlsvg_crowd, unit: u32) -> enlsvg_status;
    pub fn enlsvg_crowd_step(crowd: *mut enlsvg_crowd) -> enlsvg_status;
    pub fn enlsvg_crowd_set_budget(crowd: *mut enlsvg_crowd, budget: f64) -> enlsvg_status;
    pub fn enlsvg_crowd_size(crowd: *const enlsvg_crowd) -> u32;
    pub fn enlsvg_crowd_read(
        crowd: *const enlsvg_crowd,
        first: u32,
        count: u32,
        positions: *mut enlsvg_point,
        velocities: *mut enlsvg_point,
        states: *mut enlsvg_unit_state,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_get_link(
        crowd: *const enlsvg_crowd,
        unit: u32,
        link: *mut u32,
        far_end: *mut enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_cross_link(crowd: *mut enlsvg_crowd, unit: u32) -> enlsvg_status;
    pub fn enlsvg_crowd_save(
        crowd: *const enlsvg_crowd,
        bytes: *mut c_void,
        capacity: usize,
        size_bytes: *mut usize,
    ) -> enlsvg_status;
    pub fn enlsvg_crowd_load(
        crowd: *mut enlsvg_crowd,
        bytes: *const c_void,
        size_bytes: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_set_snap_distance(query: *mut enlsvg_query, distance: f64) -> enlsvg_status;
    pub fn enlsvg_move(
        query: *mut enlsvg_query,
        start: enlsvg_point,
        step: enlsvg_point,
        end: *mut enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_advance(
        query: *mut enlsvg_query,
        points: *const enlsvg_point,
        count: usize,
        links: *const enlsvg_link_step,
        link_count: usize,
        distance: f64,
        progress: *mut enlsvg_progress,
    ) -> enlsvg_status;
    pub fn enlsvg_random_point_near(
        query: *mut enlsvg_query,
        start: enlsvg_point,
        radius: f64,
        seed: *mut u64,
        point: *mut enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_wall_distance(
        query: *mut enlsvg_query,
        point: enlsvg_point,
        max_distance: f64,
        distance: *mut f64,
        wall: *mut enlsvg_point,
    ) -> enlsvg_status;
    pub fn enlsvg_set_field_goals(
        query: *mut enlsvg_query,
        field: *mut enlsvg_field,
        goals: *const enlsvg_point,
        head_starts: *const f64,
        count: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_set_field_threats(
        query: *mut enlsvg_query,
        field: *mut enlsvg_field,
        threats: *const enlsvg_point,
        head_starts: *const f64,
        count: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_field_distance(
        query: *mut enlsvg_query,
        field: *mut enlsvg_field,
        start: enlsvg_point,
        goal: *mut u32,
        length: *mut f64,
    ) -> enlsvg_status;
    pub fn enlsvg_field_waypoint(
        query: *mut enlsvg_query,
        field: *mut enlsvg_field,
        start: enlsvg_point,
        waypoint: *mut enlsvg_waypoint,
    ) -> enlsvg_status;
    pub fn enlsvg_set_field_budget(field: *mut enlsvg_field, steps: u32) -> enlsvg_status;
    pub fn enlsvg_field_budget(field: *const enlsvg_field) -> u32;
    pub fn enlsvg_grow_field(
        query: *mut enlsvg_query,
        field: *mut enlsvg_field,
        distance: f64,
    ) -> enlsvg_status;
    pub fn enlsvg_get_link(
        map: *const enlsvg_map,
        link: u32,
        info: *mut enlsvg_link_info,
    ) -> enlsvg_status;
    pub fn enlsvg_new_agent_map(
        file: *const c_void,
        file_bytes: usize,
        agent: *const c_char,
        flags: u32,
        map: *mut *mut enlsvg_owned_map,
        fault: *mut enlsvg_open_fault,
    ) -> enlsvg_status;
    pub fn enlsvg_free_map(map: *mut enlsvg_owned_map);
    pub fn enlsvg_new_obstacles_for(
        map: *const enlsvg_map,
        room: *const enlsvg_obstacles_room,
        set: *mut *mut enlsvg_owned_obstacles,
    ) -> enlsvg_status;
    pub fn enlsvg_free_obstacles(set: *mut enlsvg_owned_obstacles);
    pub fn enlsvg_new_snapshot(
        set: *const enlsvg_obstacles,
        snapshot: *mut *mut enlsvg_owned_snapshot,
    ) -> enlsvg_status;
    pub fn enlsvg_free_snapshot(snapshot: *mut enlsvg_owned_snapshot);
    pub fn enlsvg_new_query(
        map: *const enlsvg_map,
        query: *mut *mut enlsvg_owned_query,
    ) -> enlsvg_status;
    pub fn enlsvg_free_query(query: *mut enlsvg_owned_query);
    pub fn enlsvg_owned_use_obstacles(
        query: *mut enlsvg_owned_query,
        set: *const enlsvg_obstacles,
    ) -> enlsvg_status;
    pub fn enlsvg_owned_set_doors(
        query: *mut enlsvg_owned_query,
        doors: *const u32,
        count: usize,
    ) -> enlsvg_status;
    pub fn enlsvg_owned_find_path(
        query: *mut enlsvg_owned_query,
        start: enlsvg_point,
        goal: enlsvg_point,
        path: *mut enlsvg_path,
    ) -> enlsvg_status;
    pub fn enlsvg_owned_find_closest_path(
        query: *mut enlsvg_owned_query,
        start: enlsvg_point,
        goal: enlsvg_point,
        path: *mut enlsvg_path,
    ) -> enlsvg_status;
    pub fn enlsvg_owned_find_path_within(
        query: *mut enlsvg_owned_query,
        start: enlsvg_point,
        target: *const enlsvg_target,
        sight: *const enlsvg_query,
        path: *mut enlsvg_path,
    ) -> enlsvg_status;
    pub fn enlsvg_owned_field_path(
        query: *mut enlsvg_owned_query,
        field: *mut enlsvg_field,
        start: enlsvg_point,
        path: *mut enlsvg_path,
    ) -> enlsvg_status;
    pub fn enlsvg_owned_find_range(
        query: *mut enlsvg_owned_query,
        start: enlsvg_point,
        distance: f64,
        list: *mut enlsvg_range_list,
    ) -> enlsvg_status;
    pub fn enlsvg_new_crowd(
        queries: *const *mut enlsvg_query,
        kind_count: u32,
        most_units: u32,
        step_seconds: f64,
        crowd: *mut *mut enlsvg_owned_crowd,
    ) -> enlsvg_status;
    pub fn enlsvg_free_crowd(crowd: *mut enlsvg_owned_crowd);
    pub fn enlsvg_owned_find_refuge(
        query: *mut enlsvg_owned_query,
        field: *mut enlsvg_field,
        start: enlsvg_point,
        distance: f64,
        refuge: *mut enlsvg_refuge,
    ) -> enlsvg_status;
    pub fn enlsvg_new_field(
        map: *const enlsvg_map,
        set: *const enlsvg_obstacles,
        most_goals: usize,
        field: *mut *mut enlsvg_owned_field,
    ) -> enlsvg_status;
    pub fn enlsvg_free_field(field: *mut enlsvg_owned_field);
}

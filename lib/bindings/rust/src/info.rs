use crate::{ffi, Frame, Point};

/// Whether paths pass where two walls touch at a single point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum DiagonalGaps {
    /// They do not.
    #[default]
    Closed = ffi::GAPS_CLOSED as isize,
    /// They do.
    Open = ffi::GAPS_OPEN as isize,
}

/// The shape of the body by which walls grow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AgentShape {
    /// A square along the axes.
    #[default]
    Square = ffi::AGENT_SQUARE as isize,
    /// A polygon just round the circle.
    Disc = ffi::AGENT_DISC as isize,
}

/// What a file holds to speed up far paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Index {
    /// Nothing.
    None = ffi::INDEX_NONE as isize,
    /// Hub labels.
    Labels = ffi::INDEX_LABELS as isize,
    /// Landmarks.
    Landmarks = ffi::INDEX_LANDMARKS as isize,
}

/// Facts about a map, in tiles.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Info {
    /// The version of the file's format.
    pub format_version: u32,
    /// The map's identity, the same whether stored or compressed.
    pub content_hash: u64,
    /// The leftmost column.
    pub min_x: i32,
    /// The top row.
    pub min_y: i32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
    /// The source's units.
    pub frame: Frame,
    /// A power of two. Points are rounded to its multiples.
    pub grid_step: f64,
    /// The least cost of a unit of length; 1 on a map without costs.
    pub least_cost: f64,
    /// The greatest.
    pub most_cost: f64,
    /// As it was baked.
    pub diagonal_gaps: DiagonalGaps,
    /// Half the width of the body that it was baked for.
    pub agent_radius: f64,
    /// That body's shape.
    pub agent_shape: AgentShape,
    /// The file's index.
    pub index: Index,
    /// Whether the file has no graph, and so no edges and no index.
    pub mesh_only: bool,
    /// Whether walls may lie at any angle.
    pub has_shapes: bool,
    /// In the source: before shapes and the agent's radius.
    pub blocked_tiles: u64,
    /// Where the agent's centre can be, with doors open.
    pub free_area: f64,
    /// The corners at which paths may turn.
    pub corners: u32,
    /// The graph's edges.
    pub edges: u32,
    /// The mesh's triangles.
    pub triangles: u32,
    /// The parts of the floor that no walk joins.
    pub regions: u32,
}

impl Info {
    pub(crate) fn new(raw: &ffi::enlsvg_info) -> Self {
        Self {
            format_version: raw.format_version,
            content_hash: raw.content_hash,
            min_x: raw.min_x,
            min_y: raw.min_y,
            width: raw.width,
            height: raw.height,
            frame: raw.frame,
            grid_step: raw.grid_step,
            least_cost: raw.least_cost,
            most_cost: raw.most_cost,
            diagonal_gaps: match raw.diagonal_gaps {
                0 => DiagonalGaps::Closed,
                _ => DiagonalGaps::Open,
            },
            agent_radius: raw.agent_radius,
            agent_shape: match raw.agent_shape {
                0 => AgentShape::Square,
                _ => AgentShape::Disc,
            },
            index: match raw.index {
                1 => Index::Labels,
                2 => Index::Landmarks,
                _ => Index::None,
            },
            mesh_only: raw.mesh_only != 0,
            has_shapes: raw.has_shapes != 0,
            blocked_tiles: raw.blocked_tiles,
            free_area: raw.free_area,
            corners: raw.corners,
            edges: raw.edges,
            triangles: raw.triangles,
            regions: raw.regions,
        }
    }
}

/// Stairs, a ladder or a portal: two points joined at a cost of their own. All is in tiles.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The name of the door that closes it, which others may share.
    pub name: String,
    /// One end.
    pub from: Point,
    /// The other end.
    pub to: Point,
    /// What it adds to a path's length. It may be 0.
    pub cost: f64,
    /// Whether it leads only from `from` to `to`.
    pub one_way: bool,
    /// Among a map's links: whether its agent is denied it, or is too wide for an end.
    pub left_out: bool,
}

impl Link {
    /// A link that leads both ways.
    pub fn new(name: &str, from: impl Into<Point>, to: impl Into<Point>, cost: f64) -> Self {
        Self {
            name: name.to_owned(),
            from: from.into(),
            to: to.into(),
            cost,
            one_way: false,
            left_out: false,
        }
    }

    /// Makes it lead only from `from` to `to`.
    #[must_use]
    pub fn one_way(self) -> Self {
        Self { one_way: true, ..self }
    }
}

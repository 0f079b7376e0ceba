use crate::{ffi, Error, Frame, Link, Point, Result};
use std::ffi::CString;
use std::ptr;

/// A polygon or a line, in tiles. Shapes may overlap, cross themselves and wind either way.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    kind: Kind,
    points: Vec<Point>,
    ring_sizes: Vec<u32>,
    door: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Wall = ffi::SHAPE_WALL as isize,
    Floor = ffi::SHAPE_FLOOR as isize,
    Line = ffi::SHAPE_LINE as isize,
}

impl Shape {
    /// A polygon that blocks.
    pub fn wall(points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self::empty(Kind::Wall).ring(points)
    }

    /// A polygon that is free, even over blocked tiles. Walls win.
    pub fn floor(points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self::empty(Kind::Floor).ring(points)
    }

    /// A wall of the least thickness that holds, along the points.
    pub fn line(points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self::empty(Kind::Line).ring(points)
    }

    /// Adds a hole to a polygon, or another stroke to a line.
    #[must_use]
    pub fn ring(mut self, points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        let before = self.points.len();
        self.points.extend(points.into_iter().map(Into::into));
        self.ring_sizes.push(count(&self.points[before..]));
        self
    }

    /// Makes a wall or a line block only while this door is closed.
    #[must_use]
    pub fn door(self, name: &str) -> Self {
        Self { door: Some(name.to_owned()), ..self }
    }

    fn empty(kind: Kind) -> Self {
        Self { kind, points: Vec::new(), ring_sizes: Vec::new(), door: None }
    }
}

/// Ground with a cost for each unit of length, from 0.01 to 1,000. It makes no floor and no wall.
#[derive(Clone, Debug, PartialEq)]
pub struct CostArea {
    cost: f64,
    polygon: Shape,
}

impl CostArea {
    /// A polygon, in tiles.
    pub fn new(cost: f64, points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self { cost, polygon: Shape::floor(points) }
    }

    /// Adds a hole.
    #[must_use]
    pub fn ring(self, points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self { polygon: self.polygon.ring(points), ..self }
    }

    fn raw(&self) -> ffi::enlsvg_cost_area {
        let Shape { points, ring_sizes, .. } = &self.polygon;
        ffi::enlsvg_cost_area {
            cost: self.cost,
            point_count: count(points),
            ring_count: count(ring_sizes),
            points: points.as_ptr(),
            ring_sizes: ring_sizes.as_ptr(),
        }
    }
}

/// A source as C's struct, with the arrays that it points to, beside the source's own.
pub(crate) struct RawSource {
    pub raw: ffi::enlsvg_bake_source,
    _names: Vec<CString>,
    _outlines: (Vec<ffi::enlsvg_door_rect>, Vec<ffi::enlsvg_shape>, Vec<ffi::enlsvg_cost_area>),
    _links: Vec<ffi::enlsvg_bake_link>,
}

#[derive(Clone, Debug)]
struct DoorRect {
    name: String,
    corner: (i32, i32),
    size: (u32, u32),
}

/// What [`Map::bake`](crate::Map::bake) makes a map of. All of it is in tiles.
#[derive(Clone, Debug)]
#[must_use]
pub struct Source<'a> {
    size: (u32, u32),
    corner: (i32, i32),
    tiles: Option<&'a [u8]>,
    frame: Frame,
    grid_step: f64,
    doors: Vec<DoorRect>,
    shapes: Vec<Shape>,
    links: Vec<Link>,
    tile_costs: Option<&'a [f32]>,
    cost_areas: Vec<CostArea>,
}

impl<'a> Source<'a> {
    /// `width * height` tiles, top row first; nonzero is blocked.
    pub fn from_tiles(width: u32, height: u32, tiles: &'a [u8]) -> Self {
        Self { tiles: Some(tiles), ..Self::from_shapes(width, height, []) }
    }

    /// Shapes alone. What they leave is blocked if any is a floor, and otherwise free.
    pub fn from_shapes(width: u32, height: u32, shapes: impl IntoIterator<Item = Shape>) -> Self {
        Self {
            size: (width, height),
            corner: (0, 0),
            tiles: None,
            frame: Frame::default(),
            grid_step: 0.0,
            doors: Vec::new(),
            shapes: shapes.into_iter().collect(),
            links: Vec::new(),
            tile_costs: None,
            cost_areas: Vec::new(),
        }
    }

    /// Sets the coordinates of the top-left tile.
    pub fn min_tile(self, x: i32, y: i32) -> Self {
        Self { corner: (x, y), ..self }
    }

    /// Sets the source's units, in which queries can then work.
    pub fn frame(self, frame: Frame) -> Self {
        Self { frame, ..self }
    }

    /// Sets the precision of shapes without tiles: the least power of two, from this up, at which
    /// the map fits. So 1e-12 gives all that there is. Default: 1/256.
    pub fn grid_step(self, grid_step: f64) -> Self {
        Self { grid_step, ..self }
    }

    /// Adds tiles that block while a door is closed. Rectangles with one name form one door.
    pub fn door(mut self, name: &str, x: i32, y: i32, width: u32, height: u32) -> Self {
        self.doors.push(DoorRect { name: name.to_owned(), corner: (x, y), size: (width, height) });
        self
    }

    /// Adds a shape.
    pub fn shape(mut self, shape: Shape) -> Self {
        self.shapes.push(shape);
        self
    }

    /// Adds a link. Both its ends must be free.
    pub fn link(mut self, link: Link) -> Self {
        self.links.push(link);
        self
    }

    /// Sets the cost of a unit of length on each tile, laid out as the tiles are.
    pub fn tile_costs(self, costs: &'a [f32]) -> Self {
        Self { tile_costs: Some(costs), ..self }
    }

    /// Adds an area, on top of the tiles' costs and of earlier areas.
    pub fn cost_area(mut self, area: CostArea) -> Self {
        self.cost_areas.push(area);
        self
    }

    /// The result points into `self`.
    pub(crate) fn raw(&self) -> Result<RawSource> {
        let tiles = self.one_a_tile(self.tiles, "tiles")?;
        let tile_costs = self.one_a_tile(self.tile_costs, "costs")?;
        let areas: Vec<_> = self.cost_areas.iter().map(CostArea::raw).collect();
        let mut names = Vec::new();
        let mut keep = |name: &str| -> Result<_> {
            names.push(ffi::name(name)?);
            Ok(names[names.len() - 1].as_ptr())
        };
        let (mut doors, mut shapes, mut links) = (Vec::new(), Vec::new(), Vec::new());
        for &DoorRect { ref name, corner: (x, y), size: (width, height) } in &self.doors {
            doors.push(ffi::enlsvg_door_rect { name: keep(name)?, x, y, width, height });
        }
        for shape in &self.shapes {
            shapes.push(ffi::enlsvg_shape {
                kind: shape.kind as u32,
                point_count: count(&shape.points),
                points: shape.points.as_ptr(),
                ring_count: count(&shape.ring_sizes),
                reserved: 0,
                ring_sizes: shape.ring_sizes.as_ptr(),
                door: shape.door.as_deref().map_or(Ok(ptr::null()), &mut keep)?,
            });
        }
        for &Link { ref name, from, to, cost, one_way, .. } in &self.links {
            let (name, one_way) = (keep(name)?, one_way.into());
            links.push(ffi::enlsvg_bake_link { from, to, cost, one_way, reserved: 0, name });
        }
        let raw = ffi::enlsvg_bake_source {
            width: self.size.0,
            height: self.size.1,
            min_x: self.corner.0,
            min_y: self.corner.1,
            door_rect_count: count(&doors),
            tiles,
            door_rects: doors.as_ptr(),
            frame: self.frame,
            grid_step: self.grid_step,
            shapes: shapes.as_ptr(),
            shape_count: count(&shapes),
            links: links.as_ptr(),
            link_count: count(&links),
            tile_costs,
            cost_areas: areas.as_ptr(),
            cost_area_count: count(&areas),
            // SAFETY: it begins with its size.
            ..unsafe { ffi::sized() }
        };
        Ok(RawSource { raw, _names: names, _outlines: (doors, shapes, areas), _links: links })
    }

    fn one_a_tile<T>(&self, items: Option<&[T]>, what: &str) -> Result<*const T> {
        let (width, height) = self.size;
        match items {
            None => Ok(ptr::null()),
            Some(tiles) if tiles.len() as u64 == u64::from(width) * u64::from(height) => {
                Ok(tiles.as_ptr())
            }
            Some(tiles) => {
                let detail = format!("{} {what} were given for {width} by {height}", tiles.len());
                Err(Error::new(ffi::BAD_ARGUMENT, detail))
            }
        }
    }
}

/// Saturates, at a number that the baker refuses.
pub(crate) fn count<T>(items: &[T]) -> u32 {
    items.len().try_into().unwrap_or(u32::MAX)
}

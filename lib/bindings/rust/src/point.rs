use crate::ffi;

/// A point or a vector. Calls take `(x, y)` and `[x, y]` too, of `f64` or `f32`.
///
/// It is in tiles, unless [`Units`] say otherwise. Tile (x, y) covers x to x + 1 by y to y + 1.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// Grows to the right.
    pub x: f64,
    /// Grows downward.
    pub y: f64,
}

impl Point {
    /// The point (x, y).
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The nearest `f32` point, as an engine keeps it: `Vec2::from(point.to_f32())`.
    pub fn to_f32(self) -> [f32; 2] {
        [self.x as f32, self.y as f32]
    }
}

/// A caller's list, as C takes it.
pub(crate) fn points(list: &[impl Copy + Into<Point>]) -> Vec<Point> {
    list.iter().map(|&point| point.into()).collect()
}

impl<T: Into<f64>> From<(T, T)> for Point {
    fn from((x, y): (T, T)) -> Self {
        Self::new(x.into(), y.into())
    }
}

impl<T: Into<f64>> From<[T; 2]> for Point {
    fn from([x, y]: [T; 2]) -> Self {
        Self::new(x.into(), y.into())
    }
}

impl From<&Point> for Point {
    fn from(point: &Point) -> Self {
        *point
    }
}

impl From<Point> for (f64, f64) {
    fn from(point: Point) -> Self {
        (point.x, point.y)
    }
}

impl From<Point> for [f64; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}

/// The units of a map's source, such as pixels: the tile point (x, y) lies at
/// `origin + x * x_step + y * y_step`.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// Where the tile point (0, 0) lies.
    pub origin: Point,
    /// One tile along x.
    pub x_step: Point,
    /// One tile along y.
    pub y_step: Point,
}

impl Frame {
    /// Square tiles of this size, from (0, 0).
    pub const fn square(tile_size: f64) -> Self {
        Self {
            origin: Point::new(0.0, 0.0),
            x_step: Point::new(tile_size, 0.0),
            y_step: Point::new(0.0, tile_size),
        }
    }
}

impl Default for Frame {
    fn default() -> Self {
        Self::square(1.0)
    }
}

/// What a query or a set of obstacles takes and gives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Units {
    /// Tiles.
    #[default]
    Tiles = ffi::UNITS_TILES as isize,
    /// The source's units. They need square tiles.
    Source = ffi::UNITS_SOURCE as isize,
    /// The source's units for points and normals; lengths and distances stay in tiles.
    SourcePoints = ffi::UNITS_SOURCE_POINTS as isize,
}

use crate::status::answer;
use crate::{ffi, Error, Path, Point, Query, Result};
use std::ptr;

/// A place along a path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Progress {
    /// Where it is.
    pub point: Point,
    /// What was spent on the way there.
    pub length: f64,
    /// The first of the path's points that lies ahead; their count at the end.
    pub next: usize,
    /// Whether it is the path's end.
    pub arrived: bool,
}

/// A tile within a walk.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RangeTile {
    /// Its column, whatever the units.
    pub x: i32,
    /// Its row.
    pub y: i32,
    /// The length of the path to its centre.
    pub length: f64,
}

/// The wall nearest to a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NearestWall {
    /// The straight distance to it.
    pub distance: f64,
    /// A free point against it.
    pub point: Point,
}

/// Agents that move.
impl Query {
    /// Moves from `start` by `step`, sliding along walls, and gives the end. It takes no link.
    pub fn move_by(&mut self, start: impl Into<Point>, step: impl Into<Point>) -> Result<Point> {
        let (start, step, mut end) = (start.into(), step.into(), Point::default());
        // SAFETY: see `call`.
        let status = self.call(|raw| unsafe { ffi::enlsvg_move(raw, start, step, &mut end) });
        answer(status, end)
    }

    /// Goes `distance` along a path from its first point; to follow it, pass the sum so far. A link
    /// is taken whole. [`Miss::Obstructed`](crate::Miss::Obstructed) if the way there is no
    /// longer open.
    pub fn advance(&mut self, path: &Path, distance: f64) -> Result<Progress> {
        let Path { points, links, map, .. } = path;
        if points.is_empty() || *map != self.map().info().content_hash {
            return Err(Error::new(ffi::BAD_ARGUMENT, "the path is empty, or of another map"));
        }
        let mut made =
            ffi::enlsvg_progress { point: Point::default(), length: 0.0, next: 0, reserved: 0 };
        // SAFETY: the arrays are that long.
        let status = self.call(|raw| unsafe {
            ffi::enlsvg_advance(
                raw,
                points.as_ptr(),
                points.len(),
                links.as_ptr(),
                links.len(),
                distance,
                &mut made,
            )
        });
        let ffi::enlsvg_progress { point, length, next, .. } = made;
        answer(status, Progress { point, length, next: next as usize, arrived: status == ffi::OK })
    }

    /// Each tile whose centre is within a walk of `distance`, in no particular order. With an
    /// infinite distance that is a distance field. The list lasts until the query's next call:
    ///
    /// ```compile_fail,E0499
    /// fn run(query: &mut enlsvg::Query) {
    ///     let near = query.range((0.5, 0.5), 2.0);
    ///     let far = query.range((0.5, 0.5), 9.0);
    ///     drop((near, far));
    /// }
    /// ```
    pub fn range(&mut self, start: impl Into<Point>, distance: f64) -> Result<&[RangeTile]> {
        let (start, owned) = (start.into(), self.owned);
        let mut found = ffi::enlsvg_range_list { tiles: ptr::null_mut(), tile_count: 0 };
        // SAFETY: see `call`.
        let status = self
            .call(|_| unsafe { ffi::enlsvg_owned_find_range(owned, start, distance, &mut found) });
        // SAFETY: the query keeps the tiles while it is borrowed.
        answer(status, unsafe { ffi::items(found.tiles, found.tile_count) })
    }

    /// A point drawn uniformly from those within a walk of `radius`. It takes no link.
    pub fn random_point_near(
        &mut self,
        start: impl Into<Point>,
        radius: f64,
        seed: &mut u64,
    ) -> Result<Point> {
        let (start, mut point) = (start.into(), Point::default());
        // SAFETY: see `call`.
        let status = self.call(|raw| unsafe {
            ffi::enlsvg_random_point_near(raw, start, radius, seed, &mut point)
        });
        answer(status, point)
    }

    /// The nearest wall, closed door, obstacle or edge of the map within `max_distance`.
    pub fn wall_distance(
        &mut self,
        point: impl Into<Point>,
        max_distance: f64,
    ) -> Result<NearestWall> {
        let (from, mut distance, mut point) = (point.into(), 0.0, Point::default());
        // SAFETY: see `call`.
        let status = self.call(|raw| unsafe {
            ffi::enlsvg_wall_distance(raw, from, max_distance, &mut distance, &mut point)
        });
        answer(status, NearestWall { distance, point })
    }
}

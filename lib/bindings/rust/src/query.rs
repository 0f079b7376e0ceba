use crate::point::points;
use crate::status::{answer, answer_or, check, BAD_DISTANCE};
use crate::{ffi, Answer, Error, LinkStep, Map, Miss, Obstacles, Path, Point, Result, Units};
use std::{fmt, mem, ptr};

/// One thread's workspace for a map, with its own doors, units, snap distance and obstacles.
///
/// It keeps its map and its obstacles alive, and follows the map's links by itself. A call that
/// finds nothing gives [`Error::Miss`], which says why.
///
/// It may move to another thread:
///
/// ```
/// fn run(mut query: enlsvg::Query) {
///     std::thread::spawn(move || query.length((0.5, 0.5), (1.5, 1.5)).is_ok());
/// }
/// ```
///
/// But it is not `Sync`, and two threads cannot use it at once:
///
/// ```compile_fail,E0277
/// fn is_sync<T: Sync>() {}
/// is_sync::<enlsvg::Query>();
/// ```
///
/// ```compile_fail,E0499
/// fn run(mut query: enlsvg::Query) {
///     std::thread::scope(|scope| {
///         scope.spawn(|| query.length((0.5, 0.5), (1.5, 1.5)).is_ok());
///         scope.spawn(|| query.length((0.5, 0.5), (1.5, 1.5)).is_ok());
///     });
/// }
/// ```
///
/// Nor can two handles share one workspace:
///
/// ```compile_fail,E0277
/// fn is_clone<T: Clone>() {}
/// is_clone::<enlsvg::Query>();
/// ```
pub struct Query {
    pub(crate) owned: *mut ffi::enlsvg_owned_query,
    pub(crate) obstacles: Option<Obstacles>,
    pub(crate) serial: u64,
    map: Map,
}

// SAFETY: C ties nothing in it to a thread.
unsafe impl Send for Query {}

impl Drop for Query {
    fn drop(&mut self) {
        // SAFETY: nothing else has it.
        unsafe { ffi::enlsvg_free_query(self.owned) }
    }
}

type FindPath =
    unsafe extern "C" fn(*mut ffi::enlsvg_owned_query, Point, Point, *mut ffi::enlsvg_path) -> i32;

/// Where a straight walk ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ray {
    /// The goal, or else a free point on this side of the wall.
    pub end: Point,
    /// The unit normal of the wall that stopped it, if one did.
    pub normal: Option<Point>,
}

/// The goal with the shortest walk.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NearestGoal {
    /// Its place among the goals.
    pub index: usize,
    /// The length of the walk.
    pub length: f64,
}

impl Query {
    /// A workspace for `map`, in tiles and with all doors open.
    pub fn new(map: &Map) -> Result<Self> {
        let mut owned = ptr::null_mut();
        // SAFETY: the map is open, and the query keeps it.
        check(unsafe { ffi::enlsvg_new_query(map.raw(), &mut owned) }, "no workspace")?;
        Ok(Self { owned, obstacles: None, serial: ffi::new_serial(), map: map.clone() })
    }

    /// The map that it searches.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// Runs a C call with the query to itself, while no edit of its obstacles can run.
    #[inline]
    pub(crate) fn call<T>(&mut self, call: impl FnOnce(*mut ffi::enlsvg_query) -> T) -> T {
        let _reading = self.obstacles.as_ref().map(Obstacles::read);
        call(self.raw())
    }

    pub(crate) fn raw(&self) -> *mut ffi::enlsvg_query {
        // SAFETY: it lasts as long as `self`.
        unsafe { (*self.owned).query }
    }
}

/// Settings.
impl Query {
    /// Closes just these doors and links, and opens the rest. An unknown name changes nothing.
    pub fn set_closed_doors(
        &mut self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<()> {
        let doors = names.into_iter().map(|name| self.door(name.as_ref()));
        let (doors, owned) = (doors.collect::<Result<Vec<_>>>()?, self.owned);
        // SAFETY: there are that many doors.
        let status = self
            .call(|_| unsafe { ffi::enlsvg_owned_set_doors(owned, doors.as_ptr(), doors.len()) });
        check(status, "no such doors")
    }

    /// Closes a door, and the links of that name.
    pub fn close_door(&mut self, name: &str) -> Result<()> {
        self.set_door(name, true)
    }

    /// Opens a door, and the links of that name.
    pub fn open_door(&mut self, name: &str) -> Result<()> {
        self.set_door(name, false)
    }

    /// Whether this query has the door closed.
    pub fn is_door_closed(&self, name: &str) -> Result<bool> {
        // SAFETY: it reads only the query.
        Ok(unsafe { ffi::enlsvg_door_is_closed(self.raw(), self.door(name)?) } != 0)
    }

    /// Sets the units of all that its calls take and give.
    pub fn set_units(&mut self, units: Units) -> Result<()> {
        // SAFETY: see `call`.
        check(self.call(|raw| unsafe { ffi::enlsvg_set_units(raw, units as u32) }), "no such units")
    }

    /// From now on, a start or goal that is blocked by no more than `distance` stands for a free
    /// point against the nearest wall. It is 0 at first.
    pub fn set_snap_distance(&mut self, distance: f64) -> Result<()> {
        // SAFETY: see `call`.
        check(
            self.call(|raw| unsafe { ffi::enlsvg_set_snap_distance(raw, distance) }),
            BAD_DISTANCE,
        )
    }

    /// From now on, a gate blocks this query if their masks share a bit.
    pub fn set_mask(&mut self, mask: u32) -> Result<()> {
        // SAFETY: see `call`.
        check(self.call(|raw| unsafe { ffi::enlsvg_set_mask(raw, mask) }), "no such mask")
    }

    /// Makes its calls heed a set that was made for this map, or none.
    pub fn set_obstacles(&mut self, obstacles: Option<&Obstacles>) -> Result<()> {
        // C only forgets the old set, so just the new one is locked.
        let reading = obstacles.map(Obstacles::read);
        let set = reading.as_ref().map_or(ptr::null(), |set| set.raw as *const _);
        // SAFETY: the query keeps the set.
        let status = unsafe { ffi::enlsvg_owned_use_obstacles(self.owned, set) };
        check(status, "the obstacles belong to another map")?;
        self.obstacles = obstacles.cloned();
        Ok(())
    }

    fn door(&self, name: &str) -> Result<u32> {
        let unknown = || Error::new(ffi::BAD_ARGUMENT, format!("the map has no door {name:?}"));
        self.map.find_door(name).map(|door| door as u32).ok_or_else(unknown)
    }

    fn set_door(&mut self, name: &str, is_closed: bool) -> Result<()> {
        let door = self.door(name)?;
        // SAFETY: see `call`.
        check(self.call(|raw| unsafe { ffi::enlsvg_set_door(raw, door, is_closed.into()) }), name)
    }
}

/// Paths.
impl Query {
    /// A shortest path.
    pub fn path(&mut self, start: impl Into<Point>, goal: impl Into<Point>) -> Result<Path> {
        let mut path = Path::default();
        self.path_into(start, goal, &mut path).map(|()| path)
    }

    /// As [`path`](Self::path), in the memory of an earlier one, which a miss leaves empty.
    pub fn path_into(
        &mut self,
        start: impl Into<Point>,
        goal: impl Into<Point>,
        path: &mut Path,
    ) -> Result<()> {
        self.find(ffi::enlsvg_owned_find_path, start.into(), goal.into(), path)
    }

    /// As [`path`](Self::path), but if the goal is blocked, unreachable or off the map, a partial
    /// path to the reachable point nearest to it.
    pub fn closest_path(
        &mut self,
        start: impl Into<Point>,
        goal: impl Into<Point>,
    ) -> Result<Path> {
        let mut path = Path::default();
        self.closest_path_into(start, goal, &mut path).map(|()| path)
    }

    /// As [`closest_path`](Self::closest_path), in the memory of an earlier one.
    pub fn closest_path_into(
        &mut self,
        start: impl Into<Point>,
        goal: impl Into<Point>,
        path: &mut Path,
    ) -> Result<()> {
        self.find(ffi::enlsvg_owned_find_closest_path, start.into(), goal.into(), path)
    }

    /// The length of a shortest path.
    pub fn length(&mut self, start: impl Into<Point>, goal: impl Into<Point>) -> Result<f64> {
        let (start, goal, mut length) = (start.into(), goal.into(), 0.0);
        // SAFETY: see `call`.
        let status =
            self.call(|raw| unsafe { ffi::enlsvg_find_length(raw, start, goal, &mut length) });
        answer(status, length)
    }

    /// The length to each goal, doing the start's work once. An [`Error::Miss`] is the start's.
    pub fn lengths(
        &mut self,
        start: impl Into<Point>,
        goals: &[impl Copy + Into<Point>],
    ) -> Result<Vec<Answer<f64>>> {
        let (start, goals, count) = (start.into(), points(goals), goals.len());
        let (mut lengths, mut statuses) = (vec![0.0; count], vec![ffi::OK; count]);
        // SAFETY: all three arrays are that long.
        let status = self.call(|raw| unsafe {
            ffi::enlsvg_find_lengths(
                raw,
                start,
                goals.as_ptr(),
                count,
                lengths.as_mut_ptr(),
                statuses.as_mut_ptr(),
            )
        });
        let each = statuses.into_iter().zip(lengths);
        answer(
            status,
            each.map(|(status, length)| Miss::of(status).map_or(Ok(length), Err)).collect(),
        )
    }

    /// The goal with the shortest walk; the first of equals. Blocked goals are passed over.
    pub fn nearest_goal(
        &mut self,
        start: impl Into<Point>,
        goals: &[impl Copy + Into<Point>],
    ) -> Result<NearestGoal> {
        let (start, goals, mut index, mut length) = (start.into(), points(goals), 0, 0.0);
        // SAFETY: there are that many goals.
        let status = self.call(|raw| unsafe {
            ffi::enlsvg_find_nearest_goal(
                raw,
                start,
                goals.as_ptr(),
                goals.len(),
                &mut index,
                &mut length,
            )
        });
        answer(status, NearestGoal { index, length })
    }

    fn find(&mut self, find: FindPath, start: Point, goal: Point, path: &mut Path) -> Result<()> {
        let owned = self.owned;
        // SAFETY: see `call`.
        self.fill(path, BAD_DISTANCE, |query, found| {
            query.call(|_| unsafe { find(owned, start, goal, found) })
        })
    }

    /// Copies out what a search of `enlsvg_owned.h` finds.
    #[inline]
    pub(crate) fn fill(
        &mut self,
        path: &mut Path,
        hint: &str,
        search: impl FnOnce(&mut Self, &mut ffi::enlsvg_path) -> ffi::Status,
    ) -> Result<()> {
        path.clear();
        // SAFETY: the arrays last until the query's next path.
        unsafe {
            let mut found = mem::zeroed();
            let status = search(self, &mut found);
            answer_or(status, (), hint)?;
            path.points.extend_from_slice(ffi::items(found.points, found.point_count));
            path.links.extend_from_slice(ffi::items(found.links, found.link_count));
            path.length = found.length;
            path.is_partial = status == ffi::PARTIAL;
        }
        path.map = self.map.info().content_hash;
        Ok(())
    }
}

/// Costs. On a map with them, paths are near the cheapest, and their lengths are costs.
impl Query {
    /// The cost of a unit of length at a free point.
    pub fn cost_at(&mut self, point: impl Into<Point>) -> Result<f64> {
        let (point, mut cost) = (point.into(), 0.0);
        // SAFETY: see `call`.
        let status = self.call(|raw| unsafe { ffi::enlsvg_cost_at(raw, point, &mut cost) });
        answer(status, cost)
    }

    /// The cost of walking straight from each point to the next, and across a path's `links`.
    pub fn path_cost(
        &mut self,
        route: &[impl Copy + Into<Point>],
        links: &[LinkStep],
    ) -> Result<f64> {
        let (route, mut cost) = (points(route), 0.0);
        // SAFETY: the arrays are that long.
        let status = self.call(|raw| unsafe {
            ffi::enlsvg_path_cost(
                raw,
                route.as_ptr(),
                route.len(),
                links.as_ptr(),
                links.len(),
                &mut cost,
            )
        });
        answer_or(status, cost, "the path is empty, or its links are not this map's")
    }
}

/// Lines, points and regions.
impl Query {
    /// `Ok` if the agent can walk straight from `start` to `goal`.
    pub fn line_of_sight(&mut self, start: impl Into<Point>, goal: impl Into<Point>) -> Result<()> {
        let (start, goal) = (start.into(), goal.into());
        // SAFETY: see `call`.
        answer(self.call(|raw| unsafe { ffi::enlsvg_line_of_sight(raw, start, goal) }), ())
    }

    /// Walks straight toward `goal`, which may be blocked or off the map, until a wall stops it.
    pub fn cast_ray(&mut self, start: impl Into<Point>, goal: impl Into<Point>) -> Result<Ray> {
        let (start, goal) = (start.into(), goal.into());
        let (mut end, mut normal) = Default::default();
        // SAFETY: see `call`.
        let status = self
            .call(|raw| unsafe { ffi::enlsvg_cast_ray(raw, start, goal, &mut end, &mut normal) });
        match status {
            ffi::OBSTRUCTED => Ok(Ray { end, normal: Some(normal) }),
            status => answer(status, Ray { end, normal: None }),
        }
    }

    /// The free point nearest to `point`, within `max_distance`, which may be infinite.
    pub fn nearest_free_point(
        &mut self,
        point: impl Into<Point>,
        max_distance: f64,
    ) -> Result<Point> {
        let (point, mut nearest) = (point.into(), Point::default());
        // SAFETY: see `call`.
        let status = self.call(|raw| unsafe {
            ffi::enlsvg_nearest_free_point(raw, point, max_distance, &mut nearest)
        });
        answer(status, nearest)
    }

    /// `Ok` if a path joins the points. It costs no search.
    pub fn same_region(&mut self, start: impl Into<Point>, goal: impl Into<Point>) -> Result<()> {
        let (start, goal) = (start.into(), goal.into());
        // SAFETY: see `call`.
        answer(self.call(|raw| unsafe { ffi::enlsvg_same_region(raw, start, goal) }), ())
    }

    /// A point drawn uniformly from the region of `start`, as if all doors were open. `seed` is any
    /// number, and is advanced for the next call.
    pub fn random_point(&mut self, start: impl Into<Point>, seed: &mut u64) -> Result<Point> {
        let (start, mut point) = (start.into(), Point::default());
        // SAFETY: see `call`.
        let status =
            self.call(|raw| unsafe { ffi::enlsvg_random_point(raw, start, seed, &mut point) });
        answer(status, point)
    }
}

impl fmt::Debug for Query {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Query").field("map", &self.map).finish_non_exhaustive()
    }
}

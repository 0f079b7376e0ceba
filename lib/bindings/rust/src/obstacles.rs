use crate::status::check;
use crate::{ffi, Map, Point, Result, Units};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard};
use std::{fmt, ptr};

/// Obstacles placed in play, with no new bake; see [`Query::set_obstacles`](crate::Query::set_obstacles).
///
/// A clone is another handle to the same set. Any thread may edit it: an edit waits for the calls
/// that are reading the set, and queries see it from their next call on.
#[derive(Clone)]
pub struct Obstacles(Arc<Shared>);

struct Shared {
    set: RwLock<Set>,
    serial: u64,
    _map: Map,
}

pub(crate) struct Set {
    pub raw: *mut ffi::enlsvg_obstacles,
    owned: *mut ffi::enlsvg_owned_obstacles,
}

impl Drop for Set {
    fn drop(&mut self) {
        // SAFETY: no query heeds it, since each holds its set.
        unsafe { ffi::enlsvg_free_obstacles(self.owned) }
    }
}

// SAFETY: C ties nothing in it to a thread.
unsafe impl Send for Set {}
// SAFETY: any number of threads may read a set, and edits hold the lock for writing.
unsafe impl Sync for Set {}

/// Names an obstacle of one set until it is removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ObstacleId {
    set: u64,
    raw: u64,
}

impl Obstacles {
    /// An empty set for up to 65,535 obstacles at once, of 4 to 64 corners each.
    pub fn new(map: &Map, most_obstacles: u32, most_points: u32) -> Result<Self> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let mut owned = ptr::null_mut();
        // SAFETY: the map is open, and the set keeps it.
        let raw = unsafe {
            check(
                ffi::enlsvg_new_obstacles(map.raw(), most_obstacles, most_points, &mut owned),
                &format!("a set cannot hold {most_obstacles} obstacles of {most_points} points"),
            )?;
            (*owned).set
        };
        Ok(Self(Arc::new(Shared {
            set: RwLock::new(Set { raw, owned }),
            serial: SERIAL.fetch_add(1, Ordering::Relaxed),
            _map: map.clone(),
        })))
    }

    /// Sets the units of the obstacles that are added from now on.
    pub fn set_units(&self, units: Units) -> Result<()> {
        // SAFETY: the set is ours alone.
        check(
            self.edit(|set| unsafe { ffi::enlsvg_set_obstacle_units(set, units as u32) }),
            "no such units",
        )
    }

    /// Adds the rectangle from (x, y) to (x + width, y + height).
    pub fn add_rectangle(&self, x: f64, y: f64, width: f64, height: f64) -> Result<ObstacleId> {
        // SAFETY: the set is ours alone.
        self.add(|set, id| unsafe { ffi::enlsvg_add_rectangle(set, x, y, width, height, id) })
    }

    /// Adds a simple polygon, which may wind either way.
    pub fn add_polygon(
        &self,
        points: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Result<ObstacleId> {
        let points: Vec<Point> = points.into_iter().map(Into::into).collect();
        // SAFETY: the set is ours alone, and there are that many points.
        self.add(|set, id| unsafe {
            ffi::enlsvg_add_polygon(set, points.as_ptr(), points.len(), id)
        })
    }

    /// Removes an obstacle, and says whether it was in this set.
    pub fn remove(&self, id: ObstacleId) -> Result<bool> {
        if id.set != self.0.serial {
            return Ok(false);
        }
        // SAFETY: the set is ours alone.
        match self.edit(|set| unsafe { ffi::enlsvg_remove_obstacle(set, id.raw) }) {
            ffi::NOT_FOUND => Ok(false),
            status => check(status, "cannot remove the obstacle").map(|()| true),
        }
    }

    /// Removes them all.
    pub fn clear(&self) -> Result<()> {
        // SAFETY: the set is ours alone.
        check(self.edit(|set| unsafe { ffi::enlsvg_clear_obstacles(set) }), "cannot clear the set")
    }

    /// How many it holds.
    pub fn len(&self) -> usize {
        let set = self.read();
        // SAFETY: no edit runs.
        unsafe { ffi::enlsvg_obstacle_count(set.raw) as usize }
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn read(&self) -> RwLockReadGuard<'_, Set> {
        self.0.set.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn edit(&self, call: impl FnOnce(*mut ffi::enlsvg_obstacles) -> ffi::Status) -> ffi::Status {
        let set = self.0.set.write().unwrap_or_else(PoisonError::into_inner);
        call(set.raw)
    }

    fn add(
        &self,
        call: impl FnOnce(*mut ffi::enlsvg_obstacles, &mut u64) -> ffi::Status,
    ) -> Result<ObstacleId> {
        let mut raw = 0;
        check(self.edit(|set| call(set, &mut raw)), "an obstacle needs an area")?;
        Ok(ObstacleId { set: self.0.serial, raw })
    }
}

impl fmt::Debug for Obstacles {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Obstacles").field("len", &self.len()).finish_non_exhaustive()
    }
}

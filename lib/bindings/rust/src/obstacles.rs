use crate::status::{check, found};
use crate::{ffi, Map, Point, Result, Units};
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};
use std::{fmt, ptr};

/// The mask of a plain obstacle, and of a query at first.
pub const MASK_ALL: u32 = u32::MAX;

const BAD_SHAPE: &str = "a shape needs an area, and a mask has up to 16 bits";
const BAD_SETS: &str =
    "the sets must be distinct and have the same units, and a shape needs an area";

/// Obstacles placed in play, with no new bake; see [`Query::set_obstacles`](crate::Query::set_obstacles).
///
/// A clone is another handle to the same set. Any thread may edit it: an edit waits for the calls
/// that are reading the set, and queries see it from their next call on.
#[derive(Clone)]
pub struct Obstacles(Arc<Shared>);

struct Shared {
    set: RwLock<Set>,
    serial: u64,
    #[cfg_attr(not(feature = "bake"), allow(dead_code))]
    map: Map,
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

/// Names an obstacle until it is removed, also in the set's copies and saves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ObstacleId(pub u64);

/// What a set has room for. Zero is always the default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Room {
    /// At once, with gates; up to 65,535.
    pub most_obstacles: u32,
    /// Of one obstacle, from 4 to 1,024.
    pub most_points: u32,
    /// Points at which outlines cross, shared among them all.
    pub most_crossings: u32,
    /// Gates may use this many low bits of a mask, up to 16: one a team, say.
    pub mask_bits: u32,
    /// Of the outline that digging and filling make. With 0 there is no digging.
    pub most_dug_corners: u32,
}

/// An obstacle or a gate.
#[derive(Clone, Debug, PartialEq)]
pub struct Outline {
    /// Its corners, as they were given.
    pub points: Vec<Point>,
    /// [`MASK_ALL`] unless it is a gate.
    pub mask: u32,
}

/// In tiles, the floor is on the right of one who goes along it on the screen.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GroundEdge {
    /// Its start.
    pub from: Point,
    /// Its end.
    pub to: Point,
}

impl Obstacles {
    /// An empty set for up to 65,535 obstacles at once, of 4 to 1,024 corners each.
    pub fn new(map: &Map, most_obstacles: u32, most_points: u32) -> Result<Self> {
        Self::with_room(map, Room { most_obstacles, most_points, ..Room::default() })
    }

    /// An empty set that may also have gates, or be dug.
    pub fn with_room(map: &Map, room: Room) -> Result<Self> {
        let Room { most_obstacles, most_points, most_crossings, mask_bits, most_dug_corners } =
            room;
        let mut owned = ptr::null_mut();
        // SAFETY: the room begins with its size. The map is open, and the set keeps it.
        let raw = unsafe {
            let room = ffi::enlsvg_obstacles_room {
                most_obstacles,
                most_points,
                most_crossings,
                mask_bits,
                most_dug_corners,
                ..ffi::sized()
            };
            check(
                ffi::enlsvg_new_obstacles_for(map.raw(), &room, &mut owned),
                &format!("a set cannot hold {most_obstacles} obstacles of {most_points} points, with {mask_bits} mask bits"),
            )?;
            (*owned).set
        };
        Ok(Self(Arc::new(Shared {
            set: RwLock::new(Set { raw, owned }),
            serial: ffi::new_serial(),
            map: map.clone(),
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

    /// Adds a simple polygon, convex or not, which may wind either way.
    pub fn add_polygon(
        &self,
        points: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Result<ObstacleId> {
        self.add_gate(points, MASK_ALL)
    }

    /// Adds a polygon that blocks only the queries whose mask shares a bit with this one.
    pub fn add_gate(
        &self,
        points: impl IntoIterator<Item = impl Into<Point>>,
        mask: u32,
    ) -> Result<ObstacleId> {
        let points = corners(points);
        // SAFETY: the set is ours alone, and there are that many points.
        self.add(|set, id| unsafe {
            ffi::enlsvg_add_gate(set, points.as_ptr(), points.len(), mask, id)
        })
    }

    /// Removes an obstacle, and says whether it was in this set.
    pub fn remove(&self, id: ObstacleId) -> Result<bool> {
        // SAFETY: the set is ours alone.
        found(self.edit(|set| unsafe { ffi::enlsvg_remove_obstacle(set, id.0) }), "no such id")
    }

    /// Turns a polygon into floor, for good.
    pub fn dig_polygon(&self, points: impl IntoIterator<Item = impl Into<Point>>) -> Result<()> {
        let points = corners(points);
        // SAFETY: the set is ours alone, and there are that many points.
        let status =
            self.edit(|set| unsafe { ffi::enlsvg_dig_polygon(set, points.as_ptr(), points.len()) });
        check(status, BAD_SHAPE)
    }

    /// Turns a rectangle into floor, for good.
    pub fn dig_rectangle(&self, x: f64, y: f64, width: f64, height: f64) -> Result<()> {
        // SAFETY: the set is ours alone.
        let status =
            self.edit(|set| unsafe { ffi::enlsvg_dig_rectangle(set, x, y, width, height) });
        check(status, BAD_SHAPE)
    }

    /// Turns a polygon into wall, for good.
    pub fn fill_polygon(&self, points: impl IntoIterator<Item = impl Into<Point>>) -> Result<()> {
        let points = corners(points);
        // SAFETY: the set is ours alone, and there are that many points.
        let status = self
            .edit(|set| unsafe { ffi::enlsvg_fill_polygon(set, points.as_ptr(), points.len()) });
        check(status, BAD_SHAPE)
    }

    /// Turns a rectangle into wall, for good.
    pub fn fill_rectangle(&self, x: f64, y: f64, width: f64, height: f64) -> Result<()> {
        // SAFETY: the set is ours alone.
        let status =
            self.edit(|set| unsafe { ffi::enlsvg_fill_rectangle(set, x, y, width, height) });
        check(status, BAD_SHAPE)
    }

    /// Removes them all. What was dug stays dug.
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

    #[cfg(feature = "bake")]
    pub(crate) fn map(&self) -> &Map {
        &self.0.map
    }

    pub(crate) fn read(&self) -> RwLockReadGuard<'_, Set> {
        self.0.set.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeps edits out of all these.
    pub(crate) fn read_all<'a>(
        sets: impl Iterator<Item = &'a Self>,
    ) -> Vec<RwLockReadGuard<'a, Set>> {
        in_locking_order(sets).into_iter().map(Self::read).collect()
    }

    fn write(&self) -> RwLockWriteGuard<'_, Set> {
        self.0.set.write().unwrap_or_else(PoisonError::into_inner)
    }

    fn edit(&self, call: impl FnOnce(*mut ffi::enlsvg_obstacles) -> ffi::Status) -> ffi::Status {
        let set = self.write();
        call(set.raw)
    }

    fn edit_all(
        sets: &[&Self],
        call: impl FnOnce(&[*mut ffi::enlsvg_obstacles]) -> ffi::Status,
    ) -> ffi::Status {
        let raw: Vec<_> = sets.iter().map(|set| set.read().raw).collect();
        let _writing: Vec<_> =
            in_locking_order(sets.iter().copied()).into_iter().map(Self::write).collect();
        call(&raw)
    }

    fn add(
        &self,
        call: impl FnOnce(*mut ffi::enlsvg_obstacles, &mut u64) -> ffi::Status,
    ) -> Result<ObstacleId> {
        let mut raw = 0;
        check(self.edit(|set| call(set, &mut raw)), BAD_SHAPE)?;
        Ok(ObstacleId(raw))
    }
}

/// Listing, copying and saving.
impl Obstacles {
    /// After [`ErrorKind::Full`](crate::ErrorKind::Full), make a set with this, and have it
    /// [`copy_from`](Self::copy_from) this one.
    pub fn room_needed(&self) -> Result<Room> {
        let set = self.read();
        // SAFETY: it begins with its size.
        let mut room = unsafe { ffi::sized() };
        // SAFETY: no edit runs.
        check(unsafe { ffi::enlsvg_obstacles_room_needed(set.raw, &mut room) }, "no room")?;
        let ffi::enlsvg_obstacles_room {
            most_obstacles,
            most_points,
            most_crossings,
            mask_bits,
            most_dug_corners,
            ..
        } = room;
        Ok(Room { most_obstacles, most_points, most_crossings, mask_bits, most_dug_corners })
    }

    /// The obstacles and gates.
    pub fn list(&self) -> Result<Vec<ObstacleId>> {
        let set = self.read();
        // SAFETY: no edit runs, and there is that much room.
        let ids = ffi::listed(|ids, capacity, count| unsafe {
            ffi::enlsvg_list_obstacles(set.raw, ids, capacity, count)
        })?;
        Ok(ids.into_iter().map(ObstacleId).collect())
    }

    /// One of them, if it is in the set.
    pub fn get(&self, id: ObstacleId) -> Option<Outline> {
        let (set, mut mask) = (self.read(), 0);
        // SAFETY: no edit runs, and there is that much room.
        let points = ffi::listed(|points, capacity, count| unsafe {
            ffi::enlsvg_get_obstacle(set.raw, id.0, points, capacity, count, &mut mask)
        });
        Some(Outline { points: points.ok()?, mask })
    }

    /// The outline of the ground as it now is, without obstacles or doors, in no order.
    pub fn list_ground(&self) -> Result<Vec<GroundEdge>> {
        let set = self.read();
        // SAFETY: no edit runs, and there is that much room.
        ffi::listed(|edges, capacity, count| unsafe {
            ffi::enlsvg_list_ground(set.raw, edges, capacity, count)
        })
    }

    /// What it holds, as portable bytes.
    pub fn save(&self) -> Result<Vec<u8>> {
        let set = self.read();
        // SAFETY: no edit runs, and there is that much room.
        ffi::listed(|bytes: *mut u8, capacity, count| unsafe {
            ffi::enlsvg_save_obstacles(set.raw, bytes.cast(), capacity, count)
        })
    }

    /// Makes it hold what was saved, under the same ids.
    pub fn load(&self, saved: &[u8]) -> Result<()> {
        // SAFETY: the set is ours alone, and there are that many bytes.
        let status = self.edit(|set| unsafe {
            ffi::enlsvg_load_obstacles(set, saved.as_ptr().cast(), saved.len())
        });
        check(status, "cannot load the set")
    }

    /// As loading what `other` saves, with no bytes between.
    pub fn copy_from(&self, other: &Self) -> Result<()> {
        // SAFETY: both are ours alone.
        let status = Self::edit_all(&[self, other], |raw| unsafe {
            ffi::enlsvg_copy_obstacles(raw[0], raw[1])
        });
        check(status, "cannot copy the set")
    }
}

/// One edit in the sets of several agents, or after a fault in none.
impl Obstacles {
    /// As [`add_gate`](Self::add_gate). With [`MASK_ALL`] it is a plain obstacle.
    pub fn add_to_all(
        sets: &[&Self],
        points: impl IntoIterator<Item = impl Into<Point>>,
        mask: u32,
    ) -> Result<ObstacleId> {
        let (points, mut id) = (corners(points), 0);
        // SAFETY: the sets are ours alone, and there are that many points.
        let status = Self::edit_all(sets, |raw| unsafe {
            ffi::enlsvg_add_to_all(
                raw.as_ptr(),
                raw.len(),
                points.as_ptr(),
                points.len(),
                mask,
                &mut id,
            )
        });
        check(status, BAD_SETS).map(|()| ObstacleId(id))
    }

    /// False, and nothing changes, unless all of them have it.
    pub fn remove_from_all(sets: &[&Self], id: ObstacleId) -> Result<bool> {
        // SAFETY: the sets are ours alone.
        let status = Self::edit_all(sets, |raw| unsafe {
            ffi::enlsvg_remove_from_all(raw.as_ptr(), raw.len(), id.0)
        });
        found(status, BAD_SETS)
    }

    /// As [`dig_polygon`](Self::dig_polygon).
    pub fn dig_in_all(
        sets: &[&Self],
        points: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Result<()> {
        let points = corners(points);
        // SAFETY: the sets are ours alone, and there are that many points.
        let status = Self::edit_all(sets, |raw| unsafe {
            ffi::enlsvg_dig_in_all(raw.as_ptr(), raw.len(), points.as_ptr(), points.len())
        });
        check(status, BAD_SETS)
    }

    /// As [`fill_polygon`](Self::fill_polygon).
    pub fn fill_in_all(
        sets: &[&Self],
        points: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Result<()> {
        let points = corners(points);
        // SAFETY: the sets are ours alone, and there are that many points.
        let status = Self::edit_all(sets, |raw| unsafe {
            ffi::enlsvg_fill_in_all(raw.as_ptr(), raw.len(), points.as_ptr(), points.len())
        });
        check(status, BAD_SETS)
    }
}

/// Each set once, and in the same order on all threads, so that none waits for ever.
fn in_locking_order<'a>(sets: impl Iterator<Item = &'a Obstacles>) -> Vec<&'a Obstacles> {
    let mut sets: Vec<_> = sets.collect();
    sets.sort_unstable_by_key(|set| set.0.serial);
    sets.dedup_by_key(|set| set.0.serial);
    sets
}

fn corners(points: impl IntoIterator<Item = impl Into<Point>>) -> Vec<Point> {
    points.into_iter().map(Into::into).collect()
}

impl fmt::Debug for Obstacles {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Obstacles").field("len", &self.len()).finish_non_exhaustive()
    }
}

use crate::status::{answer_or, check, found};
use crate::{ffi, Error, Obstacles, Point, Query, Result};
use std::{fmt, mem, ptr};

const BAD_NUMBER: &str = "an option, a range or a target is negative or past its limit";

/// Units that find their own paths, keep apart, get through doors and then stand still.
///
/// It owns a query for each kind of unit, and heeds their doors, obstacles and costs, which may
/// change between steps. Points and lengths are in the first one's units.
pub struct Crowd {
    owned: *mut ffi::enlsvg_owned_crowd,
    queries: Vec<Query>,
    serials: Vec<u64>,
}

// SAFETY: C ties nothing in it to a thread.
unsafe impl Send for Crowd {}

impl Drop for Crowd {
    fn drop(&mut self) {
        // SAFETY: nothing else has it.
        unsafe { ffi::enlsvg_free_crowd(self.owned) }
    }
}

/// A unit's body and pace. Zero is always the default.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct UnitOptions {
    /// The place of its query among the crowd's.
    pub kind: u32,
    /// Default: the agent's, or else a quarter of a tile.
    pub radius: f64,
    /// The top speed, on ground that costs 1. Default: four radii a second.
    pub speed: f64,
    /// The default reaches the top speed in the time that it takes to go a radius.
    pub acceleration: f64,
    /// The lighter gives way. Default: 1.
    pub weight: f64,
    /// Units meet only if they share a bit. Default: 1.
    pub layers: u32,
    /// Whether it waits at a link for [`Crowd::cross_link`].
    pub waits_at_links: bool,
}

impl UnitOptions {
    fn raw(self) -> ffi::enlsvg_unit_options {
        let Self { kind, radius, speed, acceleration, weight, layers, waits_at_links } = self;
        let flags = if waits_at_links { ffi::UNIT_WAITS_AT_LINKS as u32 } else { 0 };
        let struct_bytes = mem::size_of::<ffi::enlsvg_unit_options>() as u32;
        ffi::enlsvg_unit_options {
            struct_bytes,
            kind,
            radius,
            speed,
            acceleration,
            weight,
            layers,
            flags,
        }
    }
}

/// What a unit is doing.
#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UnitState {
    /// No unit has this number.
    Absent = ffi::UNIT_ABSENT as u8,
    /// It is idle, or in range of its target.
    Arrived = ffi::UNIT_ARRIVED as u8,
    /// It is on its way.
    Moving = ffi::UNIT_MOVING as u8,
    /// It waits for its path, or for others to get out of its way.
    Waiting = ffi::UNIT_WAITING as u8,
    /// It goes as near as it can, and goes on if a way opens.
    NoWay = ffi::UNIT_NO_WAY as u8,
    /// It holds its ground.
    Holding = ffi::UNIT_HOLDING as u8,
    /// It waits for [`Crowd::cross_link`].
    AtLink = ffi::UNIT_AT_LINK as u8,
}

/// Lists that units' numbers index. Numbers without a unit have zeros.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CrowdReading {
    /// Where each is.
    pub positions: Vec<Point>,
    /// Those of the last step.
    pub velocities: Vec<Point>,
    /// What each is doing.
    pub states: Vec<UnitState>,
}

/// The link at which a unit waits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Crossing {
    /// The link's number.
    pub link: u32,
    /// Where the unit will come out.
    pub far_end: Point,
}

impl Crowd {
    /// An empty crowd, whose steps last from 0.001 to 10 seconds.
    pub fn new(
        queries: impl IntoIterator<Item = Query>,
        most_units: usize,
        step_seconds: f64,
    ) -> Result<Self> {
        let queries: Vec<_> = queries.into_iter().collect();
        let serials = queries.iter().map(|query| query.serial).collect();
        let raw: Vec<_> = queries.iter().map(Query::raw).collect();
        let reading = Obstacles::read_all(queries.iter().flat_map(|query| &query.obstacles));
        let mut owned = ptr::null_mut();
        // SAFETY: the crowd keeps the queries, and no edit runs.
        let status = unsafe {
            ffi::enlsvg_new_crowd(
                raw.as_ptr(),
                number(raw.len()),
                number(most_units),
                step_seconds,
                &mut owned,
            )
        };
        drop(reading);
        check(status, "a crowd has 1 to 64 queries on one grid, 1 to 1,048,576 units, and steps of 0.001 to 10 s")?;
        Ok(Self { owned, queries, serials })
    }

    /// Its queries, to ask or to change. While one is replaced by another, all its calls fail.
    pub fn queries(&mut self) -> &mut [Query] {
        &mut self.queries
    }

    /// Adds an idle unit at the nearest free point, and gives it the lowest free number.
    pub fn add(&mut self, point: impl Into<Point>, options: UnitOptions) -> Result<usize> {
        let (point, mut unit) = (point.into(), 0);
        // SAFETY: see `call`.
        self.order(|raw| unsafe { ffi::enlsvg_crowd_add(raw, point, &options.raw(), &mut unit) })?;
        Ok(unit as usize)
    }

    /// A unit's options, with the defaults filled in.
    pub fn get_options(&self, unit: usize) -> Result<UnitOptions> {
        let mut options = UnitOptions::default().raw();
        // SAFETY: see `call`.
        self.order(|raw| unsafe {
            ffi::enlsvg_crowd_get_options(raw, number(unit), &mut options)
        })?;
        let ffi::enlsvg_unit_options { kind, radius, speed, acceleration, weight, layers, .. } =
            options;
        let waits_at_links = options.flags & ffi::UNIT_WAITS_AT_LINKS as u32 != 0;
        Ok(UnitOptions { kind, radius, speed, acceleration, weight, layers, waits_at_links })
    }

    /// Replaces all of a unit's options. It keeps its order.
    pub fn set_options(&mut self, unit: usize, options: UnitOptions) -> Result<()> {
        // SAFETY: see `call`.
        self.order(|raw| unsafe {
            ffi::enlsvg_crowd_set_options(raw, number(unit), &options.raw())
        })
    }

    /// Removes a unit. Those that followed it stop.
    pub fn remove(&mut self, unit: usize) -> Result<()> {
        // SAFETY: see `call`.
        self.order(|raw| unsafe { ffi::enlsvg_crowd_remove(raw, number(unit)) })
    }

    /// Puts a unit somewhere else. It keeps its order.
    pub fn place(&mut self, unit: usize, point: impl Into<Point>) -> Result<()> {
        let point = point.into();
        // SAFETY: see `call`.
        self.order(|raw| unsafe { ffi::enlsvg_crowd_place(raw, number(unit), point) })
    }

    /// Units with the very same goal share searches, spread round it and stop.
    pub fn go_to(&mut self, unit: usize, goal: impl Into<Point>) -> Result<()> {
        let goal = goal.into();
        // SAFETY: see `call`.
        self.order(|raw| unsafe { ffi::enlsvg_crowd_go_to(raw, number(unit), goal) })
    }

    /// Gets a unit within a straight distance of a point, and keeps it there.
    pub fn approach(&mut self, unit: usize, target: impl Into<Point>, range: f64) -> Result<()> {
        let target = target.into();
        // SAFETY: see `call`.
        self.order(|raw| unsafe { ffi::enlsvg_crowd_approach(raw, number(unit), target, range) })
    }

    /// As [`approach`](Self::approach), for another unit.
    pub fn follow(&mut self, unit: usize, target: usize, range: f64) -> Result<()> {
        // SAFETY: see `call`.
        self.order(|raw| unsafe {
            ffi::enlsvg_crowd_follow(raw, number(unit), number(target), range)
        })
    }

    /// The unit stands, but makes way for others.
    pub fn stop(&mut self, unit: usize) -> Result<()> {
        // SAFETY: see `call`.
        self.order(|raw| unsafe { ffi::enlsvg_crowd_stop(raw, number(unit)) })
    }

    /// The unit stands, and no other moves it.
    pub fn hold(&mut self, unit: usize) -> Result<()> {
        // SAFETY: see `call`.
        self.order(|raw| unsafe { ffi::enlsvg_crowd_hold(raw, number(unit)) })
    }

    /// Moves all units on by one step of time.
    pub fn step(&mut self) -> Result<()> {
        // SAFETY: see `call`.
        self.order(|raw| unsafe { ffi::enlsvg_crowd_step(raw) })
    }

    /// Scales how much each step may search. It is 1 at first.
    pub fn set_budget(&mut self, budget: f64) -> Result<()> {
        // SAFETY: see `call`.
        check(
            self.call(|raw| unsafe { ffi::enlsvg_crowd_set_budget(raw, budget) })?,
            "a budget is at least 0.01",
        )
    }

    /// All units, up to the highest number.
    pub fn read(&self) -> Result<CrowdReading> {
        let mut reading = CrowdReading::default();
        self.read_into(&mut reading).map(|()| reading)
    }

    /// As [`read`](Self::read), in the memory of an earlier reading.
    pub fn read_into(&self, reading: &mut CrowdReading) -> Result<()> {
        let CrowdReading { positions, velocities, states } = reading;
        // SAFETY: see `call`. The arrays are that long, and each of C's states is a `UnitState`.
        self.order(|raw| unsafe {
            let count = ffi::enlsvg_crowd_size(raw);
            positions.resize(count as usize, Point::default());
            velocities.resize(count as usize, Point::default());
            states.resize(count as usize, UnitState::Absent);
            ffi::enlsvg_crowd_read(
                raw,
                0,
                count,
                positions.as_mut_ptr(),
                velocities.as_mut_ptr(),
                states.as_mut_ptr().cast(),
            )
        })
    }

    /// `None` unless the unit is [`UnitState::AtLink`].
    pub fn get_link(&self, unit: usize) -> Result<Option<Crossing>> {
        let mut at = Crossing::default();
        // SAFETY: see `call`.
        let status = self.call(|raw| unsafe {
            ffi::enlsvg_crowd_get_link(raw, number(unit), &mut at.link, &mut at.far_end)
        })?;
        Ok(found(status, BAD_NUMBER)?.then_some(at))
    }

    /// Lets a unit come out at the far end. False unless it is [`UnitState::AtLink`].
    pub fn cross_link(&mut self, unit: usize) -> Result<bool> {
        // SAFETY: see `call`.
        found(
            self.call(|raw| unsafe { ffi::enlsvg_crowd_cross_link(raw, number(unit)) })?,
            BAD_NUMBER,
        )
    }

    /// The units and their orders, as portable bytes. Doors and obstacles are not among them.
    pub fn save(&self) -> Result<Vec<u8>> {
        // SAFETY: see `call`. There is that much room.
        self.call(|raw| {
            ffi::listed(|bytes: *mut u8, capacity, count| unsafe {
                ffi::enlsvg_crowd_save(raw, bytes.cast(), capacity, count)
            })
        })?
    }

    /// Makes it hold what was saved.
    pub fn load(&mut self, saved: &[u8]) -> Result<()> {
        // SAFETY: see `call`. There are that many bytes.
        let status = self.call(|raw| unsafe {
            ffi::enlsvg_crowd_load(raw, saved.as_ptr().cast(), saved.len())
        })?;
        check(status, "it was saved with another length of step")
    }

    /// Runs a C call while the crowd has the queries that C points to, and no edit can run.
    fn call<T>(&self, call: impl FnOnce(*mut ffi::enlsvg_crowd) -> T) -> Result<T> {
        if !self.queries.iter().map(|query| &query.serial).eq(&self.serials) {
            return Err(Error::new(ffi::BAD_ARGUMENT, "one of the crowd's queries was replaced"));
        }
        let _reading = Obstacles::read_all(self.queries.iter().flat_map(|query| &query.obstacles));
        // SAFETY: it lasts as long as `self`.
        Ok(call(unsafe { (*self.owned).crowd }))
    }

    fn order(&self, call: impl FnOnce(*mut ffi::enlsvg_crowd) -> ffi::Status) -> Result<()> {
        match self.call(call)? {
            ffi::NOT_FOUND => Err(Error::new(ffi::NOT_FOUND, "the crowd has no such unit")),
            status => answer_or(status, (), BAD_NUMBER),
        }
    }
}

/// Saturates, at a number that C refuses.
fn number(index: usize) -> u32 {
    index.try_into().unwrap_or(u32::MAX)
}

impl fmt::Debug for Crowd {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Crowd").field("queries", &self.queries).finish_non_exhaustive()
    }
}

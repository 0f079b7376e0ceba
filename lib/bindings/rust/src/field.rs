use crate::point::points;
use crate::status::{answer, answer_or, check};
use crate::{ffi, Error, NearestGoal, Obstacles, Path, Point, Query, Result};
use std::{fmt, mem, ptr};

const OF_THREATS: &str = "a field of threats has no waypoints or paths";

/// One search outward from any number of goals, which answers for any number of agents.
///
/// Ask it with the query that set its goals. Answers are [`Miss::Stale`](crate::Miss::Stale) with
/// any other, and once that query's doors or obstacles change.
pub struct Field {
    owned: *mut ffi::enlsvg_owned_field,
    query: u64,
}

// SAFETY: C ties nothing in it to a thread.
unsafe impl Send for Field {}

impl Drop for Field {
    fn drop(&mut self) {
        // SAFETY: nothing else has it.
        unsafe { ffi::enlsvg_free_field(self.owned) }
    }
}

type SetGoals = unsafe extern "C" fn(
    *mut ffi::enlsvg_query,
    *mut ffi::enlsvg_field,
    *const Point,
    *const f64,
    usize,
) -> i32;

/// Where an agent heads next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Waypoint {
    /// Walk straight here: the next turn, a link's near end, or the goal.
    pub point: Point,
    /// Where the link leads from there. With no link, `point` again.
    pub beyond: Point,
    /// Of the whole walk.
    pub length: f64,
    /// The goal's place among the field's.
    pub goal: usize,
    /// The link to take at `point`.
    pub link: Option<u32>,
}

/// Where an agent is farthest from threats.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Refuge {
    /// Where it is.
    pub point: Point,
    /// Of the walk there.
    pub length: f64,
    /// From the nearest threat, less its head start; infinite if none can come.
    pub distance: f64,
}

impl Field {
    /// A field with no goals yet.
    pub fn new(query: &Query) -> Result<Self> {
        Self::with_room(query, 1)
    }

    /// Starts afresh, for walks to the nearest of these. Each counts as nearer by its head start.
    /// If none is free it is a miss, and all is unreachable.
    pub fn set_goals(
        &mut self,
        query: &mut Query,
        goals: &[impl Copy + Into<Point>],
        head_starts: Option<&[f64]>,
    ) -> Result<()> {
        self.start(ffi::enlsvg_set_field_goals, query, &points(goals), head_starts)
    }

    /// As [`set_goals`](Self::set_goals), for walks from these. It then gives distances and refuges.
    pub fn set_threats(
        &mut self,
        query: &mut Query,
        threats: &[impl Copy + Into<Point>],
        head_starts: Option<&[f64]>,
    ) -> Result<()> {
        self.start(ffi::enlsvg_set_field_threats, query, &points(threats), head_starts)
    }

    /// The goal that counts as nearest, and the length of the walk there.
    pub fn distance(&mut self, query: &mut Query, start: impl Into<Point>) -> Result<NearestGoal> {
        let (start, mut goal, mut length) = (start.into(), 0, 0.0);
        // SAFETY: see `ask`.
        let status = self.ask(query, |raw, field| unsafe {
            ffi::enlsvg_field_distance(raw, field, start, &mut goal, &mut length)
        });
        answer(status, NearestGoal { index: goal as usize, length })
    }

    /// Where to head from `start`.
    pub fn waypoint(&mut self, query: &mut Query, start: impl Into<Point>) -> Result<Waypoint> {
        // SAFETY: it holds only numbers.
        let (start, mut found) = (start.into(), unsafe { mem::zeroed() });
        // SAFETY: see `ask`.
        let status = self.ask(query, |raw, field| unsafe {
            ffi::enlsvg_field_waypoint(raw, field, start, &mut found)
        });
        let ffi::enlsvg_waypoint { point, beyond, length, goal, link } = found;
        let (goal, link) = (goal as usize, (link != u32::MAX).then_some(link));
        answer_or(status, Waypoint { point, beyond, length, goal, link }, OF_THREATS)
    }

    /// A path to the goal that counts as nearest.
    pub fn path(&mut self, query: &mut Query, start: impl Into<Point>) -> Result<Path> {
        let (start, owned, mut path) = (start.into(), query.owned, Path::default());
        query.fill(&mut path, OF_THREATS, |query, found| {
            // SAFETY: see `ask`.
            self.ask(query, |_, field| unsafe {
                ffi::enlsvg_owned_field_path(owned, field, start, found)
            })
        })?;
        Ok(path)
    }

    /// Where an agent is farthest from the threats, after a walk of at most `distance`.
    pub fn refuge(
        &mut self,
        query: &mut Query,
        start: impl Into<Point>,
        distance: f64,
    ) -> Result<Refuge> {
        let (start, owned, mut refuge) = (start.into(), query.owned, Refuge::default());
        // SAFETY: see `ask`.
        let status = self.ask(query, |_, field| unsafe {
            ffi::enlsvg_owned_find_refuge(owned, field, start, distance, &mut refuge)
        });
        answer(status, refuge)
    }

    /// Searches ahead of need, so far from the goals. With 0 it tells whether the field is stale.
    pub fn grow(&mut self, query: &mut Query, distance: f64) -> Result<()> {
        // SAFETY: see `ask`.
        answer(
            self.ask(query, |raw, field| unsafe { ffi::enlsvg_grow_field(raw, field, distance) }),
            (),
        )
    }

    /// Lets the calls that follow search for about so many steps in all, or without limit. Past
    /// that, answers are [`Miss::Pending`](crate::Miss::Pending).
    pub fn set_budget(&mut self, steps: Option<u32>) {
        // SAFETY: it is ours alone. The call fails only for NULL.
        unsafe { ffi::enlsvg_set_field_budget(self.raw(), steps.unwrap_or(u32::MAX)) };
    }

    /// What is left of the budget.
    pub fn budget(&self) -> Option<u32> {
        // SAFETY: it reads only the field.
        Some(unsafe { ffi::enlsvg_field_budget(self.raw()) }).filter(|&steps| steps != u32::MAX)
    }

    fn with_room(query: &Query, most_goals: usize) -> Result<Self> {
        let reading = query.obstacles.as_ref().map(Obstacles::read);
        let (set, mut owned) =
            (reading.as_ref().map_or(ptr::null_mut(), |set| set.raw), ptr::null_mut());
        // SAFETY: the map and the set give only its size.
        let status =
            unsafe { ffi::enlsvg_new_field(query.map().raw(), set, most_goals, &mut owned) };
        check(status, "a field has at most 1,000,000 goals")?;
        Ok(Self { owned, query: query.serial })
    }

    fn raw(&self) -> *mut ffi::enlsvg_field {
        // SAFETY: it lasts as long as `self`.
        unsafe { (*self.owned).field }
    }

    /// Runs a C call with the field and its own query to itself, while no edit can run.
    fn ask(
        &mut self,
        query: &mut Query,
        call: impl FnOnce(*mut ffi::enlsvg_query, *mut ffi::enlsvg_field) -> ffi::Status,
    ) -> ffi::Status {
        if query.serial != self.query {
            return ffi::STALE;
        }
        query.call(|raw| call(raw, self.raw()))
    }

    fn start(
        &mut self,
        set: SetGoals,
        query: &mut Query,
        goals: &[Point],
        head_starts: Option<&[f64]>,
    ) -> Result<()> {
        if head_starts.map_or(false, |each| each.len() != goals.len()) {
            return Err(Error::new(ffi::BAD_ARGUMENT, "there must be a head start for each goal"));
        }
        let head_starts = head_starts.map_or(ptr::null(), <[f64]>::as_ptr);
        // SAFETY: see `ask`. Both arrays are that long.
        let call =
            |raw, field| unsafe { set(raw, field, goals.as_ptr(), head_starts, goals.len()) };
        let mut status = self.ask(query, call);
        // There is another query or set, or there are more goals.
        if status == ffi::STALE || status == ffi::SHORT_BUFFER {
            let budget = self.budget();
            *self = Self::with_room(query, goals.len().max(1))?;
            self.set_budget(budget);
            status = self.ask(query, call);
        }
        answer_or(status, (), "a head start is a number within 1,000,000 tiles")
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Field").field("budget", &self.budget()).finish_non_exhaustive()
    }
}

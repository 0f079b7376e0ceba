use crate::{ffi, Obstacles, Path, Point, Query, Result};
use std::ptr;

/// A point, or a rectangle about it, to get within range of. It may be blocked.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Target {
    centre: Point,
    width: f64,
    height: f64,
    range: f64,
}

impl Target {
    /// A point. The range is straight, through walls too.
    pub fn new(centre: impl Into<Point>, range: f64) -> Self {
        Self { centre: centre.into(), width: 0.0, height: 0.0, range }
    }

    /// Makes it a rectangle, along the tiles' x and y. The range is to its nearest point.
    pub fn size(self, width: f64, height: f64) -> Self {
        Self { width, height, ..self }
    }
}

/// On which query the end of a path must see its [`Target`].
#[derive(Clone, Copy, Debug)]
pub enum Sight<'a> {
    /// It need not.
    None,
    /// The one that finds the path.
    Own,
    /// One with other doors or obstacles, or of another agent.
    Of(&'a Query),
}

impl Query {
    /// A path to the first free point that is within range of a target.
    pub fn path_within(
        &mut self,
        start: impl Into<Point>,
        target: Target,
        sight: Sight<'_>,
    ) -> Result<Path> {
        let (start, mut path) = (start.into(), Path::default());
        let hint = "a size or a range is negative, or the sight's map has another size or grid";
        self.fill(&mut path, hint, |query, found| {
            let seer = match sight {
                Sight::None => None,
                Sight::Own => Some(&*query),
                Sight::Of(other) => Some(other),
            };
            let sets = query.obstacles.iter().chain(seer.and_then(|seer| seer.obstacles.as_ref()));
            let _reading = Obstacles::read_all(sets);
            let seer = seer.map_or(ptr::null_mut(), Query::raw);
            // SAFETY: the query is ours alone, the other is only read, and no edit runs.
            unsafe { ffi::enlsvg_owned_find_path_within(query.owned, start, &target, seer, found) }
        })?;
        Ok(path)
    }
}

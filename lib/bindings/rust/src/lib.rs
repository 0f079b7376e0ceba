#![cfg_attr(feature = "bake", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "bake"), doc = "Exactly shortest any-angle paths on a baked [`Map`].")]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "bake")]
mod bake;
mod crowd;
mod declarations;
mod ffi;
mod field;
mod info;
mod map;
mod movement;
mod obstacles;
mod path;
mod point;
mod query;
#[cfg(feature = "bake")]
mod snapshot;
#[cfg(feature = "bake")]
mod source;
mod status;
mod within;

#[cfg(feature = "bake")]
pub use bake::{Agent, BakeIndex, BakeOptions, Compression, Graph};
pub use crowd::{Crossing, Crowd, CrowdReading, UnitOptions, UnitState};
pub use field::{Field, Refuge, Waypoint};
pub use info::{AgentShape, DiagonalGaps, Index, Info, Link};
pub use map::{is_stored_copy, Map};
pub use movement::{NearestWall, Progress, RangeTile};
pub use obstacles::{GroundEdge, ObstacleId, Obstacles, Outline, Room, MASK_ALL};
pub use path::{LinkStep, Path};
pub use point::{Frame, Point, Units};
pub use query::{NearestGoal, Query, Ray};
#[cfg(feature = "bake")]
pub use snapshot::Snapshot;
#[cfg(feature = "bake")]
pub use source::{CostArea, Shape, Source};
pub use status::{Answer, Error, ErrorKind, Fault, Miss, Result};
pub use within::{Sight, Target};

/// The version of the C library inside, which is the crate's too.
pub fn version() -> &'static str {
    // SAFETY: the text is a constant.
    unsafe { ffi::text(ffi::enlsvg_version()) }
}

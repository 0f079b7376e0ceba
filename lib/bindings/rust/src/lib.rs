#![cfg_attr(feature = "bake", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "bake"), doc = "Exactly shortest any-angle paths on a baked [`Map`].")]
#![warn(missing_docs, missing_debug_implementations)]

#[cfg(feature = "bake")]
mod bake;
mod declarations;
mod ffi;
mod info;
mod map;
mod movement;
mod obstacles;
mod path;
mod point;
mod query;
#[cfg(feature = "bake")]
mod source;
mod status;

#[cfg(feature = "bake")]
pub use bake::{BakeIndex, BakeOptions, Compression, Graph};
pub use info::{AgentShape, DiagonalGaps, Index, Info, Link};
pub use map::Map;
pub use movement::{NearestWall, Progress, RangeTile};
pub use obstacles::{ObstacleId, Obstacles};
pub use path::{LinkStep, Path};
pub use point::{Frame, Point, Units};
pub use query::{NearestGoal, Query, Ray};
#[cfg(feature = "bake")]
pub use source::{Shape, Source};
pub use status::{Answer, Error, ErrorKind, Fault, Miss, Result};

/// The version of the C library inside, which is the crate's too.
pub fn version() -> &'static str {
    // SAFETY: the text is a constant.
    unsafe { ffi::text(ffi::enlsvg_version()) }
}

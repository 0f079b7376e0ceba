use crate::ffi;
use std::{error, fmt, io};

/// A value, or a fault of the call or the file.
pub type Result<T> = std::result::Result<T, Error>;

/// What a query found, or why there is nothing to find. Neither is a fault.
pub type Answer<T> = std::result::Result<T, Miss>;

/// Why a query has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Miss {
    /// Both ends are free, but no path joins them.
    Unreachable = ffi::UNREACHABLE as isize,
    /// The start is in a wall, a closed door or an obstacle.
    StartBlocked = ffi::START_BLOCKED as isize,
    /// The start is free, and the goal is not.
    GoalBlocked = ffi::GOAL_BLOCKED as isize,
    /// A point is off the map, or is not a number.
    Outside = ffi::OUTSIDE as isize,
    /// A wall is in the way.
    Obstructed = ffi::OBSTRUCTED as isize,
    /// There is no such point within the distance.
    NotFound = ffi::NOT_FOUND as isize,
}

impl Miss {
    const ALL: [Self; 6] = [
        Self::Unreachable,
        Self::StartBlocked,
        Self::GoalBlocked,
        Self::Outside,
        Self::Obstructed,
        Self::NotFound,
    ];
}

impl fmt::Display for Miss {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(name(*self as ffi::Status))
    }
}

impl error::Error for Miss {}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is out of range, or belongs to another map.
    BadArgument = ffi::BAD_ARGUMENT as isize,
    /// [`Units::Source`](crate::Units::Source) on a map whose tiles are not square.
    NotSquare = ffi::NOT_SQUARE as isize,
    /// A set has no room for an obstacle.
    Full = ffi::FULL as isize,
    /// An obstacle is not a simple polygon.
    BadShape = ffi::BAD_SHAPE as isize,
    /// The bytes are not a baked file.
    NotAMap = ffi::NOT_A_MAP as isize,
    /// The file is cut short.
    Truncated = ffi::TRUNCATED as isize,
    /// The bytes were damaged.
    BadHash = ffi::BAD_HASH as isize,
    /// The hashes match, but the content makes no sense.
    Corrupt = ffi::CORRUPT as isize,
    /// The file's format is newer than this release.
    NewerVersion = ffi::NEWER_VERSION as isize,
    /// The file requires a section that this release does not know.
    UnknownSection = ffi::UNKNOWN_SECTION as isize,
    /// The file is compressed, and the feature `zstd` is off.
    NeedsZstd = ffi::NEEDS_ZSTD as isize,
    /// Files open only on little-endian machines.
    BigEndian = ffi::BIG_ENDIAN as isize,
    /// The file cannot be read; the error's `source()` says why.
    Io = ffi::IO_ERROR as isize,
    /// Past a stated limit.
    TooLarge = ffi::TOO_LARGE as isize,
    /// An allocation failed.
    OutOfMemory = ffi::OUT_OF_MEMORY as isize,
    /// A bake's progress function asked to stop.
    Cancelled = ffi::CANCELLED as isize,
}

impl ErrorKind {
    const ALL: [Self; 16] = [
        Self::BadArgument,
        Self::NotSquare,
        Self::Full,
        Self::BadShape,
        Self::NotAMap,
        Self::Truncated,
        Self::BadHash,
        Self::Corrupt,
        Self::NewerVersion,
        Self::UnknownSection,
        Self::NeedsZstd,
        Self::BigEndian,
        Self::Io,
        Self::TooLarge,
        Self::OutOfMemory,
        Self::Cancelled,
    ];
}

/// A fault of a call, a file or a bake.
#[derive(Debug)]
pub struct Error(Box<Fault>);

#[derive(Debug)]
struct Fault {
    kind: ErrorKind,
    message: String,
    cause: Option<io::Error>,
}

impl Error {
    #[cold]
    pub(crate) fn new(status: ffi::Status, detail: impl fmt::Display) -> Self {
        let kind = ErrorKind::ALL.into_iter().find(|&kind| kind as ffi::Status == status);
        let message = format!("{detail} ({})", name(status));
        Self(Box::new(Fault { kind: kind.unwrap_or(ErrorKind::BadArgument), message, cause: None }))
    }

    pub(crate) fn from_io(cause: io::Error) -> Self {
        let mut error = Self::new(ffi::IO_ERROR, &cause);
        error.0.cause = Some(cause);
        error
    }

    pub(crate) fn in_file(mut self, file: &std::path::Path) -> Self {
        self.0.message = format!("{}: {}", file.display(), self.0.message);
        self
    }

    /// What went wrong, for a program. `Display` says it for a person.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.message)
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        self.0.cause.as_ref().map(|cause| cause as _)
    }
}

fn name(status: ffi::Status) -> &'static str {
    // SAFETY: any number has a constant name.
    unsafe { ffi::text(ffi::enlsvg_status_name(status)) }
}

/// Anything but success is a fault. `hint` says what a bad argument would have been.
pub(crate) fn check(status: ffi::Status, hint: &str) -> Result<()> {
    match status {
        ffi::OK => Ok(()),
        ffi::BAD_ARGUMENT => Err(Error::new(status, hint)),
        // SAFETY: any number has a constant message.
        _ => Err(Error::new(status, unsafe { ffi::text(ffi::enlsvg_status_message(status)) })),
    }
}

/// Sorts a query's status into `value`, a miss or a fault.
#[inline]
pub(crate) fn answer<T>(status: ffi::Status, value: T) -> Result<Answer<T>> {
    if status == ffi::OK || status == ffi::PARTIAL {
        return Ok(Ok(value));
    }
    match Miss::ALL.into_iter().find(|&miss| miss as ffi::Status == status) {
        Some(miss) => Ok(Err(miss)),
        None => check(status, BAD_DISTANCE).map(|()| Ok(value)),
    }
}

pub(crate) const BAD_DISTANCE: &str = "a distance must be a number, and not negative";

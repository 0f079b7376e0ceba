use crate::ffi;
use std::{error, fmt, io};

/// A value, or why there is none.
pub type Result<T> = std::result::Result<T, Error>;

/// One of a list of answers, each of which may be a miss.
pub type Answer<T> = std::result::Result<T, Miss>;

/// An enum of some of C's statuses.
macro_rules! statuses {
    (#[$about:meta] $name:ident: $(#[$doc:meta] $variant:ident = $status:ident,)*) => {
        #[$about]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $(#[$doc] $variant = ffi::$status as isize,)* }

        impl $name {
            pub(crate) fn of(status: ffi::Status) -> Option<Self> {
                [$(Self::$variant),*].into_iter().find(|&known| known as ffi::Status == status)
            }
        }
    };
}

statuses! {
    /// Why a query has no answer.
    Miss:
    /// Both ends are free, but no path joins them.
    Unreachable = UNREACHABLE,
    /// The start is in a wall, a closed door or an obstacle.
    StartBlocked = START_BLOCKED,
    /// The start is free, and the goal is not.
    GoalBlocked = GOAL_BLOCKED,
    /// A point is off the map, or is not a number.
    Outside = OUTSIDE,
    /// A wall is in the way.
    Obstructed = OBSTRUCTED,
    /// There is no such point within the distance.
    NotFound = NOT_FOUND,
    /// A field has no goals for this query, or its doors or obstacles have changed since.
    Stale = STALE,
    /// A field's budget ran out before it had the answer.
    Pending = PENDING,
}

impl fmt::Display for Miss {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(name(*self as ffi::Status))
    }
}

impl error::Error for Miss {}

statuses! {
    /// The kinds of [`Error`].
    ErrorKind:
    /// No fault: a query found nothing, and [`Error::miss`] says why.
    Miss = NOT_FOUND,
    /// An argument is out of range, or belongs to another map.
    BadArgument = BAD_ARGUMENT,
    /// [`Units::Source`](crate::Units::Source) on a map whose tiles are not square.
    NotSquare = NOT_SQUARE,
    /// A set or a crowd has no room.
    Full = FULL,
    /// An obstacle is not a simple polygon.
    BadShape = BAD_SHAPE,
    /// The map has an agent's radius, and was not baked diggable.
    NotDiggable = NOT_DIGGABLE,
    /// A set took a polygon before its units were set, and the query is not in tiles.
    MixedUnits = MIXED_UNITS,
    /// The bytes are not a baked file.
    NotAMap = NOT_A_MAP,
    /// The file is cut short.
    Truncated = TRUNCATED,
    /// The bytes were damaged.
    BadHash = BAD_HASH,
    /// The hashes match, but the content makes no sense.
    Corrupt = CORRUPT,
    /// The file's format is newer than this release.
    NewerVersion = NEWER_VERSION,
    /// The file requires a section that this release does not know.
    UnknownSection = UNKNOWN_SECTION,
    /// The file is compressed, and the feature `zstd` is off.
    NeedsZstd = NEEDS_ZSTD,
    /// Files open only on little-endian machines.
    BigEndian = BIG_ENDIAN,
    /// The file cannot be read; the error's `source()` says why.
    Io = IO_ERROR,
    /// The bytes are not a saved set of obstacles.
    NotASet = NOT_A_SET,
    /// The set or the crowd belongs to another map.
    OtherMap = OTHER_MAP,
    /// The bytes are not a saved crowd.
    NotACrowd = NOT_A_CROWD,
    /// Past a stated limit.
    TooLarge = TOO_LARGE,
    /// An allocation failed.
    OutOfMemory = OUT_OF_MEMORY,
    /// A bake's progress function asked to stop.
    Cancelled = CANCELLED,
}

/// Why a call gave no value.
#[derive(Debug)]
pub enum Error {
    /// A query found nothing. That is an ordinary answer, and allocates nothing.
    Miss(Miss),
    /// Something is wrong with a call, a file or a bake.
    Fault(Box<Fault>),
}

/// A fault of a call, a file or a bake. [`Error::kind`] says which.
#[derive(Debug)]
pub struct Fault {
    kind: ErrorKind,
    message: String,
    cause: Option<io::Error>,
}

impl Error {
    #[cold]
    pub(crate) fn new(status: ffi::Status, detail: impl fmt::Display) -> Self {
        let kind = ErrorKind::of(status).filter(|&kind| kind != ErrorKind::Miss);
        let kind = kind.unwrap_or(ErrorKind::BadArgument);
        let message = format!("{detail} ({})", name(status));
        Self::Fault(Box::new(Fault { kind, message, cause: None }))
    }

    pub(crate) fn from_io(cause: io::Error) -> Self {
        let mut error = Self::new(ffi::IO_ERROR, &cause);
        if let Self::Fault(fault) = &mut error {
            fault.cause = Some(cause);
        }
        error
    }

    pub(crate) fn in_file(mut self, file: &std::path::Path) -> Self {
        if let Self::Fault(fault) = &mut self {
            fault.message = format!("{}: {}", file.display(), fault.message);
        }
        self
    }

    /// What went wrong, for a program. `Display` says it for a person.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Miss(_) => ErrorKind::Miss,
            Self::Fault(fault) => fault.kind,
        }
    }

    /// Why a query found nothing, unless this is a fault.
    pub fn miss(&self) -> Option<Miss> {
        match self {
            Self::Miss(miss) => Some(*miss),
            Self::Fault(_) => None,
        }
    }
}

impl From<Miss> for Error {
    fn from(miss: Miss) -> Self {
        Self::Miss(miss)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Miss(miss) => miss.fmt(out),
            Self::Fault(fault) => out.write_str(&fault.message),
        }
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        match self {
            Self::Miss(_) => None,
            Self::Fault(fault) => fault.cause.as_ref().map(|cause| cause as _),
        }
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

/// Whether what a call named was there.
pub(crate) fn found(status: ffi::Status, hint: &str) -> Result<bool> {
    match status {
        ffi::NOT_FOUND => Ok(false),
        _ => check(status, hint).map(|()| true),
    }
}

/// Sorts a query's status into `value`, a miss or a fault.
#[inline]
pub(crate) fn answer<T>(status: ffi::Status, value: T) -> Result<T> {
    answer_or(status, value, BAD_DISTANCE)
}

/// As `answer`, with the `hint` of `check`.
#[inline]
pub(crate) fn answer_or<T>(status: ffi::Status, value: T, hint: &str) -> Result<T> {
    if status == ffi::OK || status == ffi::PARTIAL {
        return Ok(value);
    }
    match Miss::of(status) {
        Some(miss) => Err(miss.into()),
        None => check(status, hint).map(|()| value),
    }
}

pub(crate) const BAD_DISTANCE: &str = "a distance must be a number, and not negative";

use crate::status::check;
use crate::{ffi, Error, Info, Link, Point, Query, Result};
use std::sync::Arc;
use std::{fmt, fs, mem, ptr};

/// A baked map. It is constant, so threads share it; a clone is another handle to the same one.
///
/// It owns a copy of its file, all of which was verified.
#[derive(Clone)]
pub struct Map(Arc<Open>);

struct Open {
    owned: Owned,
    info: Info,
    doors: Vec<String>,
    links: Vec<Link>,
    agents: Vec<String>,
}

struct Owned(*mut ffi::enlsvg_owned_map);

// SAFETY: C ties nothing in it to a thread.
unsafe impl Send for Owned {}
// SAFETY: C never writes to an open map.
unsafe impl Sync for Owned {}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: its queries and sets have gone, since each holds the map.
        unsafe { ffi::enlsvg_free_map(self.0) }
    }
}

impl Map {
    /// Opens a baked file, compressed or stored; of several agents, the first.
    pub fn open(file: impl AsRef<std::path::Path>) -> Result<Self> {
        Self::read(file.as_ref(), None)
    }

    /// Opens the map of one of a file's agents.
    pub fn open_agent(file: impl AsRef<std::path::Path>, agent: &str) -> Result<Self> {
        Self::read(file.as_ref(), Some(agent))
    }

    /// Opens the map of one of [`agents`](Self::agents), from the same file.
    pub fn for_agent(&self, agent: &str) -> Result<Self> {
        Self::copy(self.bytes(), Some(agent))
    }

    fn read(file: &std::path::Path, agent: Option<&str>) -> Result<Self> {
        fs::read(file)
            .map_err(Error::from_io)
            .and_then(|bytes| Self::copy(&bytes, agent))
            .map_err(|error| error.in_file(file))
    }

    /// Opens a copy of a baked file's bytes, which need no alignment.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Self::copy(bytes, None)
    }

    fn copy(bytes: &[u8], agent: Option<&str>) -> Result<Self> {
        let agent = agent.map(ffi::name).transpose()?;
        let name = agent.as_ref().map_or(ptr::null(), |name| name.as_ptr());
        let (mut owned, flags) = (Owned(ptr::null_mut()), ffi::OPEN_COPY as u32);
        // SAFETY: C copies the bytes. After success the map is open, and each door has a name.
        unsafe {
            let (file, mut fault) = (bytes.as_ptr().cast(), mem::zeroed());
            let status =
                ffi::enlsvg_new_agent_map(file, bytes.len(), name, flags, &mut owned.0, &mut fault);
            if status != ffi::OK {
                return Err(Error::new(status, ffi::lossy_text(fault.cause.as_ptr())));
            }
            let (raw, mut info) = ((*owned.0).map, ffi::sized());
            check(ffi::enlsvg_get_info(raw, &mut info), "cannot describe the map")?;
            let doors = (0..info.doors).map(|door| door_name(raw, door)).collect();
            let links = (0..info.links).map(|link| read_link(raw, link)).collect::<Result<_>>()?;
            let agents = (0..).map_while(|agent| agent_name(&*owned.0, agent)).collect();
            Ok(Self(Arc::new(Open { owned, info: Info::new(&info), doors, links, agents })))
        }
    }

    /// A new workspace, for one thread at a time. Keep it: making one costs far more than a path.
    pub fn query(&self) -> Result<Query> {
        Query::new(self)
    }

    /// The file, to save.
    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the map holds the file, and C never writes to it.
        unsafe { ffi::items(self.owned().file.cast(), self.owned().file_bytes) }
    }

    /// This agent's map as an uncompressed file, which opens sooner.
    pub fn to_stored(&self) -> Result<Vec<u8>> {
        // SAFETY: the map is open, and there is that much room.
        ffi::listed(|copy: *mut u8, capacity, count| unsafe {
            *count = ffi::enlsvg_stored_bytes(self.raw());
            ffi::enlsvg_write_stored(self.raw(), copy.cast(), capacity)
        })
    }

    /// The names of all the file's agents; none if it was baked without.
    pub fn agents(&self) -> &[String] {
        &self.0.agents
    }

    /// Its size, its frame and how it was baked.
    pub fn info(&self) -> &Info {
        &self.0.info
    }

    /// The names of its doors, by number. Links' names are among them.
    pub fn doors(&self) -> &[String] {
        &self.0.doors
    }

    /// The number of the door with this name.
    pub fn find_door(&self, name: &str) -> Option<usize> {
        let (name, mut door) = (ffi::name(name).ok()?, 0);
        // SAFETY: the map is open, and the name ends in a NUL.
        let status = unsafe { ffi::enlsvg_find_door(self.raw(), name.as_ptr(), &mut door) };
        (status == ffi::OK).then_some(door as usize)
    }

    /// Its links, by number.
    pub fn links(&self) -> &[Link] {
        &self.0.links
    }

    /// From tiles to the source's units, without rounding.
    pub fn to_world(&self, tile_point: impl Into<Point>) -> Point {
        // SAFETY: the map is open.
        unsafe { ffi::enlsvg_to_world(self.raw(), tile_point.into()) }
    }

    /// From the source's units to tiles, without rounding.
    pub fn to_tiles(&self, world_point: impl Into<Point>) -> Point {
        // SAFETY: the map is open.
        unsafe { ffi::enlsvg_to_tiles(self.raw(), world_point.into()) }
    }

    pub(crate) fn raw(&self) -> *const ffi::enlsvg_map {
        self.owned().map
    }

    fn owned(&self) -> &ffi::enlsvg_owned_map {
        // SAFETY: it lasts as long as this handle, and never changes.
        unsafe { &*self.0.owned.0 }
    }
}

/// Whether what [`Map::to_stored`] gave is up to date with a file. It reads only their headers.
pub fn is_stored_copy(copy: &[u8], file: &[u8]) -> Result<bool> {
    // SAFETY: there are that many bytes.
    match unsafe {
        ffi::enlsvg_check_stored(copy.as_ptr().cast(), copy.len(), file.as_ptr().cast(), file.len())
    } {
        ffi::STALE => Ok(false),
        status => check(status, "there is no file").map(|()| true),
    }
}

/// # Safety
/// The map must be open.
unsafe fn agent_name(map: &ffi::enlsvg_owned_map, number: u32) -> Option<String> {
    let mut agent = mem::zeroed();
    let status = ffi::enlsvg_get_agent(map.file, map.file_bytes, number, &mut agent);
    (status == ffi::OK).then(|| ffi::lossy_text(agent.name))
}

/// # Safety
/// The map must be open, and have the door.
unsafe fn door_name(map: *const ffi::enlsvg_map, door: u32) -> String {
    ffi::lossy_text(ffi::enlsvg_door_name(map, door))
}

/// # Safety
/// The map must be open.
unsafe fn read_link(map: *const ffi::enlsvg_map, link: u32) -> Result<Link> {
    let mut raw = ffi::sized();
    check(ffi::enlsvg_get_link(map, link, &mut raw), "no such link")?;
    let name = door_name(map, raw.door);
    Ok(Link {
        name,
        from: raw.from,
        to: raw.to,
        cost: raw.cost,
        one_way: raw.one_way != 0,
        left_out: raw.left_out != 0,
    })
}

impl fmt::Debug for Map {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Map").field(self.info()).finish()
    }
}

use crate::status::check;
use crate::{ffi, Map, Obstacles, Result};
use std::ptr;

/// A map and its set at one moment, for [`Map::bake_snapshot`]. It keeps the map, and not the set.
#[derive(Debug)]
pub struct Snapshot {
    owned: *mut ffi::enlsvg_owned_snapshot,
    _map: Map,
}

// SAFETY: C ties nothing in it to a thread.
unsafe impl Send for Snapshot {}
// SAFETY: C never writes to a snapshot.
unsafe impl Sync for Snapshot {}

impl Drop for Snapshot {
    fn drop(&mut self) {
        // SAFETY: no bake is reading it, since each borrows it.
        unsafe { ffi::enlsvg_free_snapshot(self.owned) }
    }
}

impl Snapshot {
    pub(crate) fn raw(&self) -> *const ffi::enlsvg_snapshot {
        // SAFETY: it lasts until this is dropped.
        unsafe { (*self.owned).snapshot }
    }
}

impl Obstacles {
    /// Copies its outlines, so the set may go on changing while they are baked.
    pub fn snapshot(&self) -> Result<Snapshot> {
        let (set, mut owned) = (self.read(), ptr::null_mut());
        // SAFETY: no edit runs, and the snapshot keeps the map.
        check(unsafe { ffi::enlsvg_new_snapshot(set.raw, &mut owned) }, "the set is too large")?;
        Ok(Snapshot { owned, _map: self.map().clone() })
    }
}

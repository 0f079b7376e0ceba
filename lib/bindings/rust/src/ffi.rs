//! The C library, and what passes text and structs to and from it.

pub use crate::declarations::*;
use std::ffi::{CStr, CString};
use std::os::raw::c_char;
use std::sync::atomic::{AtomicU64, Ordering};
use std::{mem, ptr};

pub type Status = enlsvg_status;

/// # Safety
/// `start` must be a C string that lasts for `'a`.
pub unsafe fn text<'a>(start: *const c_char) -> &'a str {
    CStr::from_ptr(start).to_str().unwrap_or_default()
}

/// As `text`, for what may hold a user's bytes.
///
/// # Safety
/// `start` must be a C string.
pub unsafe fn lossy_text(start: *const c_char) -> String {
    CStr::from_ptr(start).to_string_lossy().into_owned()
}

pub fn name(text: &str) -> crate::Result<CString> {
    CString::new(text)
        .map_err(|_| crate::Error::new(BAD_ARGUMENT, format!("the name {text:?} holds a NUL")))
}

/// Zeros, but for the size in its first field.
///
/// # Safety
/// `T` must be one of C's structs that begin with `struct_bytes`.
pub unsafe fn sized<T>() -> T {
    let mut value: T = mem::zeroed();
    (&mut value as *mut T).cast::<u32>().write(mem::size_of::<T>() as u32);
    value
}

/// # Safety
/// Unless `count` is 0, there must be that many items, which last for `'a`.
pub unsafe fn items<'a, T>(start: *const T, count: usize) -> &'a [T] {
    match count {
        0 => &[],
        _ => std::slice::from_raw_parts(start, count),
    }
}

/// Asks `list` for the count, and then to fill an array of that capacity.
pub fn listed<T: Clone + Default>(
    mut list: impl FnMut(*mut T, usize, &mut usize) -> Status,
) -> crate::Result<Vec<T>> {
    let mut count = 0;
    list(ptr::null_mut(), 0, &mut count);
    let mut items = vec![T::default(); count];
    let status = list(items.as_mut_ptr(), items.len(), &mut count);
    crate::status::answer(status, items)
}

/// Tells objects apart, as an address cannot once it has been freed. Never 0.
pub fn new_serial() -> u64 {
    static LAST: AtomicU64 = AtomicU64::new(0);
    LAST.fetch_add(1, Ordering::Relaxed) + 1
}

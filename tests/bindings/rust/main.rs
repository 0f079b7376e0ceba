mod answers;
mod baking;
mod misuse;
mod play;

use std::path::PathBuf;

fn in_checkout(file: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../..").join(file)
}

fn miss<T: std::fmt::Debug>(result: enlsvg::Result<T>) -> enlsvg::Miss {
    result.unwrap_err().miss().unwrap()
}

fn bake_rows(rows: &[&str]) -> enlsvg::Map {
    let tiles: Vec<u8> = rows.concat().bytes().map(|tile| u8::from(tile == b'#')).collect();
    let source = enlsvg::Source::from_tiles(rows[0].len() as u32, rows.len() as u32, &tiles);
    enlsvg::Map::bake(&source, &Default::default()).unwrap()
}

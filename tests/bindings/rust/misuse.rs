use crate::{bake_rows, in_checkout, miss};
use enlsvg::*;
use std::thread;

const START: (f64, f64) = (0.5, 1.5);
const GOAL: (f64, f64) = (4.5, 1.5);

fn room() -> Map {
    bake_rows(&[".....", ".....", "....."])
}

fn fault<T: std::fmt::Debug>(result: Result<T>) -> ErrorKind {
    result.unwrap_err().kind()
}

#[test]
fn bad_files_are_errors_that_name_the_file() {
    let missing = Map::open("no-such.enlsvg").unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::Io);
    assert!(missing.to_string().starts_with("no-such.enlsvg: "));
    assert_eq!(fault(Map::open(in_checkout("Makefile"))), ErrorKind::NotAMap);
    let good = room().bytes().to_vec();
    for at in 0..good.len() {
        let mut damaged = good.clone();
        damaged[at] ^= 0x10;
        assert!(Map::from_bytes(&damaged).is_err() && Map::from_bytes(&good[..at]).is_err());
    }
}

#[test]
fn a_query_outlives_the_bytes_the_map_and_the_set() -> Result<()> {
    let mut shifted = [&[0], room().bytes()].concat();
    let map = Map::from_bytes(&shifted[1..])?;
    shifted.fill(0);
    let (mut query, set) = (map.query()?, Obstacles::new(&map, 4, 4)?);
    query.set_obstacles(Some(&set))?;
    set.add_rectangle(2.0, 0.0, 1.0, 3.0)?;
    drop((map, set));
    thread::spawn(move || {
        assert_eq!(miss(query.length(START, GOAL)), Miss::Unreachable);
        query.set_obstacles(None)?;
        assert_eq!(query.length(START, GOAL)?, 4.0);
        Ok(())
    })
    .join()
    .unwrap()
}

#[test]
fn what_belongs_to_another_map_or_set_is_refused() -> Result<()> {
    let (map, other) = (room(), bake_rows(&["......", "......"]));
    let (mut query, set, twin) =
        (map.query()?, Obstacles::new(&map, 1, 4)?, Obstacles::new(&map, 1, 4)?);
    let id = set.add_rectangle(2.0, 0.0, 1.0, 3.0)?;
    twin.add_rectangle(3.0, 0.0, 1.0, 3.0)?;
    assert!(!twin.remove(id)? && twin.len() == 1);

    query.set_obstacles(Some(&set))?;
    assert_eq!(
        fault(query.set_obstacles(Some(&Obstacles::new(&other, 1, 4)?))),
        ErrorKind::BadArgument
    );
    assert_eq!(miss(query.length(START, GOAL)), Miss::Unreachable);
    let foreign = other.query()?.path(START, GOAL)?;
    assert_eq!(fault(query.advance(&foreign, 1.0)), ErrorKind::BadArgument);
    assert!(set.remove(id)? && !set.remove(id)? && set.is_empty());
    Ok(())
}

#[test]
fn bad_arguments_are_errors_or_misses() -> Result<()> {
    let map = room();
    let (mut query, set) = (map.query()?, Obstacles::new(&map, 1, 4)?);
    let mut path = query.path(START, GOAL)?;
    assert_eq!(miss(query.path_into((f64::NAN, 0.0), GOAL, &mut path)), Miss::Outside);
    assert!(path.points().is_empty());
    assert_eq!(fault(query.advance(&path, 1.0)), ErrorKind::BadArgument);
    assert_eq!(query.lengths(START, &[GOAL; 0])?, vec![]);
    assert_eq!(miss(query.nearest_goal(START, &[GOAL; 0])), Miss::Unreachable);
    assert_eq!(fault(query.nearest_free_point(START, -1.0)), ErrorKind::BadArgument);
    assert_eq!(fault(query.range(START, f64::NAN)), ErrorKind::BadArgument);
    assert_eq!(fault(query.close_door("gate")), ErrorKind::BadArgument);
    assert_eq!(fault(Obstacles::new(&map, u32::MAX, 4)), ErrorKind::BadArgument);
    assert_eq!(fault(set.add_polygon([START, GOAL])), ErrorKind::BadShape);
    set.add_rectangle(1.0, 1.0, 1.0, 1.0)?;
    assert_eq!(fault(set.add_rectangle(3.0, 1.0, 1.0, 1.0)), ErrorKind::Full);
    set.clear()?;
    assert!(set.is_empty());
    Ok(())
}

#[test]
fn long_paths_and_wide_ranges_get_the_room_that_they_need() -> Result<()> {
    let (open, top, bottom) =
        (".".repeat(1201), ".#..".repeat(300) + ".", "...#".repeat(300) + ".");
    let map = bake_rows(&[&top, &(".#".repeat(600) + "."), &bottom]);
    assert_eq!(map.query()?.path(START, (1200.5, 1.5))?.points().len(), 1202);

    let map = bake_rows(&[open.as_str(); 4]);
    let (mut query, set) = (map.query()?, Obstacles::new(&map, 1, 4)?);
    assert_eq!(query.range(START, f64::INFINITY)?.len(), 4 * 1201);
    set.add_rectangle(100.0, 0.0, 1.0, 4.0)?;
    query.set_obstacles(Some(&set))?;
    assert_eq!(query.range(START, f64::INFINITY)?.len(), 400);
    Ok(())
}

#[test]
fn queries_see_an_edit_on_another_thread_whole_or_not_at_all() -> Result<()> {
    let map = room();
    let set = Obstacles::new(&map, 1, 4)?;
    let search = || {
        let mut query = map.query().unwrap();
        query.set_obstacles(Some(&set)).unwrap();
        for _ in 0..20_000 {
            let length = query.length(START, GOAL).map_err(|error| error.miss());
            assert!(length == Ok(4.0) || length == Err(Some(Miss::Unreachable)), "{length:?}");
        }
    };
    thread::scope(|scope| {
        let readers = [scope.spawn(search), scope.spawn(search)];
        while !readers.iter().all(|reader| reader.is_finished()) {
            set.remove(set.add_rectangle(2.0, 0.0, 1.0, 3.0)?)?;
            thread::yield_now();
        }
        Ok(())
    })
}

#[test]
fn points_may_be_f32() -> Result<()> {
    let mut query = room().query()?;
    let (start, goal): ([f32; 2], (f32, f32)) = ([0.5, 1.5], (4.5, 1.5));
    assert_eq!(query.path(start, goal)?, query.path(START, GOAL)?);
    assert_eq!(query.lengths(start, &[goal, (9.0, 9.0)])?, [Ok(4.0), Err(Miss::Outside)]);
    assert_eq!(query.move_by(start, [0.25f32, 0.0])?.to_f32(), [0.75, 1.5]);
    // A literal of no stated type keeps all its digits.
    assert_eq!(Point::from((0.1, 0.2)), Point::new(0.1, 0.2));
    Ok(())
}

#[test]
fn the_version_is_the_c_library_s() {
    assert_eq!(version(), env!("CARGO_PKG_VERSION"));
}

#[test]
fn all_but_a_query_may_be_shared() {
    fn is_shared<T: Send + Sync>() {}
    is_shared::<(Map, Obstacles, ObstacleId, Path, Error, Source, BakeOptions)>();
}

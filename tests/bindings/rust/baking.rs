use crate::miss;
use enlsvg::*;
use std::ops::ControlFlow;

const FLOOR: [u8; 64] = [0; 64];

fn floor() -> Source<'static> {
    Source::from_tiles(8, 8, &FLOOR)
}

fn refusal(source: Source, options: BakeOptions) -> String {
    let error = Map::bake(&source, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BadArgument);
    error.to_string()
}

#[test]
fn a_map_tells_what_it_was_baked_from() -> Result<()> {
    let stairs = Link::new("étage", (-3.0, 3.0), (3.0, 9.0), 2.0).one_way();
    let source = floor().min_tile(-4, 2).door("gate", 0, 2, 1, 8).link(stairs.clone());
    let options = BakeOptions::default().agent_radius(0.25).graph(Graph::Off).jobs(1);
    let map = Map::bake(&source.frame(Frame::square(16.0)), &options)?;
    let info = map.info();
    assert_eq!((info.min_x, info.min_y, info.agent_radius, info.mesh_only), (-4, 2, 0.25, true));
    assert_eq!(info.grid_step, 1.0 / 256.0);
    assert_eq!(map.doors(), ["gate", "étage"]);
    assert_eq!(map.links(), [stairs]);
    assert_eq!(map.to_world((1.0, 2.0)), Point::new(16.0, 32.0));
    assert_eq!(map.to_tiles((16.0, 32.0)), Point::new(1.0, 2.0));

    let mut query = map.query()?;
    query.close_door("gate")?;
    assert!(query.is_door_closed("gate")? && !query.is_door_closed("étage")?);
    assert_eq!(miss(query.length((3.0, 3.0), (-3.0, 3.0))), Miss::Unreachable);
    query.open_door("gate")?;
    assert_eq!(query.length((3.0, 3.0), (-3.0, 3.0))?, 6.0);
    Ok(())
}

#[test]
fn stored_and_compressed_bytes_open_as_the_same_map() -> Result<()> {
    let stored = Map::bake(&floor(), &BakeOptions::default().compression(Compression::None))?;
    let packed = Map::bake(&floor(), &BakeOptions::default().compression(Compression::Level(3)))?;
    assert!(packed.bytes().len() < stored.bytes().len());
    assert_eq!(Map::from_bytes(stored.bytes())?.info(), Map::from_bytes(packed.bytes())?.info());
    Ok(())
}

#[test]
fn a_further_ring_is_a_hole() -> Result<()> {
    let square = |low, high| [(low, low), (high, low), (high, high), (low, high)];
    let room = Shape::floor(square(1.0, 7.0)).ring(square(3.0, 5.0));
    let map = Map::bake(&Source::from_shapes(8, 8, [room]), &BakeOptions::default())?;
    assert_eq!(map.info().free_area, 32.0);
    Ok(())
}

#[test]
fn shapes_may_have_a_grid_of_their_own() -> Result<()> {
    let floor = Shape::floor([(1.0, 1.0), (7.0, 1.0), (7.0, 7.0)]);
    let source = Source::from_shapes(100_000, 8, [floor]).grid_step(0.2);
    assert_eq!(Map::bake(&source, &BakeOptions::default())?.info().grid_step, 0.25);
    Ok(())
}

#[test]
fn a_bad_source_is_refused_with_its_cause() {
    let usual = BakeOptions::default();
    assert!(refusal(Source::from_tiles(9, 8, &FLOOR), usual).contains("64 tiles"));
    assert!(refusal(Source::from_tiles(1 << 16, 1 << 16, &[]), usual).contains("0 tiles"));
    assert!(refusal(floor().door("a\0b", 0, 0, 1, 1), usual).contains("NUL"));
    assert!(refusal(floor().shape(Shape::wall([(0.0, 0.0); 0])), usual).contains("shape"));
    assert!(refusal(floor(), usual.agent_radius(-1.0)).contains("radius"));
}

#[test]
fn progress_can_cancel_or_panic() {
    let usual = BakeOptions::default();
    let stopped = Map::bake_with_progress(&floor(), &usual, |_, _| ControlFlow::Break(()));
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
    let panic = std::panic::catch_unwind(|| {
        Map::bake_with_progress(&floor(), &usual, |_, _| panic!("stop"))
    });
    assert_eq!(panic.unwrap_err().downcast_ref(), Some(&"stop"));
}

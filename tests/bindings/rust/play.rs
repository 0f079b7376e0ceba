use crate::miss;
use enlsvg::*;

const START: (f64, f64) = (1.0, 2.0);
const GOAL: (f64, f64) = (11.0, 2.0);
const BAR: [(f64, f64); 4] = [(5.0, 0.0), (7.0, 0.0), (7.0, 4.0), (5.0, 4.0)];
const ROOM: Room = Room {
    most_obstacles: 1,
    most_points: 0,
    most_crossings: 0,
    mask_bits: 2,
    most_dug_corners: 100,
};

fn hall() -> Source<'static> {
    Source::from_tiles(12, 4, &[0; 48])
}

fn split() -> Source<'static> {
    hall().shape(Shape::wall(BAR))
}

fn stairs() -> Link {
    Link::new("stairs", (3.0, 2.0), (9.0, 2.0), 1.0)
}

fn bake(source: Source<'_>) -> Map {
    Map::bake(&source, &BakeOptions::default()).unwrap()
}

fn is_open(set: &Obstacles, map: &Map, mask: u32) -> bool {
    let mut query = map.query().unwrap();
    query.set_obstacles(Some(set)).unwrap();
    query.set_mask(mask).unwrap();
    query.path(START, GOAL).is_ok()
}

#[test]
fn ground_is_dug_and_filled() -> Result<()> {
    let options = BakeOptions::default().agent_radius(0.25);
    let undiggable = Obstacles::with_room(&Map::bake(&split(), &options)?, ROOM);
    assert_eq!(undiggable.unwrap_err().kind(), ErrorKind::NotDiggable);
    let map = Map::bake(&split(), &options.diggable(true))?;
    let world = Obstacles::with_room(&map, ROOM)?;
    assert_eq!(world.list_ground()?.len(), 8);
    world.dig_rectangle(5.0, 1.0, 2.0, 2.0)?;
    assert!(is_open(&world, &map, 0));
    world.fill_polygon(BAR)?;
    assert!(!is_open(&world, &map, 0));
    world.dig_polygon(BAR)?;
    assert!(is_open(&world, &map, 0));
    world.fill_rectangle(8.0, 0.0, 1.0, 4.0)?;
    assert!(!is_open(&world, &map, 0));
    Ok(())
}

#[test]
fn a_gate_blocks_one_team_in_a_copy_of_its_set() -> Result<()> {
    let map = bake(hall());
    let small = Obstacles::with_room(&map, ROOM)?;
    let gate = small.add_gate(BAR, 2)?;
    assert_eq!(small.add_polygon(BAR).unwrap_err().kind(), ErrorKind::Full);
    let large = Obstacles::with_room(&map, small.room_needed()?)?;
    large.copy_from(&small)?;
    assert!(is_open(&large, &map, 1) && !is_open(&large, &map, 2));
    let wall = large.add_polygon(BAR)?;
    large.load(&small.save()?)?;
    assert_eq!((large.list()?, large.get(wall)), (vec![gate], None));
    assert_eq!(large.get(gate).map(|gate| (gate.points.len(), gate.mask)), Some((4, 2)));
    assert_eq!(large.load(&[0; 100]).unwrap_err().kind(), ErrorKind::NotASet);
    Ok(())
}

#[test]
fn ground_has_costs() -> Result<()> {
    let costs: Vec<f32> = (0..48).map(|tile| if tile % 12 == 2 { 2.0 } else { 1.0 }).collect();
    let mut query = bake(hall().tile_costs(&costs).cost_area(CostArea::new(3.0, BAR))).query()?;
    assert_eq!((query.cost_at((2.5, 1.0))?, query.map().info().most_cost), (2.0, 3.0));
    let path = query.path(START, GOAL)?;
    assert!((path.length() - 15.0).abs() < 0.01);
    assert_eq!(query.path_cost(path.points(), path.links())?, path.length());
    Ok(())
}

#[test]
fn a_path_ends_within_range() -> Result<()> {
    let (mut query, target) = (bake(split()).query()?, Target::new(GOAL, 7.0).size(2.0, 1.0));
    assert_eq!(query.path_within(START, target, Sight::None)?.length().round(), 2.0);
    assert_eq!(miss(query.path_within(START, target, Sight::Own)), Miss::Unreachable);
    query.path_within(START, target, Sight::Of(&bake(hall()).query()?)).map(drop)
}

#[test]
fn agents_share_a_file_and_its_edits() -> Result<()> {
    let (ground, air) = (split().link(stairs()), hall().link(stairs()));
    let agents = [Agent::new("man", &ground), Agent::new("bird", &air).deny_link("stairs")];
    let men = Map::bake_agents(&agents, &BakeOptions::default())?;
    let birds = men.for_agent("bird")?;
    assert_eq!(men.agents(), ["man", "bird"]);
    assert!(birds.links()[0].left_out && !men.links()[0].left_out);
    let sets = [&Obstacles::with_room(&men, ROOM)?, &Obstacles::with_room(&birds, ROOM)?];
    let wall = Obstacles::add_to_all(&sets, BAR, MASK_ALL)?;
    assert!(!is_open(sets[1], &birds, 0));
    assert!(Obstacles::remove_from_all(&sets, wall)? && is_open(sets[1], &birds, 0));
    Obstacles::fill_in_all(&sets, BAR)?;
    assert!(!is_open(sets[1], &birds, 0));
    Obstacles::dig_in_all(&sets, BAR)?;
    assert!(is_open(sets[1], &birds, 0));
    assert!(Obstacles::dig_in_all(&[sets[0]; 2], BAR).is_err() && men.for_agent("ship").is_err());
    Ok(())
}

#[test]
fn a_snapshot_outlives_its_set_on_another_thread() -> Result<()> {
    let world = Obstacles::with_room(&bake(split()), ROOM)?;
    world.dig_rectangle(5.0, 0.0, 2.0, 1.0)?;
    let snapshot = world.snapshot()?;
    world.fill_polygon(BAR)?;
    drop(world);
    let baking = std::thread::spawn(move || Map::bake_snapshot(&snapshot, &BakeOptions::default()));
    let length = baking.join().unwrap()?.query()?.path(START, GOAL)?.length();
    assert!((length - 2.0 - 2.0 * 17f64.sqrt()).abs() < 1e-6);
    Ok(())
}

#[test]
fn a_stored_copy_knows_its_file() -> Result<()> {
    let map = bake(split());
    let copy = map.to_stored()?;
    assert_eq!(Map::from_bytes(&copy)?.info(), map.info());
    assert!(is_stored_copy(&copy, map.bytes())? && !is_stored_copy(&copy, bake(hall()).bytes())?);
    Ok(())
}

#[test]
fn a_field_leads_to_its_goals_and_from_its_threats() -> Result<()> {
    let query = &mut bake(split().link(stairs())).query()?;
    let mut field = Field::new(query)?;
    field.set_budget(Some(0));
    field.set_goals(query, &[(1.0, 3.0), GOAL], Some(&[0.0, 9.0]))?;
    assert_eq!(miss(field.grow(query, f64::INFINITY)), Miss::Pending);
    field.set_budget(None);
    let next = field.waypoint(query, START)?;
    assert_eq!((next.beyond, next.goal, next.link), (Point::new(9.0, 2.0), 1, Some(0)));
    assert_eq!(field.path(query, START)?, query.path(START, GOAL)?);
    assert_eq!(field.distance(query, START)?, NearestGoal { index: 1, length: 5.0 });
    let other = &mut bake(hall()).query()?;
    assert_eq!(miss(field.distance(other, START)), Miss::Stale);
    field.set_threats(other, &[(0.5, 0.5)], None)?;
    assert_eq!(field.refuge(other, (1.5, 0.5), 1.0)?.point, Point::new(2.5, 0.5));
    Ok(())
}

#[test]
fn units_walk_wait_at_links_and_roll_back() -> Result<()> {
    let map = bake(split().link(stairs()));
    let mut crowd = Crowd::new([map.query()?], 2, 0.1)?;
    let options = UnitOptions { speed: 4.0, waits_at_links: true, ..UnitOptions::default() };
    let unit = crowd.add(START, options)?;
    assert_eq!(crowd.get_options(unit)?.radius, 0.25);
    crowd.go_to(unit, GOAL)?;
    let saved = crowd.save()?;
    (0..30).try_for_each(|_| crowd.step())?;
    assert_eq!(crowd.get_link(unit)?, Some(Crossing { link: 0, far_end: Point::new(9.0, 2.0) }));
    assert!(crowd.cross_link(unit)?);
    (0..30).try_for_each(|_| crowd.step())?;
    let now = crowd.read()?;
    assert_eq!((now.positions[unit].x.round(), now.states[unit]), (11.0, UnitState::Arrived));
    crowd.load(&saved)?;
    assert_eq!(crowd.read()?.positions, [START.into()]);
    assert_eq!(crowd.hold(1).unwrap_err().kind(), ErrorKind::BadArgument);
    crowd.queries()[0] = map.query()?;
    assert_eq!(crowd.step().unwrap_err().kind(), ErrorKind::BadArgument);
    Ok(())
}

#[test]
fn units_follow_orders() -> Result<()> {
    let mut crowd = Crowd::new([bake(hall()).query()?], 4, 0.1)?;
    let [guard, follower, archer, idler] =
        [0.5, 1.5, 2.5, 3.5].map(|y| crowd.add((1.0, y), UnitOptions::default()).unwrap());
    crowd.set_budget(f64::INFINITY)?;
    crowd.set_options(archer, UnitOptions { speed: 3.0, ..UnitOptions::default() })?;
    crowd.place(guard, (6.0, 0.5))?;
    crowd.hold(guard)?;
    crowd.follow(follower, guard, 2.0)?;
    crowd.approach(archer, (11.0, 2.5), 3.0)?;
    crowd.go_to(idler, GOAL)?;
    crowd.stop(idler)?;
    (0..50).try_for_each(|_| crowd.step())?;
    let now = crowd.read()?;
    assert!(now.positions.iter().map(|point| point.x.round()).eq([6.0, 4.0, 8.0, 1.0]));
    assert_eq!(now.states[guard], UnitState::Holding);
    crowd.remove(guard)?;
    assert_eq!(crowd.read()?.states[guard], UnitState::Absent);
    Ok(())
}

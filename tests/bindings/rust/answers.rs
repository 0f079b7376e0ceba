//! Replays tests/bindings/answers.txt, whose lines write_answers.c describes.

use crate::in_checkout;
use enlsvg::*;

struct Words<'a>(Vec<&'a str>);

impl Words<'_> {
    fn number(&self, at: usize) -> f64 {
        self.0[at].parse().unwrap()
    }

    fn point(&self, at: usize) -> Point {
        Point::new(self.number(at), self.number(at + 1))
    }

    fn points(&self, from: usize) -> Vec<Point> {
        (from..self.0.len()).step_by(2).map(|at| self.point(at)).collect()
    }
}

fn bits(value: f64) -> String {
    format!("{:016x}", value.to_bits())
}

fn xy(point: Point) -> String {
    format!("{} {}", bits(point.x), bits(point.y))
}

fn told<T>(answer: Result<T>, tell: impl FnOnce(T) -> String) -> String {
    answer.map_or_else(|error| error.miss().unwrap().to_string(), tell)
}

fn spaced(head: String, rest: impl Iterator<Item = String>) -> String {
    rest.fold(head, |all, word| all + " " + &word)
}

fn tell_path(path: Path) -> String {
    let status = if path.is_partial() { "partial" } else { "ok" };
    let head = format!("{status} {} {}", bits(path.length()), path.points().len());
    let text = spaced(head, path.points().iter().copied().map(xy));
    let steps = path.links().iter().map(|step| format!("{} {}", step.point, step.link));
    spaced(text + if path.links().is_empty() { "" } else { " links" }, steps)
}

fn tell_range(tiles: &[RangeTile]) -> String {
    let mut tiles = tiles.to_vec();
    tiles.sort_by_key(|tile| (tile.y, tile.x));
    let each = tiles.iter().map(|tile| format!("{} {} {}", tile.x, tile.y, bits(tile.length)));
    spaced(format!("ok {}", tiles.len()), each)
}

fn ask(query: &mut Query, words: &Words) -> Result<String> {
    let start = words.point(1);
    let mut seed = words.number(words.0.len() - 1) as u64;
    let tell_point = |point| format!("ok {}", xy(point));
    Ok(match words.0[0] {
        "path" => told(query.path(start, words.point(3)), tell_path),
        "closest" => told(query.closest_path(start, words.point(3)), tell_path),
        "length" => {
            told(query.length(start, words.point(3)), |length| format!("ok {}", bits(length)))
        }
        "lengths" => told(query.lengths(start, &words.points(3)), |each| {
            spaced("ok".into(), each.iter().map(|length| length.map_or("none".into(), bits)))
        }),
        "goal" => told(query.nearest_goal(start, &words.points(3)), |goal| {
            format!("ok {} {}", goal.index, bits(goal.length))
        }),
        "sight" => told(query.line_of_sight(start, words.point(3)), |()| "ok".into()),
        "region" => told(query.same_region(start, words.point(3)), |()| "ok".into()),
        "ray" => told(query.cast_ray(start, words.point(3)), |ray| {
            let status = ray.normal.map_or("ok", |_| "obstructed");
            format!("{status} {} {}", xy(ray.end), xy(ray.normal.unwrap_or_default()))
        }),
        "free" => told(query.nearest_free_point(start, words.number(3)), tell_point),
        "move" => told(query.move_by(start, words.point(3)), tell_point),
        "random" => told(query.random_point(start, &mut seed), |point| {
            format!("ok {} {seed:016x}", xy(point))
        }),
        "near" => told(query.random_point_near(start, words.number(3), &mut seed), |point| {
            format!("ok {} {seed:016x}", xy(point))
        }),
        "advance" => {
            let path = query.path(start, words.point(3))?;
            told(query.advance(&path, words.number(5)), |made| {
                let status = if made.arrived { "ok" } else { "partial" };
                format!("{status} {} {} {}", xy(made.point), bits(made.length), made.next)
            })
        }
        "range" => told(query.range(start, words.number(3)), tell_range),
        "wall" => told(query.wall_distance(start, words.number(3)), |wall| {
            format!("ok {} {}", bits(wall.distance), xy(wall.point))
        }),
        verb => panic!("unknown verb {verb}"),
    })
}

struct Scene {
    query: Query,
    set: Obstacles,
    ids: Vec<ObstacleId>,
}

impl Scene {
    fn add(&mut self, id: ObstacleId) -> Result<()> {
        self.ids.push(id);
        if self.ids.len() == 1 {
            self.query.set_obstacles(Some(&self.set))?;
        }
        Ok(())
    }

    fn play(&mut self, words: &Words) -> Result<String> {
        let number = |at| words.number(at);
        match words.0[0] {
            "close" => self.query.set_closed_doors(&words.0[1..])?,
            "units" => {
                let units = if words.0[1] == "source" { Units::Source } else { Units::Tiles };
                self.query.set_units(units)?;
                self.set.set_units(units)?;
            }
            "snap" => self.query.set_snap_distance(number(1))?,
            "rectangle" => {
                self.add(self.set.add_rectangle(number(1), number(2), number(3), number(4))?)?
            }
            "polygon" => self.add(self.set.add_polygon(words.points(1))?)?,
            "remove" => assert!(self.set.remove(self.ids[number(1) as usize])?),
            _ => return ask(&mut self.query, words),
        }
        Ok(String::new())
    }
}

#[derive(Default)]
struct Player {
    scene: Option<Scene>,
    shapes: Vec<Shape>,
    links: Vec<Link>,
}

impl Player {
    fn bake(&mut self, words: &Words) -> Result<Map> {
        let rows: Vec<&str> = words.0[1].split('/').collect();
        let tiles: Vec<u8> = rows.concat().bytes().map(|tile| u8::from(tile == b'#')).collect();
        let source = Source::from_tiles(rows[0].len() as u32, rows.len() as u32, &tiles)
            .frame(Frame::square(words.number(5)));
        let source = self.shapes.drain(..).fold(source, Source::shape);
        let source = self.links.drain(..).fold(source, Source::link);
        let gaps = if words.0[2] == "open" { DiagonalGaps::Open } else { DiagonalGaps::Closed };
        let body = if words.0[4] == "disc" { AgentShape::Disc } else { AgentShape::Square };
        let options = BakeOptions::default().diagonal_gaps(gaps).agent_shape(body);
        Map::bake(&source, &options.agent_radius(words.number(3)))
    }

    fn enter(&mut self, map: Map) -> Result<String> {
        let (query, set) = (map.query()?, Obstacles::new(&map, 64, 8)?);
        self.scene = Some(Scene { query, set, ids: Vec::new() });
        let Info { content_hash, width, height, .. } = map.info();
        Ok(format!("{content_hash:016x} {width} {height} {}", map.doors().len()))
    }

    fn play(&mut self, words: &Words) -> Result<String> {
        match words.0[0] {
            "open" => return self.enter(Map::open(in_checkout(words.0[1]))?),
            "bake" => return self.bake(words).and_then(|map| self.enter(map)),
            "shape" => {
                let shape = match words.0[1] {
                    "wall" => Shape::wall(words.points(3)),
                    "floor" => Shape::floor(words.points(3)),
                    _ => Shape::line(words.points(3)),
                };
                self.shapes.push(if words.0[2] == "-" { shape } else { shape.door(words.0[2]) });
            }
            "link" => {
                let link = Link::new(words.0[1], words.point(2), words.point(4), words.number(6));
                self.links.push(if words.0[7] == "one-way" { link.one_way() } else { link });
            }
            _ => return self.scene.as_mut().unwrap().play(words),
        }
        Ok(String::new())
    }
}

#[test]
fn gives_the_golden_answers_bit_for_bit() {
    let text = std::fs::read_to_string(in_checkout("tests/bindings/answers.txt")).unwrap();
    let (mut player, mut answered) = (Player::default(), 0);
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (question, expected) = line.split_once(" = ").unwrap_or((line, ""));
        let given = player.play(&Words(question.split_whitespace().collect()));
        assert_eq!(given.expect(question), expected, "{question}");
        answered += usize::from(!expected.is_empty());
    }
    assert!(answered > 50);
}

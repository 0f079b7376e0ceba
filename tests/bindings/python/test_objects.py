"""Answers, faults, lifetimes and threads."""

import copy
import gc
import math
import pathlib
import pickle
import sys
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import enlsvg
from enlsvg import Door, Floor, Frame, Line, Link, Map, Status, Units

START, GOAL = (0.5, 1.5), (7.5, 1.5)
NOISE = np.random.default_rng(4).random((48, 48)) < 0.2


def hall(**options):
    return Map.bake(np.zeros((3, 8)), doors=[Door("gate", 4, 0, 1, 3)], **options)


class Answers(unittest.TestCase):
    def test_no_path_is_false_and_says_why(self):
        query = hall().query(closed_doors=["gate"])
        path = query.path(START, GOAL)
        self.assertFalse(path or query.length(START, GOAL) or query.line_of_sight(START, GOAL))
        self.assertEqual((f"{path.status}", path.length), ("unreachable", math.inf))
        self.assertEqual(path.points.shape, (0, 2))
        self.assertTrue(query.closest_path(START, GOAL).partial)
        self.assertIsNone(query.move((4.5, 1), (1, 0)).point)
        self.assertTrue(np.isnan(query.moves((4.5, 1), (1, 0)).points).all())
        query.closed_doors -= {"gate"}
        self.assertTrue(query.path(START, GOAL) and query.line_of_sight(START, GOAL))
        self.assertRaises(ValueError, bool, query.lines_of_sight(START, GOAL))

    def test_a_path_of_thousands_of_points(self):
        tiles = np.zeros((3, 3001), bool)
        tiles[:2, 1::4] = tiles[1:, 3::4] = True
        query = Map.bake(tiles).query()
        path = query.path((0.5, 0.5), (3000.5, 1.5))
        self.assertEqual(len(path.points), 3002)
        self.assertEqual(list(query.paths([(0.5, 0.5)] * 3, (3000.5, 1.5))), [path] * 3)

    def test_a_range_grows_to_the_whole_map_and_follows_the_set(self):
        level = Map.bake(np.zeros((190, 200)), top_left=(-5, 7))
        query = level.query()
        found = query.range((0, 10))
        self.assertEqual(len(found.tiles), 190 * 200)
        np.testing.assert_allclose(found.lengths, np.hypot(*(found.tiles - (-0.5, 9.5)).T), 1e-5)
        query.obstacles = level.obstacles()
        query.obstacles.add_rectangle(5, 0, 1, 300)
        self.assertEqual(len(query.range((0, 10)).tiles), 190 * 10)

    def test_shapes_may_have_a_grid_of_their_own(self):
        floor = Floor([(1, 1), (7, 1), (7, 7)])
        level = Map.bake(size=(100000, 8), shapes=[floor], grid_step=0.2)
        self.assertEqual(level.info.grid_step, 0.25)

    def test_holes_strokes_links_and_frames(self):
        square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
        link = Link("stairs", (1.0, 1.0), (9.0, 1.0), 2.0, True)
        shapes = [Floor(square * 10, square * 2 + 4), Line([(5, 0), (5, 4)], [(5, 6), (5, 10)])]
        frame = Frame((1, 2), (16, 0), (0, 8))
        level = Map.bake(size=(10, 10), shapes=shapes, links=[link], frame=frame)
        self.assertEqual((level.links, level.frame, level.doors), ((link,), frame, ("stairs",)))
        self.assertEqual(level.info.grid_step, 1 / 256)
        self.assertEqual(level.to_world((1, 1)).tolist(), [17, 10])
        self.assertEqual(level.to_tiles([(17, 10)]).tolist(), [[1, 1]])
        with self.assertRaisesRegex(enlsvg.ArgumentError, "not-square"):
            level.query(units=Units.SOURCE)
        query = level.query(units=Units.SOURCE_POINTS)
        path = query.path((17, 10), (145, 10))
        self.assertEqual((path.length, path.links), (2, ((0, 0),)))
        self.assertIs(query.path((145, 10), (17, 10)).status, Status.UNREACHABLE)
        with self.assertRaises(ValueError):
            Map.bake(np.zeros((9, 9))).query().advance(level.query().path((1, 1), (9, 1)), 1)


class Faults(unittest.TestCase):
    def test_bad_settings_change_nothing(self):
        query = hall().query(closed_doors={"gate"})
        for name, value, error in [
            ("closed_doors", "gate", TypeError),
            ("closed_doors", [False], TypeError),
            ("closed_doors", {"gat"}, ValueError),
            ("closed_door", set(), AttributeError),
            ("units", "pixels", ValueError),
            ("obstacles", [], TypeError),
            ("obstacles", hall().obstacles(), enlsvg.ArgumentError),
        ]:
            self.assertRaises(error, setattr, query, name, value)
            self.assertIs(query.path(START, GOAL).status, Status.UNREACHABLE)
        for ask in query.range, query.wall_distance, query.nearest_free_point:
            self.assertRaisesRegex(ValueError, "negative", ask, START, -1)
        self.assertRaises(ValueError, query.random_point, START, seed=-1)

    def test_bad_bakes(self):
        for options, error, words in [
            ({"agent_radius": -1}, enlsvg.ArgumentError, "radius"),
            ({"agent_shape": "round"}, ValueError, "disc"),
            ({"size": (3, 8)}, ValueError, "8 wide"),
            ({"doors": [Door("a", 0, 0, 2**32 + 1)]}, ValueError, "whole number"),
            ({"doors": [Door("a", 0.5, 0)]}, TypeError, "integer"),
            ({"doors": [Door("a\0b", 0, 0)]}, ValueError, "null"),
            ({"shapes": [[(0, 0), (1, 1)]]}, TypeError, "Shape"),
            ({"shapes": [Line([(0, math.nan)])]}, enlsvg.ArgumentError, "shape"),
            ({"links": [Link("a", (0, 0), (99, 0), 1)]}, enlsvg.ArgumentError, "link"),
            ({"max_memory_bytes": 100}, enlsvg.LimitError, "memory"),
            ({"progress": lambda stage, done: 1 / 0}, ZeroDivisionError, "zero"),
        ]:
            with self.subTest(words), self.assertRaisesRegex(error, words):
                Map.bake(np.zeros((3, 8)), **options)

    def test_bad_obstacles(self):
        level = hall()
        self.assertRaises(ValueError, level.obstacles, 70000)
        obstacles, other = level.obstacles(1), level.obstacles(1)
        with self.assertRaisesRegex(enlsvg.ArgumentError, "polygon must"):
            obstacles.add_polygon([(0, 0), (4, 2), (4, 0), (0, 3)])
        crate, stranger = obstacles.add_rectangle(1, 1, 1, 1), other.add_rectangle(2, 1, 1, 1)
        self.assertRaises(enlsvg.LimitError, obstacles.add_rectangle, 3, 1, 1, 1)
        self.assertFalse(obstacles.remove(stranger))
        self.assertEqual([obstacles.remove(crate), obstacles.remove(crate)], [True, False])
        other.clear()
        self.assertEqual((len(obstacles), len(other)), (0, 0))

    def test_files(self):
        stored, packed = Map.bake(NOISE), Map.bake(NOISE, compression=True)
        self.assertLess(len(bytes(packed)), len(bytes(stored)))
        self.assertFalse(any(section.compressed for section in stored.sections))
        with tempfile.TemporaryDirectory() as folder:
            name = pathlib.Path(folder, "map.enlsvg")
            self.assertRaises(FileNotFoundError, Map.open, name)
            for level in stored, packed:
                level.save(name)
                self.assertEqual(Map.open(name).info, stored.info)
                data = bytes(level)
                for broken in b"", data[:-9], data[:999] + bytes([data[999] ^ 1]) + data[1000:]:
                    name.write_bytes(broken)
                    with self.assertRaisesRegex(enlsvg.FileError, r"map.enlsvg: \w") as caught:
                        Map.open(name)
            self.assertEqual(list(name.parent.iterdir()), [name])
        self.assertIs(pickle.loads(pickle.dumps(caught.exception)).status, Status.BAD_HASH)
        self.assertRaises(TypeError, Map, 1000)


class Lifetimes(unittest.TestCase):
    def test_a_query_keeps_what_it_needs(self):
        data = bytearray(bytes(hall()))
        level = Map(data)
        query = level.query(obstacles=level.obstacles())
        query.obstacles.add_rectangle(2, -1, 1, 5)
        data[:] = bytes(len(data))
        del level, data
        gc.collect()
        self.assertIs(query.path(START, GOAL).status, Status.UNREACHABLE)
        query.obstacles = None
        self.assertEqual(query.path(START, GOAL).length, 7)

    def test_closing(self):
        with hall() as level:
            obstacles, spare = level.obstacles(), level.obstacles()
            query, heeding = level.query(obstacles=obstacles), level.query(obstacles=obstacles)
            query.obstacles = None
            obstacles.close()
            self.assertRaisesRegex(ValueError, "closed", heeding.path, START, GOAL)
            self.assertRaisesRegex(ValueError, "closed", setattr, query, "obstacles", obstacles)
            path = query.path(START, GOAL)
        for call in level.query, level.obstacles, spare.clear, lambda: query.paths(START, GOAL):
            self.assertRaisesRegex(ValueError, "closed", call)
        self.assertEqual(path.points.tolist(), [list(START), list(GOAL)])

    def test_only_maps_are_copied(self):
        level = hall()
        self.assertEqual(pickle.loads(pickle.dumps(level)).info, level.info)
        self.assertRaises(TypeError, copy.copy, level.query())
        self.assertRaises(TypeError, copy.copy, level.obstacles())


class Threads(unittest.TestCase):
    def setUp(self):
        self.level = Map.bake(NOISE)
        self.starts, self.goals = np.random.default_rng(5).random((2, 500, 2)) * 48

    def lengths(self, query):
        return query.paths(self.starts, self.goals).lengths.tobytes()

    def test_threads_share_one_query(self):
        query = self.level.query()
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(set(pool.map(self.lengths, [query] * 24)), {self.lengths(query)})

    def test_a_batch_sees_the_set_before_an_edit_or_after(self):
        obstacles = self.level.obstacles()
        queries = [self.level.query(obstacles=obstacles) for _ in range(3)]

        def state():
            return queries[0].same_regions(self.starts, self.goals).statuses.tobytes()

        def ask(query):
            return query.paths(self.starts, self.goals).statuses.tobytes()

        states = {state()}
        wall = obstacles.add_rectangle(20, -1, 3, 50)
        states.add(state())
        with ThreadPoolExecutor(3) as pool:
            answers = [pool.submit(ask, query) for query in queries * 6]
            for _ in range(100):
                obstacles.remove(wall)
                wall = obstacles.add_rectangle(20, -1, 3, 50)
        self.assertEqual(len(states), 2)
        self.assertLessEqual({answer.result() for answer in answers}, states)

    def test_a_map_closes_under_a_running_batch(self):
        query, running = self.level.query(), threading.Event()
        expected = self.lengths(query)

        def ask():
            while self.lengths(query) == expected:
                running.set()

        with ThreadPoolExecutor(1) as pool:
            asking = pool.submit(ask)
            running.wait(60)
            self.level.close()
            self.assertRaisesRegex(ValueError, "closed", asking.result)

    def test_a_batch_releases_the_gil(self):
        """With switching off, only a release lets this thread see the other inside the call."""
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        query, seen = self.level.query(), threading.Event()

        def ask():
            for _ in range(5000):
                if not seen.is_set():
                    self.lengths(query)

        thread = threading.Thread(target=ask)
        thread.start()
        while thread.is_alive() and not seen.wait(0.001):
            frame = sys._current_frames().get(thread.ident)
            if frame is not None and frame.f_code.co_name == "_ask":
                seen.set()
        thread.join()
        self.assertTrue(seen.is_set())

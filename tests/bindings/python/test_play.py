"""Digging, gates, costs, agents, fields and crowds."""

import math
import pickle
import unittest
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import enlsvg
from enlsvg import Agent, CostArea, Crowd, Door, Field, Link, Map, Status, UnitOptions, UnitState

START, GOAL = (1, 2), (11, 2)
BAR = [(5, 0), (7, 0), (7, 4), (5, 4)]
STAIRS = Link("stairs", (3, 2), (9, 2), 1)


def hall(**options):
    return Map.bake(np.zeros((4, 12)), **options)


def split(**options):
    return hall(shapes=[enlsvg.Wall(BAR)], **options)


class Sets(unittest.TestCase):
    def test_digging_and_filling(self):
        level = split(agent_radius=0.25, diggable=True)
        world = level.obstacles(most_dug_corners=100)
        query = level.query(obstacles=world)
        self.assertEqual(world.list_ground().shape, (8, 2, 2))
        world.dig_rectangle(5, 1, 2, 2)
        self.assertEqual(query.length(START, GOAL).length, 10)
        world.fill_polygon(BAR)
        self.assertFalse(query.path(START, GOAL))
        world.dig_polygon(BAR)
        self.assertTrue(query.path(START, GOAL))
        world.fill_rectangle(8, 0, 1, 4)
        self.assertFalse(query.path(START, GOAL))
        with self.assertRaisesRegex(enlsvg.ArgumentError, "not-diggable"):
            split(agent_radius=0.25).obstacles(most_dug_corners=100)

    def test_a_gate_blocks_one_team(self):
        level = hall()
        world = level.obstacles(mask_bits=2)
        gate = world.add_gate(BAR, 2)
        ways = [bool(level.query(obstacles=world, mask=mask).path(START, GOAL)) for mask in (1, 2)]
        self.assertEqual(ways, [True, False])
        self.assertEqual(world.get(gate).mask, 2)

    def test_a_full_set_is_copied_saved_and_loaded_with_its_ids(self):
        level, notched = hall(), [(2, 1), (4, 1), (3, 2), (4, 3), (2, 3)]
        small = level.obstacles(1)
        first = small.add_polygon(notched)
        self.assertRaises(enlsvg.LimitError, small.add_polygon, BAR)
        large = level.obstacles(**small.room_needed())
        large.copy_from(small)
        second = large.add_polygon(BAR)
        self.assertEqual(large.list(), (first, second))
        self.assertCountEqual(map(tuple, large.get(first).points), notched)
        large.load(small.save())
        self.assertIsNone(large.get(second))
        self.assertTrue(large.remove(first))
        self.assertRaises(enlsvg.FileError, large.load, bytes(100))


class Maps(unittest.TestCase):
    def test_costs(self):
        costs = np.ones((4, 12))
        costs[:, 2] = 2
        level = hall(tile_costs=costs, cost_areas=[CostArea(BAR, cost=3)])
        query = level.query()
        path = query.path(START, GOAL)
        self.assertEqual((level.info.most_cost, query.cost_at((2.5, 1)).cost), (3, 2))
        self.assertAlmostEqual(path.length, 15, 2)
        self.assertEqual(query.path_cost(path).cost, path.length)
        self.assertAlmostEqual(query.path_cost([START, GOAL]).cost, 15)
        self.assertRaises(ValueError, hall, tile_costs=costs.T)

    def test_paths_to_within_range(self):
        query = split().query()
        self.assertAlmostEqual(query.path_within(START, GOAL, 7).length, 3, 1)
        self.assertAlmostEqual(query.path_within(START, GOAL, 7, size=(2, 2)).length, 2, 1)
        self.assertFalse(query.path_within(START, GOAL, 7, sight=query))
        self.assertTrue(query.path_within(START, GOAL, 7, sight=hall().query()))

    def test_agents(self):
        agents = [
            Agent("man"),
            Agent("tank", 0.5, denied_links=["stairs"]),
            Agent("bird", shapes=[]),
        ]
        level = split(links=[STAIRS], agents=agents)
        maps = [pickle.loads(pickle.dumps(level.for_agent(name))) for name in level.agents]
        self.assertEqual([each.links[0].left_out for each in maps], [False, True, False])
        sets = [each.obstacles(most_dug_corners=99) for each in (maps[0], maps[2])]
        bird = maps[2].query(obstacles=sets[1], closed_doors=["stairs"])
        wall = enlsvg.add_to_all(sets, BAR)
        self.assertFalse(bird.path(START, GOAL))
        self.assertTrue(enlsvg.remove_from_all(sets, wall) and bird.path(START, GOAL))
        enlsvg.fill_in_all(sets, BAR)
        self.assertFalse(bird.path(START, GOAL))
        enlsvg.dig_in_all(sets, BAR)
        self.assertTrue(bird.path(START, GOAL))
        self.assertRaises(enlsvg.ArgumentError, enlsvg.add_to_all, sets * 2, BAR)
        self.assertRaises(enlsvg.ArgumentError, level.for_agent, "ship")

    def test_a_snapshot_is_baked_on_another_thread(self):
        level = split()
        with level.obstacles(most_dug_corners=100) as world:
            world.dig_rectangle(5, 0, 2, 1)
            length = level.query(obstacles=world).length(START, GOAL).length
            snapshot = world.snapshot()
            world.fill_polygon(BAR)
        with ThreadPoolExecutor() as pool:
            baking = pool.submit(Map.bake_snapshot, snapshot, progress=lambda *_: level.close())
        self.assertAlmostEqual(length, 2 + 2 * math.hypot(4, 1))
        self.assertAlmostEqual(baking.result().query().length(START, GOAL).length, length)
        self.assertRaisesRegex(ValueError, "snapshot is closed", Map.bake_snapshot, snapshot)
        self.assertRaises(TypeError, Map.bake_snapshot, world)

    def test_the_stored_copy(self):
        level = split(compression=True)
        copy = level.to_stored()
        self.assertFalse(any(section.compressed for section in Map(copy).sections))
        self.assertTrue(enlsvg.is_stored_copy(copy, bytes(level)))
        self.assertFalse(enlsvg.is_stored_copy(copy, bytes(hall())))


class Fields(unittest.TestCase):
    def test_goals(self):
        level = split(links=[STAIRS], doors=[Door("gate", 0, 0)])
        query = level.query()
        field = Field(query)
        self.assertIs(field.distance(START).status, Status.STALE)
        self.assertTrue(field.set_goals([(1, 3), GOAL], [0, 9]))
        self.assertEqual(field.waypoint(START), enlsvg.Waypoint(Status.OK, (3, 2), (9, 2), 5, 1, 0))
        self.assertEqual(field.path(START), query.path(START, GOAL))
        found = field.waypoints([START, (6, 2)])
        self.assertEqual((found.goals.tolist(), found.lengths.tolist()), ([1, -1], [5, math.inf]))
        query.obstacles = level.obstacles()
        self.assertIs(field.grow(0), Status.STALE)
        field.budget = 0
        field.set_goals(GOAL)
        self.assertIs(field.grow(), Status.PENDING)
        field.budget = None
        self.assertEqual(field.distance(START).length, 5)

    def test_threats(self):
        field = Field(hall().query())
        field.set_threats((0.5, 0.5))
        self.assertEqual(field.refuge((2.5, 0.5), 1), enlsvg.Refuge(Status.OK, (3.5, 0.5), 1, 3))
        self.assertRaises(enlsvg.ArgumentError, field.waypoints, START)


class Crowds(unittest.TestCase):
    def test_units_walk_wait_at_links_and_roll_back(self):
        query = split(links=[STAIRS]).query()
        crowd = Crowd(query, 2, 0.1)
        unit = crowd.add(START, UnitOptions(speed=4, waits_at_links=True))
        self.assertEqual(crowd.get_options(unit).radius, 0.25)
        crowd.go_to(unit, GOAL)
        saved = crowd.save()
        for _ in range(30):
            crowd.step()
        self.assertEqual(crowd.get_link(unit), (0, (9, 2)))
        self.assertTrue(crowd.cross_link(unit))
        for _ in range(30):
            crowd.step()
        positions, _, states = crowd.read()
        self.assertEqual(states.tolist(), [UnitState.ARRIVED])
        np.testing.assert_allclose(positions, [GOAL], atol=0.3)
        crowd.load(saved)
        self.assertEqual(crowd.read().positions.tolist(), [list(START)])
        self.assertRaisesRegex(enlsvg.ArgumentError, "no such unit", crowd.hold, 1)
        query.close()
        self.assertRaises(ValueError, crowd.step)

    def test_orders(self):
        crowd = Crowd([hall().query()], 4, 0.1)
        guard, follower, archer, idler = (crowd.add((1, row + 0.5)) for row in range(4))
        crowd.set_budget(math.inf)
        crowd.set_options(archer, UnitOptions(speed=3))
        crowd.place(guard, (6, 0.5))
        crowd.hold(guard)
        crowd.follow(follower, guard, 2)
        crowd.approach(archer, (11, 2.5), 3)
        crowd.go_to(idler, GOAL)
        crowd.stop(idler)
        for _ in range(50):
            crowd.step()
        positions, _, states = crowd.read()
        self.assertEqual(positions[:, 0].round().tolist(), [6, 4, 8, 1])
        self.assertEqual(states[guard], UnitState.HOLDING)
        crowd.remove(guard)
        self.assertEqual(crowd.read().states[guard], UnitState.ABSENT)

using System;
using System.Linq;
using System.Threading.Tasks;
using Enlsvg;
using static Check;

static class Play
{
    static readonly MapPoint Start = At(1, 2), Goal = At(11, 2);
    static readonly MapPoint[] Bar = { At(5, 0), At(7, 0), At(7, 4), At(5, 4) };

    static BakeSource Hall(bool isSplit = false, bool hasStairs = false)
    {
        var source = new BakeSource(12, 4, (x, y) => isSplit && (x == 5 || x == 6));
        if (hasStairs)
            source.AddLink(new Link("stairs", At(3, 2), At(9, 2), 1));
        return source;
    }

    static bool IsOpen(Query query) => query.FindPath(Start, Goal).Found;

    public static void GroundIsDugAndFilled()
    {
        Map map = Map.Bake(Hall(true), new BakeOptions { AgentRadius = 0.25, Diggable = true });
        var world = new Obstacles(map, new ObstaclesRoom { MostDugCorners = 100 });
        var query = new Query(map) { Obstacles = world };
        Equal(8, world.ListGround().Length);
        world.DigRectangle(5, 1, 2, 2);
        Equal(true, IsOpen(query));
        world.FillPolygon(Bar);
        Equal(false, IsOpen(query));
        world.DigPolygon(Bar);
        Equal(true, IsOpen(query));
        world.FillRectangle(8, 0, 1, 4);
        Equal(false, IsOpen(query));
    }

    public static void AGateBlocksOneTeamInACopyOfItsSet()
    {
        Map map = Map.Bake(Hall());
        var small = new Obstacles(map, new ObstaclesRoom { MostObstacles = 1, MaskBits = 2 });
        ObstacleId gate = small.AddGate(Bar, 2);
        Faults(Fault.Full, () => small.AddRectangle(0, 0, 1, 1));
        var large = new Obstacles(map, small.RoomNeeded());
        large.CopyFrom(small);
        var query = new Query(map) { Obstacles = large };
        Equal(false, IsOpen(query));
        query.SetMask(1);
        Equal(true, IsOpen(query));
        ObstacleId crate = large.AddRectangle(0, 0, 1, 1);
        large.Load(small.Save());
        Equal(gate, large.List().Single());
        Equal(null, large.Get(crate, out uint mask));
        Equal("4 2", large.Get(gate, out mask).Length + " " + mask);
        Faults(Fault.NotASet, () => large.Load(new byte[100]));
    }

    public static void GroundHasCosts()
    {
        BakeSource source = Hall();
        source.SetTileCosts(Enumerable.Range(0, 48).Select(tile => tile % 12 == 2 ? 2f : 1f).ToArray());
        source.AddCostArea(3, Bar);
        var query = new Query(Map.Bake(source));
        query.CostAt(At(2.5, 1), out double cost);
        Equal(At(2, 3), At(cost, query.Map.Info.MostCost));
        query.PathCost(new[] { Start, Goal }, out cost);
        Equal(15.0, Math.Round(cost, 6));
        MapPath path = query.FindPath(Start, Goal);
        query.PathCost(path, out cost);
        Equal(path.Length, cost);
    }

    public static void APathEndsWithinRange()
    {
        Map map = Map.Bake(Hall(true));
        var query = new Query(map) { Obstacles = new Obstacles(map, 1) };
        var target = new PathTarget(Goal, 7);
        Equal(3.0, Math.Round(query.FindPathWithin(Start, target).Length, 1));
        Equal(false, query.FindPathWithin(Start, target, new Query(map) { Obstacles = query.Obstacles }).Found);
        Equal(true, query.FindPathWithin(Start, target, new Query(Map.Bake(Hall()))).Found);
    }

    public static void AgentsShareAFileAndItsEdits()
    {
        var bird = new BakeAgent("bird") { Source = Hall(false, true), DeniedLinks = { "stairs" } };
        Map men = Map.Bake(Hall(true, true), new BakeOptions { Agents = { new BakeAgent("man"), bird } });
        Map birds = men.ForAgent("bird");
        Equal("man bird False True", string.Join(" ", men.Agents) + $" {men.Links[0].LeftOut} {birds.Links[0].LeftOut}");
        var room = new ObstaclesRoom { MostObstacles = 1, MostDugCorners = 100 };
        Obstacles[] sets = { new Obstacles(men, room), new Obstacles(birds, room) };
        var query = new Query(birds) { Obstacles = sets[1] };
        ObstacleId wall = Obstacles.AddToAll(sets, Bar);
        Equal(false, IsOpen(query));
        Equal(true, Obstacles.RemoveFromAll(sets, wall) && IsOpen(query));
        Obstacles.FillInAll(sets, Bar);
        Equal(false, IsOpen(query));
        Obstacles.DigInAll(sets, Bar);
        Equal(true, IsOpen(query));
        Throws<ArgumentException>(() => Obstacles.DigInAll(new[] { sets[0], sets[0] }, Bar));
        Throws<ArgumentException>(() => men.ForAgent("ship"));
    }

    public static void ASnapshotOutlivesItsSetOnAnotherThread()
    {
        var world = new Obstacles(Map.Bake(Hall(true)), new ObstaclesRoom { MostDugCorners = 100 });
        world.DigRectangle(5, 0, 2, 1);
        Snapshot snapshot = world.TakeSnapshot();
        world.FillPolygon(Bar);
        world.Dispose();
        world.Map.Dispose();
        Map baked = Task.Run(() => Map.BakeSnapshot(snapshot)).Result;
        Equal(10.246, Math.Round(new Query(baked).FindPath(Start, Goal).Length, 3));
        snapshot.Dispose();
        Throws<ObjectDisposedException>(() => Map.BakeSnapshot(snapshot));
    }

    public static void AStoredCopyKnowsItsFile()
    {
        Map map = Map.Bake(Hall(true));
        byte[] copy = map.ToStored();
        Equal(map.Info.ContentHash, Map.FromBytes(copy).Info.ContentHash);
        Equal(true, Map.IsStoredCopy(copy, map.ToBytes()));
        Equal(false, Map.IsStoredCopy(copy, Map.Bake(Hall()).ToBytes()));
    }

    public static void AFieldLeadsToItsGoalsAndFromItsThreats()
    {
        var query = new Query(Map.Bake(Hall(true, true)));
        var field = new Field(query) { Budget = 0 };
        Equal(Status.Stale, field.Grow(0));
        field.SetGoals(new[] { At(1, 3), Goal }, new[] { 0.0, 9.0 });
        Equal(Status.Pending, field.Grow());
        field.Budget = null;
        field.FindWaypoint(Start, out Waypoint next);
        Equal("(3, 2) (9, 2) 5 1 0", $"{next.Point} {next.Beyond} {next.Length} {next.Goal} {next.Link}");
        field.FindDistance(Start, out int goal, out double length);
        Equal(At(1, field.FindPath(Start).Length), At(goal, length));
        field.SetThreats(new[] { At(0.5, 0.5) });
        field.FindRefuge(At(1.5, 0.5), 1, out Refuge refuge);
        Equal(At(2.5, 0.5), refuge.Point);
        field.Dispose();
        Throws<ObjectDisposedException>(() => field.Grow());
    }

    public static void UnitsFollowOrders()
    {
        var crowd = new Crowd(new Query(Map.Bake(Hall())), 4, 0.1);
        int guard = crowd.Add(At(1, 0.5)), follower = crowd.Add(At(1, 1.5));
        int archer = crowd.Add(At(1, 2.5)), idler = crowd.Add(At(1, 3.5));
        crowd.SetBudget(double.PositiveInfinity);
        crowd.SetOptions(archer, new UnitOptions { Speed = 3 });
        crowd.Place(guard, At(6, 0.5));
        crowd.Hold(guard);
        crowd.Follow(follower, guard, 2);
        crowd.Approach(archer, At(11, 2.5), 3);
        crowd.GoTo(idler, Goal);
        crowd.Stop(idler);
        for (int step = 0; step < 50; step++)
            crowd.Step();
        var positions = new ResultList<MapPoint>();
        var states = new ResultList<UnitState>();
        crowd.Read(positions, null, states);
        Equal("6 4 8 1", string.Join(" ", positions.Select(point => Math.Round(point.X))));
        Equal(UnitState.Holding, states[guard]);
        crowd.Remove(guard);
        crowd.Read(null, null, states);
        Equal(UnitState.Absent, states[guard]);
    }

    public static void UnitsWalkWaitAtLinksAndRollBack()
    {
        var query = new Query(Map.Bake(Hall(true, true)));
        var crowd = new Crowd(query, 2, 0.1);
        var positions = new ResultList<MapPoint>();
        var states = new ResultList<UnitState>();
        int unit = crowd.Add(Start, new UnitOptions { Speed = 4, WaitsAtLinks = true });
        Equal(0.25, crowd.GetOptions(unit).Radius);
        crowd.GoTo(unit, Goal);
        byte[] saved = crowd.Save();
        for (int step = 0; step < 30; step++)
            crowd.Step();
        Equal(true, crowd.GetLink(unit, out int link, out MapPoint farEnd) && crowd.CrossLink(unit));
        Equal("0 (9, 2)", $"{link} {farEnd}");
        for (int step = 0; step < 30; step++)
            crowd.Step();
        crowd.Read(positions, null, states);
        Equal("11 Arrived", $"{Math.Round(positions[unit].X)} {states[unit]}");
        crowd.Load(saved);
        crowd.Read(positions);
        Equal(Start, positions.Single());
        Throws<ArgumentException>(() => crowd.Hold(1));
        query.Dispose();
        Throws<ObjectDisposedException>(crowd.Step);
    }
}

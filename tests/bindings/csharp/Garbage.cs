using System;
using Enlsvg;
using static Check;

static class Garbage
{
    static readonly MapPoint Start = At(1.5, 8.5), Goal = At(18.5, 8.5);
    static readonly MapPoint[] Goals = { Goal, At(10.5, 0.5), At(3, 3) };
    static readonly string[] Doors = { "gate" };
    static readonly double[] Lengths = new double[3];
    static readonly Status[] Statuses = new Status[3];
    static readonly MapPath Path = new MapPath();
    static readonly ResultList<RangeTile> Tiles = new ResultList<RangeTile>();

    static long BytesOf(Action calls)
    {
        calls();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int round = 0; round < 300; round++)
            calls();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    static void CallEverything(Query query)
    {
        ulong seed = 1;
        ObstacleId id = query.Obstacles.AddRectangle(4, 4, 2, 2);
        query.SetClosedDoors(Doors);
        query.SetSnapDistance(0.1);
        query.FindPath(Start, Goals[1], Path);
        query.FindClosestPath(Start, Goals[1], Path);
        query.FindPath(Start, Goal, Path);
        foreach (LinkStep step in Path.Links)
            query.Map.ToWorld(Path.Points[step.Point]);
        foreach (MapPoint corner in Path.Points)
            query.LineOfSight(Start, corner);
        query.Advance(Path, 3, out PathProgress progress);
        query.OpenDoor("gate");
        query.FindLength(Start, Goal, out double length);
        query.FindLengths(Start, Goals, Lengths, Statuses, 2);
        query.FindNearestGoal(Start, Goals, out int index, out length);
        query.SameRegion(Start, Goal);
        query.CastRay(Start, Goal, out MapPoint point, out MapPoint normal);
        query.NearestFreePoint(Goals[1], 3, out point);
        query.RandomPoint(Start, ref seed, out point);
        query.RandomPointNear(Start, 3, ref seed, out point);
        query.WallDistance(Start, 9, out length, out point);
        query.Move(Start, At(12, 1), out point);
        query.FindRange(Start, 4, Tiles);
        query.Obstacles.Remove(id);
    }

    public static void NorDoFieldsAndCrowds()
    {
        var query = new Query(Map.Bake(new BakeSource(20, 10, new byte[200])));
        query.Obstacles = new Obstacles(query.Map, 4);
        var field = new Field(query);
        var crowd = new Crowd(query, 1, 0.1);
        var positions = new ResultList<MapPoint>();
        Equal(0L, BytesOf(() =>
        {
            query.FindPathWithin(Start, new PathTarget(Goal, 2), query, Path);
            query.PathCost(Path, out double cost);
            field.SetGoals(Goals);
            field.FindWaypoint(Start, out Waypoint next);
            field.FindPath(Start, Path);
            crowd.GoTo(crowd.Add(Start), Goal);
            crowd.Step();
            crowd.Read(positions);
            crowd.Remove(0);
        }));
    }

    public static void NoCallMakesGarbage()
    {
        var source = new BakeSource(20, 10, (x, y) => x == 10 && y != 5);
        source.AddDoor("gate", 10, 5, 1, 1);
        source.AddLink(new Link("tunnel", At(1, 1), At(19, 1), 30));
        var query = new Query(Map.Bake(source));
        query.Obstacles = new Obstacles(query.Map, 4);
        Equal(0L, BytesOf(() => CallEverything(query)));
        Equal(1, Path.Links.Count);
        Equal(true, BytesOf(() => new byte[1].Clone()) >= 300, "the counter sees small objects");
    }
}

using System;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;
using Enlsvg;
using static Check;

static class Misuse
{
    static readonly MapPoint Start = At(0.5, 1.5), Goal = At(4.5, 1.5);

    static Map Room() => Map.Bake(Rows(".....", ".....", "....."));

    static Obstacles Barrier(Map map)
    {
        var obstacles = new Obstacles(map, 1);
        obstacles.AddRectangle(2, 0, 1, 3);
        return obstacles;
    }

    static Task Begin(Action action) => Task.Factory.StartNew(action,
                                                              TaskCreationOptions.LongRunning);

    public static void BadFilesThrow()
    {
        Throws<System.IO.FileNotFoundException>(() => Map.Open("no-such.enlsvg"));
        Faults(Fault.NotAMap, () => Map.Open("Makefile"));
        Equal(true,
              Throws<EnlsvgException>(() => Map.Open("Makefile")).Message.StartsWith("Makefile: "));
        byte[] good = Room().ToBytes();
        for (int at = 0; at < good.Length; at++)
        {
            var damaged = (byte[])good.Clone();
            damaged[at] ^= 0x10;
            Throws<EnlsvgException>(() => Map.FromBytes(damaged));
            Throws<EnlsvgException>(() => Map.FromBytes(good.Take(at).ToArray()));
        }
    }

    public static void AQueryKeepsWhatItNeedsFromTheCollector()
    {
        byte[] bytes = Room().ToBytes();
        var query = new Query(Map.FromBytes(bytes));
        query.Obstacles = Barrier(query.Map);
        Array.Clear(bytes, 0, bytes.Length);
        for (int round = 0; round < 5; round++)
        {
            new Query(Room()).FindPath(Start, Goal);
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Equal(Status.Unreachable, query.FindPath(Start, Goal).Status);
        }
    }

    public static void WhatIsDisposedThrows()
    {
        Map map = Room();
        Query query = new Query(map) { Obstacles = Barrier(map) }, closed = new Query(map);
        closed.Dispose();
        closed.Dispose();
        Throws<ObjectDisposedException>(() => closed.FindPath(Start, Goal));
        query.Obstacles.Dispose();
        Throws<ObjectDisposedException>(() => query.FindPath(Start, Goal));
        Throws<ObjectDisposedException>(() => query.Obstacles.Clear());
        Throws<ObjectDisposedException>(() => new Query(map).Obstacles = query.Obstacles);
        query.Obstacles = null;
        Equal(4.0, query.FindPath(Start, Goal).Length);
        map.Dispose();
        Throws<ObjectDisposedException>(() => query.FindPath(Start, Goal));
        Throws<ObjectDisposedException>(() => new Query(map));
        Throws<ObjectDisposedException>(() => map.ToBytes());
        Throws<ObjectDisposedException>(() => map.ToWorld(Start));
    }

    public static void WhatBelongsToAnotherMapOrSetIsRefused()
    {
        Map map = Room(), other = Map.Bake(Rows("......", "......"));
        var query = new Query(map) { Obstacles = Barrier(map) };
        Equal(false, query.Obstacles.Remove(new Obstacles(map, 1).AddRectangle(3, 0, 1, 3)));
        Equal(false, query.Obstacles.Remove(default(ObstacleId)));
        ObstacleId id = new Obstacles(map, 1).AddRectangle(2, 0, 1, 3), copy = id;
        Equal(true, id == copy && id != new Obstacles(map, 1).AddRectangle(3, 0, 1, 3));
        Throws<ArgumentException>(() => query.Obstacles = Barrier(other));
        Equal(Status.Unreachable, query.FindPath(Start, Goal).Status);
        MapPath foreign = new Query(other).FindPath(Start, Goal);
        PathProgress progress;
        Throws<ArgumentException>(() => query.Advance(foreign, 1, out progress));
    }

    public static void BadArgumentsThrowOrMiss()
    {
        var query = new Query(Room());
        MapPath path = query.FindPath(Start, Goal);
        Equal(Status.Outside, query.FindPath(At(double.NaN, 0), Goal, path).Status);
        Throws<ArgumentOutOfRangeException>(() => path.Points[0].ToString());
        PathProgress progress;
        Throws<ArgumentException>(() => query.Advance(path, 1, out progress));
        MapPoint[] goals = { Goal, At(9, 9) };
        var statuses = new Status[2];
        query.FindLengths(Start, goals, new double[2], statuses);
        Equal("Ok Outside", string.Join(" ", statuses));
        Equal(Status.Ok, query.FindLengths(Start, new MapPoint[0], new double[0]));
        Equal(Status.Ok, query.FindLengths(Start, goals, new double[1], count: 1));
        Throws<ArgumentException>(() => query.FindLengths(Start, goals, new double[1]));
        Throws<ArgumentException>(
            () => query.FindLengths(Start, goals, new double[2], new Status[1]));
        Throws<ArgumentException>(() => query.FindLengths(Start, goals, new double[9], count: 3));
        Throws<ArgumentException>(() => query.SetSnapDistance(-1));
        Throws<ArgumentException>(() => query.Units = (Units)9);
        Throws<ArgumentException>(() => query.CloseDoor("gate"));
        Throws<ArgumentException>(() => new Obstacles(query.Map, -1));
        Obstacles full = Barrier(query.Map);
        Faults(Fault.Full, () => full.AddRectangle(0, 0, 1, 1));
        full.Clear();
        Equal(0, full.Count);
        Faults(Fault.BadShape, () => full.AddPolygon(Start, Goal));
    }

    public static void LongPathsAndWideRangesGetTheRoomThatTheyNeed()
    {
        var zigzag = new BakeSource(1201, 3, (x, y) => x % 2 == 1 && y != (x % 4 == 1 ? 2 : 0));
        Equal(1202, new Query(Map.Bake(zigzag)).FindPath(Start, At(1200.5, 1.5)).Points.Count);

        var query = new Query(Map.Bake(new BakeSource(1201, 3, (x, y) => false)));
        var tiles = new ResultList<RangeTile>();
        query.FindRange(Start, double.PositiveInfinity, tiles);
        Equal(3 * 1201, tiles.Count);
        query.Obstacles = Barrier(query.Map);
        query.FindRange(Start, double.PositiveInfinity, tiles);
        Equal(6, tiles.Count);
    }

    static void Search(Query query, double y)
    {
        var path = new MapPath();
        for (int round = 0; round < 20000; round++)
        {
            if (query.FindPath(At(0.5, y), At(4.5, y), path).Status != Status.Unreachable)
                Equal(true, path.Length == 4 && path.Points[1] == At(4.5, y));
        }
    }

    public static void ThreadsShareAQueryWhileAnotherEditsItsObstacles()
    {
        Map map = Room();
        var obstacles = new Obstacles(map, 1);
        var query = new Query(map) { Obstacles = obstacles };
        Task both = Task.WhenAll(Begin(() => Search(query, 0.5)), Begin(() => Search(query, 2.5)));
        while (!both.IsCompleted)
        {
            obstacles.Remove(obstacles.AddRectangle(2, 0, 1, 3));
            Thread.Yield();
        }
        both.Wait();
    }

    static void SearchUntilDisposed(Query query, ManualResetEventSlim running)
    {
        running.Set();
        while (true)
            Equal(Status.Unreachable, query.FindPath(Start, Goal).Status);
    }

    public static void DisposingDuringASearchStopsItCleanly()
    {
        for (int round = 0; round < 30; round++)
        {
            var query = new Query(Room());
            query.Obstacles = Barrier(query.Map);
            var running = new ManualResetEventSlim();
            Task searching = Begin(
                () => Throws<ObjectDisposedException>(() => SearchUntilDisposed(query, running)));
            running.Wait();
            IDisposable[] owners = { query.Map, query.Obstacles, query };
            owners[round % 3].Dispose();
            searching.Wait();
        }
    }
}

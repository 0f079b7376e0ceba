using System;
using System.Threading;
using Enlsvg;
using static Check;

static class Bakes
{
    static BakeSource Floor() => new BakeSource(8, 8, new byte[64]);

    static MapPoint[] Square(double low, double high)
    {
        return new[] { At(low, low), At(high, low), At(high, high), At(low, high) };
    }

    public static void AMapTellsWhatItWasBakedFrom()
    {
        BakeSource source = Floor();
        source.MinX = -4;
        source.MinY = 2;
        source.Frame = Frame.Square(16);
        source.AddDoor("gate", 0, 2, 1, 8);
        source.AddLink(new Link("\u00e9tage", At(-3, 3), At(3, 9), 2, true));
        Map map = Map.Bake(source, new BakeOptions { AgentRadius = 0.25, Graph = BakeGraph.Off });
        Equal(At(-4, 2), At(map.Info.MinX, map.Info.MinY));
        Equal(true, map.Info.MeshOnly && map.Info.AgentRadius == 0.25);
        Equal("gate \u00e9tage", string.Join(" ", map.Doors));
        Link link = map.Links[0];
        Equal("\u00e9tage (-3, 3) (3, 9) 2 True",
              string.Join(" ", link.Name, link.From, link.To, link.Cost, link.OneWay));
        Equal(At(16, 32), map.ToWorld(At(1, 2)));
        Equal(At(1, 2), map.ToTiles(At(16, 32)));

        var query = new Query(map);
        query.CloseDoor("gate");
        Equal(true, query.IsDoorClosed("gate") && !query.IsDoorClosed(link.Name));
        Equal(Status.Unreachable, query.FindPath(At(3, 3), At(-3, 3)).Status);
        query.OpenDoor("gate");
        Equal(6.0, query.FindPath(At(3, 3), At(-3, 3)).Length);
    }

    public static void StoredAndCompressedBytesOpenAsTheSameMap()
    {
        byte[] stored = Map.Bake(Floor(), new BakeOptions { Stored = true }).ToBytes();
        byte[] packed = Map.Bake(Floor()).ToBytes();
        Equal(HasZstd, packed.Length < stored.Length);
        Equal(Map.FromBytes(stored).Info.ContentHash, Map.FromBytes(packed).Info.ContentHash);
    }

    public static void AFurtherRingIsAHole()
    {
        var source = new BakeSource(8, 8);
        source.AddShape(ShapeKind.Floor, new[] { Square(1, 7), Square(3, 5) });
        Equal(32.0, Map.Bake(source).Info.FreeArea);
    }

    public static void ShapesMayHaveAGridOfTheirOwn()
    {
        var source = new BakeSource(100000, 8) { GridStep = 0.2 };
        source.AddShape(ShapeKind.Floor, Square(1, 7));
        Equal(0.25, Map.Bake(source).Info.GridStep);
    }

    public static void ABadSourceIsRefused()
    {
        Throws<ArgumentException>(() => new BakeSource(9, 8, new byte[64]));
        Throws<ArgumentException>(() => new BakeSource(65536, 65536, new byte[0]));
        BakeSource named = Floor(), shaped = Floor();
        named.AddDoor("a\0b", 0, 0, 1, 1);
        shaped.AddShape(ShapeKind.Wall, new MapPoint[0]);
        Throws<ArgumentException>(() => Map.Bake(named));
        Throws<ArgumentException>(() => Map.Bake(shaped));
        var options = new BakeOptions { AgentRadius = -1 };
        Equal(
            true,
            Throws<ArgumentException>(() => Map.Bake(Floor(), options)).Message.Contains("radius"));
    }

    public static void ABakeStopsForATokenOrAnException()
    {
        Throws<OperationCanceledException>(
            () => Map.Bake(Floor(), null, new CancellationToken(true)));
        var options = new BakeOptions { Progress = (stage, fraction) => int.Parse(stage) };
        Throws<FormatException>(() => Map.Bake(Floor(), options));
    }
}

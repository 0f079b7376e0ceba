using System;

namespace Enlsvg
{
    public sealed unsafe partial class Query
    {
        /// <summary>Moves by a step, sliding along walls. It takes no link. Unless the status is Ok,
        /// the end is the start. Keep positions as doubles, or else set a snap distance.</summary>
        public Status Move(MapPoint start, MapPoint step, out MapPoint end)
        {
            using (Enter())
            {
                Status status = Statuses.Check(Native.enlsvg_move(raw, start, step, out end));
                if (status != Status.Ok)
                    end = start;
                return status;
            }
        }

        /// <summary>Goes a distance along a path from its first point: Ok at its end, and Partial
        /// short of it. A link is taken whole. Obstructed if the way there is no longer
        /// open.</summary>
        public Status Advance(MapPath path, double distance, out PathProgress progress)
        {
            var walk = new Walk(path, Map);
            using (Enter())
            {
                return Statuses.Check(Native.enlsvg_advance(raw, walk.Points, walk.PointCount, walk.Links,
                                                            walk.LinkCount, distance, out progress));
            }
        }

        /// <summary>Lists each tile whose centre is within a walk, in no particular order. With an
        /// infinite distance that is a distance field.</summary>
        public Status FindRange(MapPoint start, double distance, ResultList<RangeTile> tiles)
        {
            if (tiles == null)
                throw new ArgumentNullException(nameof(tiles));
            using (Enter())
            {
                tiles.Count = 0;
                Status status = Statuses.Check(Native.enlsvg_owned_find_range(
                    handle.Owned, start, distance, out Native.RangeList found));
                int count = (int)found.TileCount;
                RangeTile[] items = tiles.Resize(count);
                for (int index = 0; index < count; index++)
                    items[index] = ((RangeTile*)found.Tiles)[index];
                return status;
            }
        }
    }
}

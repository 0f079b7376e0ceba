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
        /// short of it. A link is taken whole. The way is not checked, so find the path again when
        /// doors, obstacles or units change.</summary>
        public Status Advance(MapPath path, double distance, out PathProgress progress)
        {
            if (path == null)
                throw new ArgumentNullException(nameof(path));
            if (!path.Found || path.MapHash != Map.Info.ContentHash)
                throw new ArgumentException("the path is empty, or of another map", nameof(path));
            // Read once, so that the counts fit the arrays even if another thread fills the path.
            MapPoint[] corners = path.Points.Items;
            LinkStep[] links = path.Links.Items;
            var count = (UIntPtr)Math.Min(path.Points.Count, corners.Length);
            var linkCount = (UIntPtr)Math.Min(path.Links.Count, links.Length);
            using (Enter())
            {
                return Statuses.Check(Native.enlsvg_advance(raw, corners, count, links, linkCount,
                                                            distance, out progress));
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

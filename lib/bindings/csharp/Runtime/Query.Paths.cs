using System;

namespace Enlsvg
{
    public sealed unsafe partial class Query
    {
        /// <summary>Finds a shortest path. It fills and returns <paramref name="path"/>, or else a new
        /// one.</summary>
        public MapPath FindPath(MapPoint start, MapPoint goal, MapPath path = null)
        {
            return Find(false, start, goal, path ?? new MapPath());
        }

        /// <summary>As <see cref="FindPath"/>, but if the goal is blocked, unreachable or off the map,
        /// a partial path to the reachable point nearest to it.</summary>
        public MapPath FindClosestPath(MapPoint start, MapPoint goal, MapPath path = null)
        {
            return Find(true, start, goal, path ?? new MapPath());
        }

        /// <summary>As <see cref="FindPath"/>, to the first free point within range of a target. With
        /// <paramref name="sight"/>, which may be this query, that point must also see the target there.</summary>
        public MapPath FindPathWithin(MapPoint start, PathTarget target, Query sight = null, MapPath path = null)
        {
            Group group = withSight;
            if (group == null || !group.Has(sight ?? this))
                withSight = group = new Group(this, sight ?? this);
            using (group.Enter())
            {
                Status status = Native.enlsvg_owned_find_path_within(
                    Owned, start, (IntPtr)(&target), sight?.raw ?? IntPtr.Zero, out Native.Path found);
                return Fill(path ?? new MapPath(), status, found,
                            "a size or a range is negative, or the sight's map has another size or grid");
            }
        }

        /// <summary>The cost of a unit of length at a free point.</summary>
        public Status CostAt(MapPoint point, out double cost)
        {
            using (Enter())
            {
                return Statuses.Check(Native.enlsvg_cost_at(raw, point, out cost));
            }
        }

        /// <summary>The cost of walking a path now. Obstructed if its way is no longer open.</summary>
        public Status PathCost(MapPath path, out double cost)
        {
            var walk = new Walk(path, Map);
            using (Enter())
            {
                return Statuses.Check(
                    Native.enlsvg_path_cost(raw, walk.Points, walk.PointCount, walk.Links, walk.LinkCount, out cost));
            }
        }

        /// <summary>The cost of walking straight from each point to the next.</summary>
        public Status PathCost(MapPoint[] points, out double cost)
        {
            UIntPtr count = Lists.CountOf(points, nameof(points));
            using (Enter())
            {
                return Statuses.Check(Native.enlsvg_path_cost(raw, points, count, null, UIntPtr.Zero, out cost),
                                      "a path needs a point");
            }
        }

        /// <summary>The length of a shortest path.</summary>
        public Status FindLength(MapPoint start, MapPoint goal, out double length)
        {
            using (Enter())
            {
                return Statuses.Check(Native.enlsvg_find_length(raw, start, goal, out length));
            }
        }

        /// <summary>The length to each goal, or to the first <paramref name="count"/>. A goal with no
        /// path gets -1, and its reason in the statuses. The result is the start's status.</summary>
        public Status FindLengths(MapPoint start, MapPoint[] goals, double[] lengths,
                                  Status[] statuses = null, int? count = null)
        {
            int used = CountOf(goals, count);
            if (lengths == null)
                throw new ArgumentNullException(nameof(lengths));
            if (lengths.Length < used || (statuses != null && statuses.Length < used))
                throw new ArgumentException("there are more goals than lengths or statuses");
            using (Enter())
            {
                return Statuses.Check(
                    Native.enlsvg_find_lengths(raw, start, goals, (UIntPtr)used, lengths, statuses));
            }
        }

        /// <summary>The goal with the shortest walk, of all or of the first <paramref name="count"/>;
        /// the first of equals. Without one, the index is -1.</summary>
        public Status FindNearestGoal(MapPoint start, MapPoint[] goals, out int index,
                                      out double length, int? count = null)
        {
            var used = (UIntPtr)CountOf(goals, count);
            using (Enter())
            {
                Status status = Native.enlsvg_find_nearest_goal(raw, start, goals, used,
                                                                out UIntPtr found, out length);
                index = status == Status.Ok ? (int)found : -1;
                return Statuses.Check(status);
            }
        }

        /// <summary>Ok if a path joins the points. It costs no search.</summary>
        public Status SameRegion(MapPoint start, MapPoint goal)
        {
            using (Enter())
            {
                return Statuses.Check(Native.enlsvg_same_region(raw, start, goal));
            }
        }

        internal static int CountOf(MapPoint[] goals, int? count)
        {
            if (goals == null)
                throw new ArgumentNullException(nameof(goals));
            if (count < 0 || count > goals.Length)
                throw new ArgumentOutOfRangeException(nameof(count));
            return count ?? goals.Length;
        }

        private MapPath Find(bool closest, MapPoint start, MapPoint goal, MapPath path)
        {
            using (Enter())
            {
                Native.Path found;
                Status status = closest ? Native.enlsvg_owned_find_closest_path(Owned, start, goal, out found)
                                        : Native.enlsvg_owned_find_path(Owned, start, goal, out found);
                return Fill(path, status, found, "no such path");
            }
        }

        internal MapPath Fill(MapPath path, Status status, Native.Path found, string badArgument)
        {
            path.Clear();
            path.Status = Statuses.Check(status, badArgument);
            path.Length = found.Length;
            path.MapHash = Map.Info.ContentHash;
            int pointCount = (int)found.PointCount, linkCount = (int)found.LinkCount;
            MapPoint[] points = path.Points.Resize(pointCount);
            for (int index = 0; index < pointCount; index++)
                points[index] = ((MapPoint*)found.Points)[index];
            LinkStep[] links = path.Links.Resize(linkCount);
            for (int index = 0; index < linkCount; index++)
                links[index] = ((LinkStep*)found.Links)[index];
            return path;
        }

        /// <summary>A path, read once, so that the counts fit the arrays even if another thread fills it.</summary>
        private struct Walk
        {
            internal readonly MapPoint[] Points;
            internal readonly LinkStep[] Links;
            internal readonly UIntPtr PointCount, LinkCount;

            internal Walk(MapPath path, Map map)
            {
                if (path == null)
                    throw new ArgumentNullException(nameof(path));
                if (!path.Found || path.MapHash != map.Info.ContentHash)
                    throw new ArgumentException("the path is empty, or of another map", nameof(path));
                Points = path.Points.Items;
                Links = path.Links.Items;
                PointCount = (UIntPtr)Math.Min(path.Points.Count, Points.Length);
                LinkCount = (UIntPtr)Math.Min(path.Links.Count, Links.Length);
            }
        }
    }
}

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

        private static int CountOf(MapPoint[] goals, int? count)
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
                path.Clear();
                Native.Path found;
                path.Status = Statuses.Check(
                    closest ? Native.enlsvg_owned_find_closest_path(handle.Owned, start, goal, out found)
                            : Native.enlsvg_owned_find_path(handle.Owned, start, goal, out found));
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
        }
    }
}

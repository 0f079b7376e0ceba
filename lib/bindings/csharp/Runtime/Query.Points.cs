namespace Enlsvg
{
    public sealed partial class Query
    {
        /// <summary>Ok if the agent can walk straight from start to goal.</summary>
        public Status LineOfSight(MapPoint start, MapPoint goal)
        {
            using (Enter())
            {
                return Statuses.Check(Native.enlsvg_line_of_sight(raw, start, goal));
            }
        }

        /// <summary>Walks straight toward a goal, which may be blocked or off the map. Ok: it ends
        /// there. Obstructed: it ends at a free point by a wall, whose unit normal is given.</summary>
        public Status CastRay(MapPoint start, MapPoint goal, out MapPoint end, out MapPoint normal)
        {
            using (Enter())
            {
                return Statuses.Check(Native.enlsvg_cast_ray(raw, start, goal, out end, out normal));
            }
        }

        /// <summary>The nearest free point within a distance, which may be infinite.</summary>
        public Status NearestFreePoint(MapPoint point, double maxDistance, out MapPoint nearest)
        {
            using (Enter())
            {
                return Statuses.Check(
                    Native.enlsvg_nearest_free_point(raw, point, maxDistance, out nearest));
            }
        }

        /// <summary>A point drawn uniformly from the start's region, as if all doors were open. The
        /// seed is any number, and is advanced for the next call.</summary>
        public Status RandomPoint(MapPoint start, ref ulong seed, out MapPoint point)
        {
            using (Enter())
            {
                return Statuses.Check(Native.enlsvg_random_point(raw, start, ref seed, out point));
            }
        }

        /// <summary>A point drawn uniformly from those within a walk. It takes no link.</summary>
        public Status RandomPointNear(MapPoint start, double radius, ref ulong seed, out MapPoint point)
        {
            using (Enter())
            {
                return Statuses.Check(
                    Native.enlsvg_random_point_near(raw, start, radius, ref seed, out point));
            }
        }

        /// <summary>The straight distance to the nearest wall, closed door, obstacle or edge of the
        /// map, and a free point against it.</summary>
        public Status WallDistance(MapPoint point, double maxDistance, out double distance,
                                   out MapPoint wall)
        {
            using (Enter())
            {
                return Statuses.Check(
                    Native.enlsvg_wall_distance(raw, point, maxDistance, out distance, out wall));
            }
        }
    }
}

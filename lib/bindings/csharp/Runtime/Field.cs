using System;
using System.Runtime.InteropServices;

namespace Enlsvg
{
    /// <summary>Where an agent heads next.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Waypoint
    {
        /// <summary>Walk straight here: the next turn, a link's near end, or the goal.</summary>
        public readonly MapPoint Point;
        /// <summary>Where the link leads from there. With no link, the point again.</summary>
        public readonly MapPoint Beyond;
        /// <summary>Of the whole walk.</summary>
        public readonly double Length;
        /// <summary>The goal's place among the field's.</summary>
        public readonly int Goal;
        /// <summary>The link to take at the point, or -1.</summary>
        public readonly int Link;
    }

    /// <summary>Where an agent is farthest from threats.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Refuge
    {
        /// <summary>Where it is.</summary>
        public readonly MapPoint Point;
        /// <summary>Of the walk there.</summary>
        public readonly double Length;
        /// <summary>From the nearest threat, less its head start; infinite if none can come.</summary>
        public readonly double Distance;
    }

    /// <summary>One search outward from any number of goals, which answers for any number of agents.
    /// Answers are Stale until goals are set, and again once the query's doors or obstacles change.</summary>
    public sealed unsafe class Field : IDisposable
    {
        private const string OfThreats = "a field of threats has no waypoints or paths";
        private readonly Query query;
        private readonly object replacing = new object();
        private Handle handle;

        /// <summary>A field with no goals yet, which takes turns with the query's other calls.</summary>
        public Field(Query query)
        {
            this.query = query ?? throw new ArgumentNullException(nameof(query));
            using (query.Enter())
            {
                handle = Make(1);
            }
        }

        /// <summary>The steps of search that are left, or null for no limit. Past it, answers are Pending.</summary>
        public int? Budget
        {
            get
            {
                using (query.Enter())
                using (handle.Borrow())
                {
                    int steps = Native.enlsvg_field_budget(Raw);
                    return steps < 0 ? (int?)null : steps;
                }
            }
            set
            {
                if (value < 0)
                    throw new ArgumentOutOfRangeException(nameof(value));
                using (query.Enter())
                using (handle.Borrow())
                {
                    Statuses.Check(Native.enlsvg_set_field_budget(Raw, value ?? -1));
                }
            }
        }

        private IntPtr Raw => RawOf(handle);

        /// <summary>Starts afresh, for walks to the nearest goal, of all or of the first
        /// <paramref name="count"/>. Each counts as nearer by its head start. GoalBlocked if none is free.</summary>
        public Status SetGoals(MapPoint[] goals, double[] headStarts = null, int? count = null)
        {
            return Start(false, goals, headStarts, Query.CountOf(goals, count));
        }

        /// <summary>As <see cref="SetGoals"/>, for walks from these points. It then gives distances and
        /// refuges.</summary>
        public Status SetThreats(MapPoint[] threats, double[] headStarts = null, int? count = null)
        {
            return Start(true, threats, headStarts, Query.CountOf(threats, count));
        }

        /// <summary>The goal that counts as nearest, or -1, and the length of the walk there.</summary>
        public Status FindDistance(MapPoint start, out int goal, out double length)
        {
            using (query.Enter())
            using (handle.Borrow())
            {
                Status status = Native.enlsvg_field_distance(query.Raw, Raw, start, out goal, out length);
                goal = status == Status.Ok ? goal : -1;
                return Statuses.Check(status);
            }
        }

        /// <summary>Where to head from the start.</summary>
        public Status FindWaypoint(MapPoint start, out Waypoint waypoint)
        {
            using (query.Enter())
            using (handle.Borrow())
            {
                return Statuses.Check(Native.enlsvg_field_waypoint(query.Raw, Raw, start, out waypoint), OfThreats);
            }
        }

        /// <summary>As <see cref="Query.FindPath"/>, to the goal that counts as nearest.</summary>
        public MapPath FindPath(MapPoint start, MapPath path = null)
        {
            using (query.Enter())
            using (handle.Borrow())
            {
                Status status = Native.enlsvg_owned_field_path(query.Owned, Raw, start, out Native.Path found);
                return query.Fill(path ?? new MapPath(), status, found, OfThreats);
            }
        }

        /// <summary>Where an agent is farthest from the threats, after a walk of at most this distance.</summary>
        public Status FindRefuge(MapPoint start, double distance, out Refuge refuge)
        {
            using (query.Enter())
            using (handle.Borrow())
            {
                return Statuses.Check(Native.enlsvg_owned_find_refuge(query.Owned, Raw, start, distance, out refuge));
            }
        }

        /// <summary>Searches ahead of need, so far from the goals. With 0 it tells whether it is Stale.</summary>
        public Status Grow(double distance = double.PositiveInfinity)
        {
            using (query.Enter())
            using (handle.Borrow())
            {
                return Statuses.Check(Native.enlsvg_grow_field(query.Raw, Raw, distance));
            }
        }

        /// <summary>Frees the field, after any call that is running.</summary>
        public void Dispose()
        {
            lock (replacing)
            {
                handle.Dispose();
            }
        }

        private static IntPtr RawOf(Handle field) => ((Native.OwnedField*)field.Owned)->Field;

        private Handle Make(int mostGoals)
        {
            IntPtr set = query.Obstacles?.Raw ?? IntPtr.Zero;
            Statuses.Check(Native.enlsvg_new_field(query.Map.Raw, set, (UIntPtr)mostGoals, out IntPtr owned),
                           "a field has at most 1,000,000 goals");
            return new Handle(owned, Native.enlsvg_free_field, ((Native.OwnedField*)owned)->MemoryBytes);
        }

        private Status Start(bool areThreats, MapPoint[] goals, double[] headStarts, int count)
        {
            if (headStarts != null && headStarts.Length < count)
                throw new ArgumentException("there are more goals than head starts");
            using (query.Enter())
            {
                lock (replacing)
                {
                    Status status = Set(areThreats, goals, headStarts, count);
                    if (status == (Status)Native.SHORT_BUFFER) // There are more goals, or another set.
                    {
                        Handle larger = Make(Math.Max(count, 1));
                        Statuses.Check(Native.enlsvg_set_field_budget(RawOf(larger), Native.enlsvg_field_budget(Raw)));
                        handle.Dispose();
                        handle = larger;
                        status = Set(areThreats, goals, headStarts, count);
                    }
                    return Statuses.Check(status, "a head start is a number within 1,000,000 tiles");
                }
            }
        }

        private Status Set(bool areThreats, MapPoint[] goals, double[] headStarts, int count)
        {
            using (handle.Borrow())
            {
                fixed (MapPoint* points = goals)
                {
                    return areThreats
                        ? Native.enlsvg_set_field_threats(query.Raw, Raw, (IntPtr)points, headStarts, (UIntPtr)count)
                        : Native.enlsvg_set_field_goals(query.Raw, Raw, (IntPtr)points, headStarts, (UIntPtr)count);
                }
            }
        }
    }
}

using System;
using System.Linq;

namespace Enlsvg
{
    /// <summary>Units that find their own paths, keep apart, get through doors and then stand still. It heeds
    /// its queries' doors, obstacles and costs, which may change between steps.</summary>
    public sealed unsafe class Crowd : IDisposable
    {
        private const string BadOptions = "a unit's option is negative or past its limit";
        private readonly Query.Group queries;
        private readonly Handle handle;
        private readonly IntPtr raw;

        /// <summary>An empty crowd of one kind of unit.</summary>
        public Crowd(Query query, int mostUnits, double stepSeconds) : this(new[] { query }, mostUnits, stepSeconds)
        {
        }

        /// <summary>An empty crowd, with a query for each kind of unit. It works in the first one's units.</summary>
        public Crowd(Query[] kinds, int mostUnits, double stepSeconds)
        {
            Query[] listed = kinds?.ToArray();
            if (listed == null || listed.Contains(null))
                throw new ArgumentNullException(nameof(kinds));
            queries = new Query.Group(listed);
            using (queries.Enter())
            {
                IntPtr[] each = Array.ConvertAll(listed, query => query.Raw);
                Statuses.Check(
                    Native.enlsvg_new_crowd(each, each.Length, mostUnits, stepSeconds, out IntPtr owned),
                    "a crowd has 1 to 64 queries on one grid, 1 to 1,048,576 units, and steps of 0.001 to 10 s");
                var made = (Native.OwnedCrowd*)owned;
                handle = new Handle(owned, Native.enlsvg_free_crowd, made->MemoryBytes);
                raw = made->Crowd;
            }
        }

        /// <summary>Adds an idle unit at the nearest free point, and gives it the lowest free number.</summary>
        public int Add(MapPoint point, UnitOptions options = default(UnitOptions))
        {
            Native.UnitOptions given = options.ToC();
            using (handle.Borrow())
            using (queries.Enter())
            {
                Statuses.Require(Native.enlsvg_crowd_add(raw, point, (IntPtr)(&given), out int unit), BadOptions);
                return unit;
            }
        }

        /// <summary>Removes a unit. Those that followed it stop.</summary>
        public void Remove(int unit)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Check(Native.enlsvg_crowd_remove(raw, unit));
            }
        }

        /// <summary>A unit's options, with the defaults filled in.</summary>
        public UnitOptions GetOptions(int unit)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Check(Native.enlsvg_crowd_get_options(raw, unit, out Native.UnitOptions options));
                return UnitOptions.FromC(options);
            }
        }

        /// <summary>Replaces all of a unit's options. It keeps its order.</summary>
        public void SetOptions(int unit, UnitOptions options)
        {
            Native.UnitOptions given = options.ToC();
            using (handle.Borrow())
            using (queries.Enter())
            {
                Check(Native.enlsvg_crowd_set_options(raw, unit, (IntPtr)(&given)), BadOptions);
            }
        }

        /// <summary>Puts a unit somewhere else. It keeps its order.</summary>
        public void Place(int unit, MapPoint point)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Check(Native.enlsvg_crowd_place(raw, unit, point));
            }
        }

        /// <summary>Units with the very same goal share searches, spread round it and stop.</summary>
        public void GoTo(int unit, MapPoint goal)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Check(Native.enlsvg_crowd_go_to(raw, unit, goal));
            }
        }

        /// <summary>Gets a unit within a straight distance of a point, and keeps it there.</summary>
        public void Approach(int unit, MapPoint target, double range)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Check(Native.enlsvg_crowd_approach(raw, unit, target, range));
            }
        }

        /// <summary>As <see cref="Approach"/>, for another unit.</summary>
        public void Follow(int unit, int target, double range)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Check(Native.enlsvg_crowd_follow(raw, unit, target, range));
            }
        }

        /// <summary>The unit stands, but makes way for others.</summary>
        public void Stop(int unit)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Check(Native.enlsvg_crowd_stop(raw, unit));
            }
        }

        /// <summary>The unit stands, and no other moves it.</summary>
        public void Hold(int unit)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Check(Native.enlsvg_crowd_hold(raw, unit));
            }
        }

        /// <summary>Moves all units on by one step of time.</summary>
        public void Step()
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Statuses.Require(Native.enlsvg_crowd_step(raw));
            }
        }

        /// <summary>Scales how much each step may search. It is 1 at first.</summary>
        public void SetBudget(double budget)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                Statuses.Require(Native.enlsvg_crowd_set_budget(raw, budget), "a budget is at least 0.01");
            }
        }

        /// <summary>Fills lists that units' numbers index, up to the highest. Any list may be null.</summary>
        public void Read(ResultList<MapPoint> positions, ResultList<MapPoint> velocities = null,
                         ResultList<UnitState> states = null)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                int count = Native.enlsvg_crowd_size(raw);
                Statuses.Require(Native.enlsvg_crowd_read(raw, 0, count, positions?.Resize(count),
                                                          velocities?.Resize(count), states?.Resize(count)));
            }
        }

        /// <summary>Whether the unit is at a link; if so, which, and where it will come out.</summary>
        public bool GetLink(int unit, out int link, out MapPoint farEnd)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                return Statuses.Check(Native.enlsvg_crowd_get_link(raw, unit, out link, out farEnd)) == Status.Ok;
            }
        }

        /// <summary>Lets a unit come out at the far end. False unless it is at a link.</summary>
        public bool CrossLink(int unit)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                return Statuses.Check(Native.enlsvg_crowd_cross_link(raw, unit)) == Status.Ok;
            }
        }

        /// <summary>The units and their orders, as portable bytes. Doors and obstacles are not among them.</summary>
        public byte[] Save()
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                return Lists.ReadBytes((IntPtr bytes, UIntPtr capacity, out UIntPtr count) =>
                    Native.enlsvg_crowd_save(raw, bytes, capacity, out count));
            }
        }

        /// <summary>Makes it hold what was saved.</summary>
        public void Load(byte[] saved)
        {
            using (handle.Borrow())
            using (queries.Enter())
            {
                fixed (byte* start = saved)
                {
                    Statuses.Require(Native.enlsvg_crowd_load(raw, (IntPtr)start, Lists.CountOf(saved, nameof(saved))),
                                     "there are no bytes, or they were saved with another length of step");
                }
            }
        }

        /// <summary>Frees the crowd, after any call that is running. Its queries stay open.</summary>
        public void Dispose() => handle.Dispose();

        private static void Check(Status status, string badArgument = "a range or a target is not valid")
        {
            if (status == Status.NotFound)
                throw Statuses.ToException(status, "the crowd has no such unit");
            Statuses.Require(status, badArgument);
        }
    }
}

using System;
using System.Threading;

namespace Enlsvg
{
    /// <summary>A workspace for a map, with its own doors, units, snap distance and obstacles. It
    /// follows the map's links by itself. Threads that share one take turns, so keep one a thread.
    /// Outputs that a status does not give are zero.</summary>
    public sealed unsafe partial class Query : IDisposable
    {
        private static long lastSerial;
        private readonly long serial = Interlocked.Increment(ref lastSerial); // The order of locking.
        private readonly object gate = new object();
        private readonly IntPtr raw;
        private readonly Handle handle;
        private Group withSight;
        private int[] doorNumbers;
        private Obstacles obstacles;
        private Units units;
        private bool isDisposed;

        /// <summary>In tiles, with all doors open. Keep it: it costs far more than a path.</summary>
        public Query(Map map)
        {
            Map = map ?? throw new ArgumentNullException(nameof(map));
            doorNumbers = new int[map.Doors.Count];
            using (map.Borrow())
            {
                Statuses.Check(Native.enlsvg_new_query(map.Raw, out IntPtr owned));
                var made = (Native.OwnedQuery*)owned;
                handle = new Handle(owned, Native.enlsvg_free_query, made->MemoryBytes, map.Handle);
                raw = made->Query;
            }
        }

        /// <summary>The map that it searches.</summary>
        public Map Map { get; }

        internal IntPtr Raw => raw;
        internal IntPtr Owned => handle.Owned;

        /// <summary>The units of all that its calls take and give.</summary>
        public Units Units
        {
            get
            {
                return units;
            }
            set
            {
                using (Enter())
                {
                    Statuses.Check(Native.enlsvg_set_units(raw, (int)value), "no such units");
                    units = value;
                }
            }
        }

        /// <summary>The set that its calls heed, which must be of its map; or null.</summary>
        public Obstacles Obstacles
        {
            get
            {
                return obstacles;
            }
            set
            {
                if (value != null && value.Map != Map)
                    throw new ArgumentException("the obstacles belong to another map", nameof(value));
                // C only forgets the old set, which may have been disposed.
                lock (gate)
                {
                    ThrowIfDisposed();
                    value?.BeginReading();
                    try
                    {
                        IntPtr set = value?.Raw ?? IntPtr.Zero;
                        Statuses.Check(Native.enlsvg_owned_use_obstacles(handle.Owned, set));
                        obstacles = value;
                    }
                    finally
                    {
                        value?.EndReading();
                    }
                }
            }
        }

        /// <summary>From now on, a start or goal that is blocked by no more than this stands for a
        /// free point against the nearest wall. It is 0 at first.</summary>
        public void SetSnapDistance(double distance)
        {
            using (Enter())
            {
                Statuses.Check(Native.enlsvg_set_snap_distance(raw, distance));
            }
        }

        /// <summary>From now on, a gate blocks this query if their masks share a bit.</summary>
        public void SetMask(uint mask)
        {
            using (Enter())
            {
                Statuses.Check(Native.enlsvg_set_mask(raw, unchecked((int)mask)));
            }
        }

        /// <summary>Closes a door, and the links of that name.</summary>
        public void CloseDoor(string name) => SetDoor(name, true);

        /// <summary>Opens a door, and the links of that name.</summary>
        public void OpenDoor(string name) => SetDoor(name, false);

        /// <summary>Whether this query has the door closed.</summary>
        public bool IsDoorClosed(string name)
        {
            int door = Map.DoorNumber(name);
            using (Enter())
            {
                return Native.enlsvg_door_is_closed(raw, door) != 0;
            }
        }

        /// <summary>Closes just these doors, and opens the rest. A bad name changes nothing.</summary>
        public void SetClosedDoors(params string[] names)
        {
            if (names == null)
                throw new ArgumentNullException(nameof(names));
            using (Enter())
            {
                if (doorNumbers.Length < names.Length)
                    doorNumbers = new int[names.Length];
                for (int index = 0; index < names.Length; index++)
                    doorNumbers[index] = Map.DoorNumber(names[index]);
                Statuses.Check(
                    Native.enlsvg_owned_set_doors(handle.Owned, doorNumbers, (UIntPtr)names.Length));
            }
        }

        /// <summary>Frees the workspace, after any call that is running.</summary>
        public void Dispose()
        {
            lock (gate)
            {
                isDisposed = true;
                handle.Dispose();
            }
        }

        private void SetDoor(string name, bool isClosed)
        {
            int door = Map.DoorNumber(name);
            using (Enter())
            {
                Statuses.Check(Native.enlsvg_set_door(raw, door, isClosed ? 1 : 0));
            }
        }

        private void ThrowIfDisposed()
        {
            if (isDisposed || handle.IsClosed)
                throw new ObjectDisposedException(nameof(Query));
            Map.ThrowIfDisposed();
        }

        internal Turn Enter()
        {
            Monitor.Enter(gate);
            try
            {
                ThrowIfDisposed();
                obstacles?.BeginReading();
            }
            catch
            {
                Monitor.Exit(gate);
                throw;
            }
            return new Turn(this);
        }

        /// <summary>While it lasts, no other thread uses the query or edits its obstacles, and nothing
        /// that C reads is freed or collected.</summary>
        internal struct Turn : IDisposable
        {
            private readonly Query query;

            internal Turn(Query query)
            {
                this.query = query;
            }

            public void Dispose()
            {
                query.obstacles?.EndReading();
                Monitor.Exit(query.gate);
            }
        }
    }
}

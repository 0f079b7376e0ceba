using System;
using System.Threading;

namespace Enlsvg
{
    /// <summary>Names an obstacle of one set until it is removed.</summary>
    public readonly struct ObstacleId : IEquatable<ObstacleId>
    {
        internal readonly long Set;
        internal readonly ulong Raw;

        internal ObstacleId(long serial, ulong raw)
        {
            Set = serial;
            Raw = raw;
        }

        /// <summary>Whether both name the same obstacle.</summary>
        public static bool operator ==(ObstacleId one, ObstacleId other) => one.Equals(other);
        /// <summary>Whether they name different obstacles.</summary>
        public static bool operator !=(ObstacleId one, ObstacleId other) => !one.Equals(other);
        /// <inheritdoc/>
        public bool Equals(ObstacleId other) => Set == other.Set && Raw == other.Raw;
        /// <inheritdoc/>
        public override bool Equals(object obj) => obj is ObstacleId id && Equals(id);
        /// <inheritdoc/>
        public override int GetHashCode() => Raw.GetHashCode();
    }

    /// <summary>Obstacles placed in play, with no new bake; see <see cref="Query.Obstacles"/>. Any
    /// thread may edit the set: an edit waits for the calls that are reading it.</summary>
    public sealed unsafe class Obstacles : IDisposable
    {
        internal readonly IntPtr Raw;

        private static long lastSerial;
        private readonly Handle handle;
        private readonly long serial = Interlocked.Increment(ref lastSerial);
        private readonly ReaderWriterLockSlim gate = new ReaderWriterLockSlim();
        private bool isDisposed;
        private Units units;

        /// <summary>An empty set for up to 65,535 obstacles at once, of 4 to 64 corners each.</summary>
        public Obstacles(Map map, int mostObstacles, int mostPoints = 4)
        {
            Map = map ?? throw new ArgumentNullException(nameof(map));
            using (map.Borrow())
            {
                Statuses.Check(
                    Native.enlsvg_new_obstacles(map.Raw, mostObstacles, mostPoints, out IntPtr owned),
                    "a set cannot hold so many obstacles, or so many points");
                var made = (Native.OwnedObstacles*)owned;
                handle = new Handle(owned, Native.enlsvg_free_obstacles, made->MemoryBytes, map.Handle);
                Raw = made->Set;
            }
        }

        /// <summary>The map that they stand on.</summary>
        public Map Map { get; }

        /// <summary>How many it holds.</summary>
        public int Count
        {
            get
            {
                BeginReading();
                int count = Native.enlsvg_obstacle_count(Raw);
                EndReading();
                return count;
            }
        }

        /// <summary>The units of the obstacles that are added from now on.</summary>
        public Units Units
        {
            get
            {
                return units;
            }
            set
            {
                using (new Edit(this))
                {
                    Statuses.Check(Native.enlsvg_set_obstacle_units(Raw, (int)value), "no such units");
                    units = value;
                }
            }
        }

        /// <summary>Adds the rectangle from (x, y) to (x + width, y + height).</summary>
        public ObstacleId AddRectangle(double x, double y, double width, double height)
        {
            using (new Edit(this))
            {
                Statuses.Check(Native.enlsvg_add_rectangle(Raw, x, y, width, height, out ulong id),
                               "an obstacle needs an area");
                return new ObstacleId(serial, id);
            }
        }

        /// <summary>Adds a simple polygon, which may wind either way.</summary>
        public ObstacleId AddPolygon(params MapPoint[] points)
        {
            if (points == null)
                throw new ArgumentNullException(nameof(points));
            using (new Edit(this))
            {
                Statuses.Check(
                    Native.enlsvg_add_polygon(Raw, points, (UIntPtr)points.Length, out ulong id),
                    "an obstacle needs an area");
                return new ObstacleId(serial, id);
            }
        }

        /// <summary>Removes an obstacle, and says whether it was in this set.</summary>
        public bool Remove(ObstacleId id)
        {
            using (new Edit(this))
            {
                return id.Set == serial &&
                       Statuses.Check(Native.enlsvg_remove_obstacle(Raw, id.Raw)) == Status.Ok;
            }
        }

        /// <summary>Removes them all.</summary>
        public void Clear()
        {
            using (new Edit(this))
            {
                Statuses.Check(Native.enlsvg_clear_obstacles(Raw));
            }
        }

        /// <summary>Closes the set. A query that uses it throws until given another, or none.</summary>
        public void Dispose()
        {
            gate.EnterWriteLock();
            isDisposed = true;
            handle.Dispose();
            gate.ExitWriteLock();
        }

        internal void BeginReading()
        {
            gate.EnterReadLock();
            if (!isDisposed && !handle.IsClosed)
                return;
            gate.ExitReadLock();
            throw new ObjectDisposedException(nameof(Obstacles));
        }

        internal void EndReading()
        {
            gate.ExitReadLock();
            GC.KeepAlive(this);
        }

        /// <summary>Has the set to itself, and keeps it from being collected.</summary>
        private struct Edit : IDisposable
        {
            private readonly Obstacles owner;

            internal Edit(Obstacles owner)
            {
                this.owner = owner;
                owner.Map.ThrowIfDisposed();
                owner.gate.EnterWriteLock();
                if (!owner.isDisposed && !owner.handle.IsClosed)
                    return;
                owner.gate.ExitWriteLock();
                throw new ObjectDisposedException(nameof(Obstacles));
            }

            public void Dispose()
            {
                owner.gate.ExitWriteLock();
                GC.KeepAlive(owner);
            }
        }
    }
}

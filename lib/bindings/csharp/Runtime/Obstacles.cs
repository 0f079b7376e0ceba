using System;
using System.Threading;

namespace Enlsvg
{
    /// <summary>Names an obstacle until it is removed, also in the set's copies and saves.</summary>
    public readonly struct ObstacleId : IEquatable<ObstacleId>
    {
        /// <summary>The id with this <see cref="Value"/>.</summary>
        public ObstacleId(ulong value)
        {
            Value = value;
        }

        /// <summary>A number, to keep in a saved game.</summary>
        public ulong Value { get; }

        /// <summary>Whether both name the same obstacle.</summary>
        public static bool operator ==(ObstacleId one, ObstacleId other) => one.Equals(other);
        /// <summary>Whether they name different obstacles.</summary>
        public static bool operator !=(ObstacleId one, ObstacleId other) => !one.Equals(other);
        /// <inheritdoc/>
        public bool Equals(ObstacleId other) => Value == other.Value;
        /// <inheritdoc/>
        public override bool Equals(object obj) => obj is ObstacleId id && Equals(id);
        /// <inheritdoc/>
        public override int GetHashCode() => Value.GetHashCode();
    }

    /// <summary>What a set has room for. Zero is always the default.</summary>
    public sealed class ObstaclesRoom
    {
        /// <summary>At once, with gates; up to 65,535.</summary>
        public int MostObstacles { get; set; }
        /// <summary>Of one obstacle, from 4 to 1,024.</summary>
        public int MostPoints { get; set; }
        /// <summary>Points at which outlines cross, shared among them all.</summary>
        public int MostCrossings { get; set; }
        /// <summary>Gates may use this many low bits of a mask, up to 16: one a team, say.</summary>
        public int MaskBits { get; set; }
        /// <summary>Of the outline that digging and filling make. With 0 there is no digging.</summary>
        public int MostDugCorners { get; set; }
    }

    /// <summary>Obstacles placed in play, with no new bake; see <see cref="Query.Obstacles"/>. Any
    /// thread may edit the set: an edit waits for the calls that are reading it.</summary>
    public sealed unsafe partial class Obstacles : IDisposable
    {
        /// <summary>The mask of a plain obstacle, and of a query at first.</summary>
        public const uint MaskAll = uint.MaxValue;

        internal readonly IntPtr Raw;
        internal readonly long Serial = Interlocked.Increment(ref lastSerial); // The order of locking.

        private const string BadShape = "a shape needs an area, and a mask has up to 16 bits";
        private static long lastSerial;
        private readonly Handle handle;
        private readonly ReaderWriterLockSlim gate = new ReaderWriterLockSlim();
        private bool isDisposed;
        private Units units;

        /// <summary>An empty set for up to 65,535 obstacles at once, of 4 to 1,024 corners each.</summary>
        public Obstacles(Map map, int mostObstacles, int mostPoints = 4)
            : this(map, new ObstaclesRoom { MostObstacles = mostObstacles, MostPoints = mostPoints })
        {
        }

        /// <summary>An empty set that may also have gates, or be dug.</summary>
        public Obstacles(Map map, ObstaclesRoom room)
        {
            Map = map ?? throw new ArgumentNullException(nameof(map));
            if (room == null)
                throw new ArgumentNullException(nameof(room));
            var raw = new Native.ObstaclesRoom { StructBytes = sizeof(Native.ObstaclesRoom) };
            raw.MostObstacles = room.MostObstacles;
            raw.MostPoints = room.MostPoints;
            raw.MostCrossings = room.MostCrossings;
            raw.MaskBits = room.MaskBits;
            raw.MostDugCorners = room.MostDugCorners;
            using (map.Borrow())
            {
                Statuses.Check(Native.enlsvg_new_obstacles_for(map.Raw, (IntPtr)(&raw), out IntPtr owned),
                               "a set cannot hold so many obstacles, points or mask bits");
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
                Statuses.Check(Native.enlsvg_add_rectangle(Raw, x, y, width, height, out ulong id), BadShape);
                return new ObstacleId(id);
            }
        }

        /// <summary>Adds a simple polygon, convex or not, which may wind either way.</summary>
        public ObstacleId AddPolygon(params MapPoint[] points) => AddGate(points, MaskAll);

        /// <summary>Adds a polygon that blocks only the queries whose mask shares a bit with this one.</summary>
        public ObstacleId AddGate(MapPoint[] points, uint mask)
        {
            UIntPtr count = Lists.CountOf(points, nameof(points));
            using (new Edit(this))
            {
                Statuses.Check(Native.enlsvg_add_gate(Raw, points, count, unchecked((int)mask), out ulong id),
                               BadShape);
                return new ObstacleId(id);
            }
        }

        /// <summary>Removes an obstacle, and says whether it was in this set.</summary>
        public bool Remove(ObstacleId id)
        {
            using (new Edit(this))
            {
                return Statuses.Check(Native.enlsvg_remove_obstacle(Raw, id.Value)) == Status.Ok;
            }
        }

        /// <summary>Turns a polygon into floor, for good.</summary>
        public void DigPolygon(params MapPoint[] points)
        {
            UIntPtr count = Lists.CountOf(points, nameof(points));
            using (new Edit(this))
            {
                Statuses.Check(Native.enlsvg_dig_polygon(Raw, points, count), BadShape);
            }
        }

        /// <summary>Turns a rectangle into floor, for good.</summary>
        public void DigRectangle(double x, double y, double width, double height)
        {
            using (new Edit(this))
            {
                Statuses.Check(Native.enlsvg_dig_rectangle(Raw, x, y, width, height), BadShape);
            }
        }

        /// <summary>Turns a polygon into wall, for good.</summary>
        public void FillPolygon(params MapPoint[] points)
        {
            UIntPtr count = Lists.CountOf(points, nameof(points));
            using (new Edit(this))
            {
                Statuses.Check(Native.enlsvg_fill_polygon(Raw, points, count), BadShape);
            }
        }

        /// <summary>Turns a rectangle into wall, for good.</summary>
        public void FillRectangle(double x, double y, double width, double height)
        {
            using (new Edit(this))
            {
                Statuses.Check(Native.enlsvg_fill_rectangle(Raw, x, y, width, height), BadShape);
            }
        }

        /// <summary>Removes them all. What was dug stays dug.</summary>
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

using System;

namespace Enlsvg
{
    public sealed unsafe partial class Obstacles
    {
        /// <summary>After <see cref="Fault.Full"/>, make a set with this, and have it
        /// <see cref="CopyFrom"/> this one.</summary>
        public ObstaclesRoom RoomNeeded() => Read(() =>
        {
            Statuses.Check(Native.enlsvg_obstacles_room_needed(Raw, out Native.ObstaclesRoom raw));
            return new ObstaclesRoom
            {
                MostObstacles = raw.MostObstacles,
                MostPoints = raw.MostPoints,
                MostCrossings = raw.MostCrossings,
                MaskBits = raw.MaskBits,
                MostDugCorners = raw.MostDugCorners
            };
        });

        /// <summary>The obstacles and gates.</summary>
        public ObstacleId[] List()
        {
            ulong[] values = Read(() => Lists.Read((ulong[] ids, UIntPtr capacity, out UIntPtr count) =>
                Native.enlsvg_list_obstacles(Raw, ids, capacity, out count)));
            return Array.ConvertAll(values, value => new ObstacleId(value));
        }

        /// <summary>An obstacle's corners as they were given, and its mask. Null if it is not in the set.</summary>
        public MapPoint[] Get(ObstacleId id, out uint mask)
        {
            int bits = 0;
            Lists.Lister<MapPoint> list = (MapPoint[] items, UIntPtr capacity, out UIntPtr count) =>
                Native.enlsvg_get_obstacle(Raw, id.Value, items, capacity, out count, out bits);
            MapPoint[] points =
                Read(() => list(null, UIntPtr.Zero, out UIntPtr _) == Status.NotFound ? null : Lists.Read(list));
            mask = unchecked((uint)bits);
            return points;
        }

        /// <summary>The outline of the ground as it now is, without obstacles or doors, in no order.</summary>
        public GroundEdge[] ListGround()
        {
            return Read(() => Lists.Read((GroundEdge[] edges, UIntPtr capacity, out UIntPtr count) =>
                Native.enlsvg_list_ground(Raw, edges, capacity, out count)));
        }

        /// <summary>What it holds, as portable bytes.</summary>
        public byte[] Save()
        {
            return Read(() => Lists.ReadBytes((IntPtr bytes, UIntPtr capacity, out UIntPtr count) =>
                Native.enlsvg_save_obstacles(Raw, bytes, capacity, out count)));
        }

        /// <summary>Makes it hold what was saved, under the same ids.</summary>
        public void Load(byte[] saved)
        {
            UIntPtr count = Lists.CountOf(saved, nameof(saved));
            using (new Edit(this))
            {
                fixed (byte* start = saved)
                {
                    Statuses.Check(Native.enlsvg_load_obstacles(Raw, (IntPtr)start, count), "there are no bytes");
                }
            }
        }

        /// <summary>As loading what the other saves, with no bytes between.</summary>
        public void CopyFrom(Obstacles other)
        {
            EditAll(new[] { this, other }, (raw, count) => Native.enlsvg_copy_obstacles(raw[0], raw[1]));
        }

        /// <summary>Copies its outlines, so the set may go on changing while they are baked.</summary>
        public Snapshot TakeSnapshot() => Read(() => new Snapshot(this));

        private T Read<T>(Func<T> read)
        {
            BeginReading();
            try
            {
                return read();
            }
            finally
            {
                EndReading();
            }
        }
    }
}

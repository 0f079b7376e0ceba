using System;
using System.Collections.Generic;
using System.IO;
using System.Runtime.InteropServices;
using System.Threading;

namespace Enlsvg
{
    /// <summary>A baked map. It is constant, so threads share it. It owns a copy of its file, all of
    /// which was verified.</summary>
    public sealed unsafe class Map : IDisposable
    {
        internal readonly Handle Handle;
        internal readonly IntPtr Raw;

        private readonly Dictionary<string, int> doorNumbers = new Dictionary<string, int>();
        private volatile bool isDisposed;

        internal Map(IntPtr bytes, UIntPtr size, string agent, string place)
        {
            Status status;
            IntPtr owned;
            Native.OpenFault fault;
            fixed (byte* name = agent == null ? null : Names.ToC(agent))
            {
                status = Native.enlsvg_new_agent_map(bytes, size, (IntPtr)name, Native.OPEN_COPY, out owned,
                                                     out fault);
            }
            if (status != Status.Ok)
                throw Statuses.ToException(status, place + Names.Read((IntPtr)fault.Cause));
            var made = (Native.OwnedMap*)owned;
            Handle = new Handle(owned, Native.enlsvg_free_map, made->MemoryBytes);
            Raw = made->Map;
            Statuses.Check(Native.enlsvg_get_info(Raw, out Native.Info info));
            Info = new MapInfo(info);
            Doors = Array.AsReadOnly(ReadDoors(info.Doors));
            Links = Array.AsReadOnly(ReadLinks(info.Links));
            var agents = new List<string>();
            Native.Agent next;
            while (Native.enlsvg_get_agent(made->File, size, agents.Count, out next) == Status.Ok)
                agents.Add(Names.Read(next.Name));
            Agents = agents.AsReadOnly();
            GC.KeepAlive(Handle);
        }

        /// <summary>The version of the native library.</summary>
        public static string LibraryVersion => Names.Read(Native.enlsvg_version());

        /// <summary>Its size, its frame and how it was baked.</summary>
        public MapInfo Info { get; }
        /// <summary>The names of its doors. Links' names are among them.</summary>
        public IReadOnlyList<string> Doors { get; }
        /// <summary>Its links, by number.</summary>
        public IReadOnlyList<Link> Links { get; }
        /// <summary>The names of all the file's agents; none if it was baked without.</summary>
        public IReadOnlyList<string> Agents { get; }

        /// <summary>Opens a baked file, compressed or stored; of several agents, the first.</summary>
        public static Map Open(string file) => Open(file, null);

        /// <summary>Opens the map of one of a file's agents.</summary>
        public static Map Open(string file, string agent) => Copy(File.ReadAllBytes(file), agent, file + ": ");

        /// <summary>Opens a copy of a baked file's bytes; of several agents, the first.</summary>
        public static Map FromBytes(byte[] bytes) => FromBytes(bytes, null);

        /// <summary>Opens the map of one of a file's agents.</summary>
        public static Map FromBytes(byte[] bytes, string agent)
        {
            return Copy(bytes ?? throw new ArgumentNullException(nameof(bytes)), agent, "");
        }

        /// <summary>Whether what <see cref="ToStored"/> gave is up to date with a file. It reads only their
        /// headers.</summary>
        public static bool IsStoredCopy(byte[] copy, byte[] file)
        {
            fixed (byte* copyStart = copy, fileStart = file)
            {
                return Statuses.Check(
                    Native.enlsvg_check_stored((IntPtr)copyStart, Lists.CountOf(copy, nameof(copy)),
                                               (IntPtr)fileStart, Lists.CountOf(file, nameof(file))),
                    "the file is empty") == Status.Ok;
            }
        }

        /// <summary>Bakes a map and opens it. The result is the same on any machine.</summary>
        public static Map Bake(BakeSource source, BakeOptions options = null,
                               CancellationToken cancellation = default(CancellationToken))
        {
            if (source == null)
                throw new ArgumentNullException(nameof(source));
            using (var baking = new Baking(options ?? new BakeOptions(), cancellation))
            {
                return baking.Run(source);
            }
        }

        /// <summary>Bakes a map with its set: what was dug is floor, obstacles are walls, and gates are left
        /// out. The doors, links, costs, gap rule and agent stay, whatever the options say.</summary>
        public static Map BakeSnapshot(Snapshot snapshot, BakeOptions options = null,
                                       CancellationToken cancellation = default(CancellationToken))
        {
            if (snapshot == null)
                throw new ArgumentNullException(nameof(snapshot));
            using (var baking = new Baking(options ?? new BakeOptions(), cancellation))
            {
                return baking.Run(snapshot);
            }
        }

        /// <summary>A copy of the file, to save.</summary>
        public byte[] ToBytes()
        {
            using (Borrow())
            {
                var owned = (Native.OwnedMap*)Handle.Owned;
                var bytes = new byte[checked((int)owned->FileBytes.ToUInt64())];
                Marshal.Copy(owned->File, bytes, 0, bytes.Length);
                return bytes;
            }
        }

        /// <summary>This agent's map as an uncompressed file, which opens sooner.</summary>
        public byte[] ToStored()
        {
            using (Borrow())
            {
                return Lists.ReadBytes((IntPtr bytes, UIntPtr capacity, out UIntPtr count) =>
                {
                    count = Native.enlsvg_stored_bytes(Raw);
                    return Native.enlsvg_write_stored(Raw, bytes, capacity);
                });
            }
        }

        /// <summary>Opens the map of one of <see cref="Agents"/>, from the same file.</summary>
        public Map ForAgent(string name) => FromBytes(ToBytes(), name);

        /// <summary>From tiles to the source's units, without rounding.</summary>
        public MapPoint ToWorld(MapPoint tilePoint)
        {
            using (Borrow())
            {
                return Native.enlsvg_to_world(Raw, tilePoint);
            }
        }

        /// <summary>From the source's units to tiles, without rounding.</summary>
        public MapPoint ToTiles(MapPoint worldPoint)
        {
            using (Borrow())
            {
                return Native.enlsvg_to_tiles(Raw, worldPoint);
            }
        }

        /// <summary>Closes the map: its queries and obstacles throw from now on. Its memory is freed
        /// once they too are disposed or collected.</summary>
        public void Dispose()
        {
            isDisposed = true;
            Handle.Dispose();
        }

        internal Handle.Loan Borrow()
        {
            ThrowIfDisposed();
            return Handle.Borrow();
        }

        internal void ThrowIfDisposed()
        {
            if (isDisposed)
                throw new ObjectDisposedException(nameof(Map));
        }

        internal int DoorNumber(string name)
        {
            if (!doorNumbers.TryGetValue(name, out int door))
                throw new ArgumentException("the map has no door \"" + name + "\"", nameof(name));
            return door;
        }

        private static Map Copy(byte[] bytes, string agent, string place)
        {
            fixed (byte* start = bytes)
            {
                return new Map((IntPtr)start, (UIntPtr)bytes.Length, agent, place);
            }
        }

        private string[] ReadDoors(int count)
        {
            var names = new string[count];
            for (int door = 0; door < count; door++)
            {
                names[door] = Names.Read(Native.enlsvg_door_name(Raw, door));
                doorNumbers[names[door]] = door;
            }
            return names;
        }

        private Link[] ReadLinks(int count)
        {
            var links = new Link[count];
            for (int link = 0; link < count; link++)
            {
                Statuses.Check(Native.enlsvg_get_link(Raw, link, out Native.LinkInfo raw));
                links[link] = new Link(Doors[raw.Door], raw.From, raw.To, raw.Cost, raw.OneWay != 0);
                links[link].LeftOut = raw.LeftOut != 0;
            }
            return links;
        }
    }
}

using System;

namespace Enlsvg
{
    /// <summary>A map and its set at one moment, for <see cref="Map.BakeSnapshot"/>. It keeps the map's
    /// memory, so the map and the set may be disposed first.</summary>
    public sealed unsafe class Snapshot : IDisposable
    {
        internal readonly Handle Handle;
        internal readonly IntPtr Raw;

        /// <summary>The caller keeps edits out of the set.</summary>
        internal Snapshot(Obstacles set)
        {
            Statuses.Check(Native.enlsvg_new_snapshot(set.Raw, out IntPtr owned), "the set is too large");
            var made = (Native.OwnedSnapshot*)owned;
            Handle = new Handle(owned, Native.enlsvg_free_snapshot, made->MemoryBytes, set.Map.Handle);
            Raw = made->Snapshot;
        }

        /// <summary>Frees it, once the bakes that are running have finished.</summary>
        public void Dispose() => Handle.Dispose();
    }
}

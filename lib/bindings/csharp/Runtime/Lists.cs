using System;

namespace Enlsvg
{
    /// <summary>Arrays on their way to and from C.</summary>
    internal static unsafe class Lists
    {
        internal delegate Status Lister<T>(T[] items, UIntPtr capacity, out UIntPtr count);
        internal delegate Status Writer(IntPtr bytes, UIntPtr capacity, out UIntPtr count);

        internal static UIntPtr CountOf(Array items, string name)
        {
            return (UIntPtr)(items ?? throw new ArgumentNullException(name)).Length;
        }

        /// <summary>Asks for the count, and then for the items.</summary>
        internal static T[] Read<T>(Lister<T> list)
        {
            list(null, UIntPtr.Zero, out UIntPtr count);
            var items = new T[checked((int)count.ToUInt64())];
            Statuses.Require(list(items, count, out count));
            return items;
        }

        internal static byte[] ReadBytes(Writer write)
        {
            return Read((byte[] bytes, UIntPtr capacity, out UIntPtr count) =>
            {
                fixed (byte* start = bytes)
                {
                    return write((IntPtr)start, capacity, out count);
                }
            });
        }
    }
}

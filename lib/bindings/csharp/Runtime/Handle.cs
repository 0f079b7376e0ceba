using System;
using System.Runtime.InteropServices;

namespace Enlsvg
{
    /// <summary>An object of enlsvg_owned.h. It holds on to the map that it points into, so handles may
    /// be disposed or collected in any order.</summary>
    internal sealed class Handle : SafeHandle
    {
        private readonly Action<IntPtr> free;
        private readonly long bytes;
        private readonly Handle map;

        internal Handle(IntPtr owned, Action<IntPtr> free, UIntPtr bytes, Handle map = null)
            : base(IntPtr.Zero, true)
        {
            bool isHeld = false;
            map?.DangerousAddRef(ref isHeld);
            this.free = free;
            this.bytes = (long)bytes;
            this.map = map;
            SetHandle(owned);
            GC.AddMemoryPressure(this.bytes);
        }

        public override bool IsInvalid => handle == IntPtr.Zero;

        /// <summary>The caller must keep the object alive while it uses this.</summary>
        internal IntPtr Owned => handle;

        internal Loan Borrow()
        {
            bool isHeld = false;
            DangerousAddRef(ref isHeld);
            return new Loan { Lender = this };
        }

        protected override bool ReleaseHandle()
        {
            free(handle);
            GC.RemoveMemoryPressure(bytes);
            map?.DangerousRelease();
            return true;
        }

        /// <summary>While it lasts, the object is not freed.</summary>
        internal struct Loan : IDisposable
        {
            internal Handle Lender;

            public void Dispose() => Lender.DangerousRelease();
        }
    }
}

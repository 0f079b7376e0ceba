using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Threading;

namespace Enlsvg
{
    /// <summary>IL2CPP knows a callback by an attribute of this name.</summary>
    [AttributeUsage(AttributeTargets.Method)]
    internal sealed class MonoPInvokeCallbackAttribute : Attribute
    {
        public MonoPInvokeCallbackAttribute(Type signature)
        {
        }
    }

    /// <summary>One bake, and all that is pinned for it.</summary>
    internal sealed unsafe class Baking : IDisposable
    {
        private static readonly Progress Reporter = Report;

        private readonly List<GCHandle> handles = new List<GCHandle>();
        private readonly BakeOptions options;
        private readonly CancellationToken cancellation;
        private ExceptionDispatchInfo thrown;

        internal Baking(BakeOptions options, CancellationToken cancellation)
        {
            this.options = options;
            this.cancellation = cancellation;
        }

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        private delegate int Progress(IntPtr context, IntPtr stage, double fraction);

        public void Dispose()
        {
            foreach (GCHandle handle in handles)
                handle.Free();
        }

        internal Map Run(BakeSource source)
        {
            Native.BakeOptions rawOptions = OptionsToC();
            Native.BakeAgent[] agents = options.Agents.Select(agent => AgentToC(agent, source)).ToArray();
            Native.BakeResult result;
            Status status = agents.Length == 0
                ? Native.enlsvg_bake(PinSource(source), (IntPtr)(&rawOptions), out result)
                : Native.enlsvg_bake_agents(agents, (UIntPtr)agents.Length, (IntPtr)(&rawOptions), out result);
            return Finish(status, result);
        }

        internal Map Run(Snapshot snapshot)
        {
            Native.BakeOptions rawOptions = OptionsToC();
            using (snapshot.Handle.Borrow())
            {
                Status status =
                    Native.enlsvg_bake_snapshot(snapshot.Raw, (IntPtr)(&rawOptions), out Native.BakeResult result);
                return Finish(status, result);
            }
        }

        private Map Finish(Status status, Native.BakeResult result)
        {
            try
            {
                thrown?.Throw();
                if (status != Status.Ok)
                    throw Statuses.ToException(status, Names.Read((IntPtr)result.Message));
                return new Map(result.Bytes, result.SizeBytes, null, "");
            }
            finally
            {
                Native.enlsvg_bake_free(ref result);
            }
        }

        // An exception must not unwind through C, so it cancels the bake and goes on afterwards.
        [MonoPInvokeCallback(typeof(Progress))]
        private static int Report(IntPtr context, IntPtr stage, double fraction)
        {
            var baking = (Baking)GCHandle.FromIntPtr(context).Target;
            try
            {
                baking.cancellation.ThrowIfCancellationRequested();
                baking.options.Progress?.Invoke(Names.Read(stage), fraction);
                return 0;
            }
            catch (Exception exception)
            {
                baking.thrown = ExceptionDispatchInfo.Capture(exception);
                return 1;
            }
        }

        private GCHandle Hold(object target, GCHandleType type)
        {
            GCHandle handle = GCHandle.Alloc(target, type);
            handles.Add(handle);
            return handle;
        }

        private IntPtr Pin(Array items)
        {
            return items == null ? IntPtr.Zero : Hold(items, GCHandleType.Pinned).AddrOfPinnedObject();
        }

        private IntPtr PinName(string name) => name == null ? IntPtr.Zero : Pin(Names.ToC(name));

        private Native.BakeOptions OptionsToC()
        {
            if (options.Jobs < 0)
                throw new ArgumentException("the number of jobs must not be negative");
            var raw = new Native.BakeOptions { StructBytes = sizeof(Native.BakeOptions) };
            raw.DiagonalGaps = (int)options.DiagonalGaps;
            raw.AgentRadius = options.AgentRadius;
            raw.AgentShape = (int)options.AgentShape;
            raw.Compression = options.Stored ? Native.COMPRESS_NONE : options.CompressionLevel;
            raw.Index = (int)options.Index;
            raw.Graph = (int)options.Graph;
            raw.IndexBudgetBytes = options.IndexBudgetBytes;
            raw.MaxMemoryBytes = options.MaxMemoryBytes;
            raw.Diggable = options.Diggable ? 1 : 0;
            raw.Jobs = options.Jobs;
            raw.Progress = Marshal.GetFunctionPointerForDelegate(Reporter);
            raw.Context = GCHandle.ToIntPtr(Hold(this, GCHandleType.Normal));
            return raw;
        }

        private Native.BakeAgent AgentToC(BakeAgent agent, BakeSource source)
        {
            if (agent == null)
                throw new ArgumentNullException(nameof(agent));
            IntPtr[] denied = agent.DeniedLinks.Select(PinName).ToArray();
            var raw = new Native.BakeAgent { Name = PinName(agent.Name), AgentRadius = agent.Radius };
            raw.Source = PinSource(agent.Source ?? source);
            raw.AgentShape = (int)agent.Shape;
            raw.DeniedLinks = Pin(denied);
            raw.DeniedLinkCount = denied.Length;
            return raw;
        }

        private IntPtr PinSource(BakeSource source)
        {
            Native.DoorRect[] doors = Array.ConvertAll(source.Doors.ToArray(), DoorToC);
            Native.Shape[] shapes = Array.ConvertAll(source.Shapes.ToArray(), ShapeToC);
            Native.BakeLink[] links = Array.ConvertAll(source.Links.ToArray(), LinkToC);
            Native.CostArea[] areas = Array.ConvertAll(source.CostAreas.ToArray(), AreaToC);
            var raw = new Native.BakeSource { StructBytes = sizeof(Native.BakeSource) };
            raw.Width = source.Width;
            raw.Height = source.Height;
            raw.MinX = source.MinX;
            raw.MinY = source.MinY;
            raw.Frame = source.Frame;
            raw.GridStep = source.GridStep;
            raw.Tiles = Pin(source.Tiles);
            raw.DoorRects = Pin(doors);
            raw.DoorRectCount = doors.Length;
            raw.Shapes = Pin(shapes);
            raw.ShapeCount = shapes.Length;
            raw.Links = Pin(links);
            raw.LinkCount = links.Length;
            raw.TileCosts = Pin(source.TileCosts);
            raw.CostAreas = Pin(areas);
            raw.CostAreaCount = areas.Length;
            return Pin(new[] { raw });
        }

        private Native.CostArea AreaToC(BakeSource.Shape area)
        {
            var raw = new Native.CostArea { Cost = area.Cost, Points = Pin(area.Points) };
            raw.PointCount = area.Points.Length;
            raw.RingSizes = Pin(area.RingSizes);
            raw.RingCount = area.RingSizes.Length;
            return raw;
        }

        private Native.DoorRect DoorToC(BakeSource.DoorRect door)
        {
            var raw = new Native.DoorRect { Name = PinName(door.Name), X = door.X, Y = door.Y };
            raw.Width = door.Width;
            raw.Height = door.Height;
            return raw;
        }

        private Native.Shape ShapeToC(BakeSource.Shape shape)
        {
            var raw = new Native.Shape { Kind = (int)shape.Kind, Door = PinName(shape.Door) };
            raw.Points = Pin(shape.Points);
            raw.PointCount = shape.Points.Length;
            raw.RingSizes = Pin(shape.RingSizes);
            raw.RingCount = shape.RingSizes.Length;
            return raw;
        }

        private Native.BakeLink LinkToC(Link link)
        {
            var raw = new Native.BakeLink { From = link.From, To = link.To, Cost = link.Cost };
            raw.OneWay = link.OneWay ? 1 : 0;
            raw.Name = PinName(link.Name);
            return raw;
        }
    }
}

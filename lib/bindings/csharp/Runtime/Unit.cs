namespace Enlsvg
{
    /// <summary>What a crowd's unit is doing.</summary>
    public enum UnitState : byte
    {
        /// <summary>No unit has this number.</summary>
        Absent = 0,
        /// <summary>It is idle, or in range of its target.</summary>
        Arrived = 1,
        /// <summary>It is on its way.</summary>
        Moving = 2,
        /// <summary>It waits for its path, or for others to get out of its way.</summary>
        Waiting = 3,
        /// <summary>It goes as near as it can, and goes on if a way opens.</summary>
        NoWay = 4,
        /// <summary>It holds its ground.</summary>
        Holding = 5,
        /// <summary>It waits for <see cref="Crowd.CrossLink"/>.</summary>
        AtLink = 6
    }

    /// <summary>A unit's body and pace. Zero is always the default.</summary>
    public struct UnitOptions
    {
        /// <summary>The place of its query among the crowd's.</summary>
        public int Kind { get; set; }
        /// <summary>Default: the agent's, or else a quarter of a tile.</summary>
        public double Radius { get; set; }
        /// <summary>The top speed, on ground that costs 1. Default: four radii a second.</summary>
        public double Speed { get; set; }
        /// <summary>The default reaches the top speed in the time that it takes to go a radius.</summary>
        public double Acceleration { get; set; }
        /// <summary>The lighter gives way. Default: 1.</summary>
        public double Weight { get; set; }
        /// <summary>Units meet only if they share a bit. Default: 1.</summary>
        public uint Layers { get; set; }
        /// <summary>Whether it waits at a link for <see cref="Crowd.CrossLink"/>.</summary>
        public bool WaitsAtLinks { get; set; }

        internal static UnitOptions FromC(Native.UnitOptions raw) => new UnitOptions
        {
            Kind = raw.Kind,
            Radius = raw.Radius,
            Speed = raw.Speed,
            Acceleration = raw.Acceleration,
            Weight = raw.Weight,
            Layers = unchecked((uint)raw.Layers),
            WaitsAtLinks = (raw.Flags & Native.UNIT_WAITS_AT_LINKS) != 0
        };

        internal unsafe Native.UnitOptions ToC() => new Native.UnitOptions
        {
            StructBytes = sizeof(Native.UnitOptions),
            Kind = Kind,
            Radius = Radius,
            Speed = Speed,
            Acceleration = Acceleration,
            Weight = Weight,
            Layers = unchecked((int)Layers),
            Flags = WaitsAtLinks ? Native.UNIT_WAITS_AT_LINKS : 0
        };
    }
}

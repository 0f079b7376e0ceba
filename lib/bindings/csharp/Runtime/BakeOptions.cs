using System;
using System.Collections.Generic;

namespace Enlsvg
{
    /// <summary>Which index a bake may add.</summary>
    public enum BakeIndex
    {
        /// <summary>Hub labels, else landmarks, where they fit the budget and pay.</summary>
        Auto = 0,
        /// <summary>None.</summary>
        Off = 1,
        /// <summary>Landmarks, if they fit the budget.</summary>
        Landmarks = 2
    }

    /// <summary>Whether a bake adds the graph, without which far paths are slow.</summary>
    public enum BakeGraph
    {
        /// <summary>Yes, unless the map is so open that it would be huge.</summary>
        Auto = 0,
        /// <summary>Always.</summary>
        On = 1,
        /// <summary>Never.</summary>
        Off = 2
    }

    /// <summary>A kind of unit, of which a file may have several.</summary>
    public sealed class BakeAgent
    {
        /// <summary>The radius is in tiles, and takes the place of the options' own.</summary>
        public BakeAgent(string name, double radius = 0)
        {
            Name = name ?? throw new ArgumentNullException(nameof(name));
            Radius = radius;
        }

        /// <summary>What <see cref="Map.ForAgent"/> takes.</summary>
        public string Name { get; }
        /// <summary>Half its width.</summary>
        public double Radius { get; }
        /// <summary>Its shape.</summary>
        public AgentShape Shape { get; set; }
        /// <summary>Its own walls and costs, with the same size, doors and links. Default: the bake's.</summary>
        public BakeSource Source { get; set; }
        /// <summary>The names of links that it cannot take.</summary>
        public IList<string> DeniedLinks { get; } = new List<string>();
    }

    /// <summary>How to bake. Zero is always the default.</summary>
    public sealed class BakeOptions
    {
        /// <summary>Whether paths pass where walls touch at a point.</summary>
        public DiagonalGaps DiagonalGaps { get; set; }
        /// <summary>Half the agent's width, in tiles. Walls and obstacles grow by it.</summary>
        public double AgentRadius { get; set; }
        /// <summary>The agent's shape.</summary>
        public AgentShape AgentShape { get; set; }
        /// <summary>Bakes all of these into the one file. The map is then the first one's.</summary>
        public IList<BakeAgent> Agents { get; } = new List<BakeAgent>();
        /// <summary>Keeps the walls as drawn too, which digging needs if the agent has a radius.</summary>
        public bool Diggable { get; set; }
        /// <summary>Leaves the file uncompressed: larger, but quicker to bake and open.</summary>
        public bool Stored { get; set; }
        /// <summary>A zstd level, from 1 to 22.</summary>
        public int CompressionLevel { get; set; }
        /// <summary>Which index the file may have.</summary>
        public BakeIndex Index { get; set; }
        /// <summary>Whether it has the graph.</summary>
        public BakeGraph Graph { get; set; }
        /// <summary>The index's largest size once decoded. Default: 64 MiB.</summary>
        public ulong IndexBudgetBytes { get; set; }
        /// <summary>Held at once. Default: 4 GiB, or 3/4 of the machine's.</summary>
        public ulong MaxMemoryBytes { get; set; }
        /// <summary>Threads, which do not change the result. Default: one a core.</summary>
        public int Jobs { get; set; }
        /// <summary>Told the stage, and how much of it is done, on the calling thread.</summary>
        public Action<string, double> Progress { get; set; }
    }
}

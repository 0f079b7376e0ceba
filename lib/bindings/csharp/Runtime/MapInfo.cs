namespace Enlsvg
{
    /// <summary>Whether paths pass where two walls touch at a single point.</summary>
    public enum DiagonalGaps
    {
        /// <summary>They do not.</summary>
        Closed = 0,
        /// <summary>They do.</summary>
        Open = 1
    }

    /// <summary>The shape of the body by which walls grow.</summary>
    public enum AgentShape
    {
        /// <summary>A square along the axes.</summary>
        Square = 0,
        /// <summary>A polygon just round the circle.</summary>
        Disc = 1
    }

    /// <summary>What a file holds to speed up far paths.</summary>
    public enum MapIndex
    {
        /// <summary>Nothing.</summary>
        None = 0,
        /// <summary>Hub labels.</summary>
        Labels = 1,
        /// <summary>Landmarks.</summary>
        Landmarks = 2
    }

    /// <summary>Facts about a map, in tiles.</summary>
    public sealed class MapInfo
    {
        private readonly Native.Info raw;

        internal MapInfo(Native.Info raw)
        {
            this.raw = raw;
        }

        /// <summary>The version of the file's format.</summary>
        public int FormatVersion => raw.FormatVersion;
        /// <summary>The map's identity, the same whether stored or compressed.</summary>
        public ulong ContentHash => raw.ContentHash;
        /// <summary>The leftmost column.</summary>
        public int MinX => raw.MinX;
        /// <summary>The first row.</summary>
        public int MinY => raw.MinY;
        /// <summary>The number of columns.</summary>
        public int Width => raw.Width;
        /// <summary>The number of rows.</summary>
        public int Height => raw.Height;
        /// <summary>The source's units.</summary>
        public Frame Frame => raw.Frame;
        /// <summary>A power of two. Points are rounded to its multiples.</summary>
        public double GridStep => raw.GridStep;
        /// <summary>The least cost of a unit of length; 1 on a map without costs.</summary>
        public double LeastCost => raw.LeastCost;
        /// <summary>The greatest.</summary>
        public double MostCost => raw.MostCost;
        /// <summary>As it was baked.</summary>
        public DiagonalGaps DiagonalGaps => (DiagonalGaps)raw.DiagonalGaps;
        /// <summary>Half the width of the body that it was baked for.</summary>
        public double AgentRadius => raw.AgentRadius;
        /// <summary>That body's shape.</summary>
        public AgentShape AgentShape => (AgentShape)raw.AgentShape;
        /// <summary>The file's index.</summary>
        public MapIndex Index => (MapIndex)raw.Index;
        /// <summary>Whether the file has no graph, and so no edges and no index.</summary>
        public bool MeshOnly => raw.MeshOnly != 0;
        /// <summary>Whether walls may lie at any angle.</summary>
        public bool HasShapes => raw.HasShapes != 0;
        /// <summary>In the source: before shapes and the agent's radius.</summary>
        public long BlockedTiles => (long)raw.BlockedTiles;
        /// <summary>Where the agent's centre can be, with doors open.</summary>
        public double FreeArea => raw.FreeArea;
        /// <summary>The corners at which paths may turn.</summary>
        public int Corners => raw.Corners;
        /// <summary>The graph's edges.</summary>
        public int Edges => raw.Edges;
        /// <summary>The mesh's triangles.</summary>
        public int Triangles => raw.Triangles;
        /// <summary>The parts of the floor that no walk joins.</summary>
        public int Regions => raw.Regions;
    }
}

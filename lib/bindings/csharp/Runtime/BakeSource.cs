using System;
using System.Collections.Generic;

namespace Enlsvg
{
    /// <summary>What a shape does.</summary>
    public enum ShapeKind
    {
        /// <summary>A polygon that blocks.</summary>
        Wall = 0,
        /// <summary>A polygon that is free, even over blocked tiles. Walls win.</summary>
        Floor = 1,
        /// <summary>A wall of the least thickness that holds, along the points.</summary>
        Line = 2
    }

    /// <summary>What <see cref="Map.Bake"/> makes a map of. All of it is in tiles, and is copied.
    /// </summary>
    public sealed class BakeSource
    {
        internal readonly int Width, Height;
        internal readonly byte[] Tiles;
        internal readonly List<DoorRect> Doors = new List<DoorRect>();
        internal readonly List<Shape> Shapes = new List<Shape>();
        internal readonly List<Link> Links = new List<Link>();
        internal readonly List<Shape> CostAreas = new List<Shape>();
        internal float[] TileCosts;

        /// <summary>For shapes alone. What they leave is blocked if any is a floor, and otherwise
        /// free.</summary>
        public BakeSource(int width, int height) : this(width, height, Native.MAX_ORIGIN)
        {
        }

        private BakeSource(int width, int height, int longest)
        {
            if (width < 1 || width > longest || height < 1 || height > longest)
                throw new ArgumentException("a map has from 1 to " + longest + " tiles a side");
            Width = width;
            Height = height;
        }

        /// <summary>Width times height tiles, row by row; nonzero is blocked.</summary>
        public BakeSource(int width, int height, byte[] tiles) : this(width, height, Native.MAX_SIDE)
        {
            if (tiles == null)
                throw new ArgumentNullException(nameof(tiles));
            if (tiles.Length != width * height)
                throw new ArgumentException($"{tiles.Length} tiles were given for {width} by {height}");
            Tiles = (byte[])tiles.Clone();
        }

        /// <summary>Asks a function whether each tile (x, y) is blocked, from (0, 0).</summary>
        public BakeSource(int width, int height, Func<int, int, bool> isBlocked)
            : this(width, height, Native.MAX_SIDE)
        {
            if (isBlocked == null)
                throw new ArgumentNullException(nameof(isBlocked));
            Tiles = new byte[width * height];
            for (int tile = 0; tile < Tiles.Length; tile++)
                Tiles[tile] = isBlocked(tile % width, tile / width) ? (byte)1 : (byte)0;
        }

        /// <summary>The column of the first tile.</summary>
        public int MinX { get; set; }
        /// <summary>The row of the first tile.</summary>
        public int MinY { get; set; }
        /// <summary>The source's units, in which queries can then work. Default: tiles.</summary>
        public Frame Frame { get; set; }
        /// <summary>The precision of shapes without tiles: the least power of two, from this up, at which
        /// the map fits. So 1e-12 gives all that there is. Default: 1/256.</summary>
        public double GridStep { get; set; }

        /// <summary>Adds tiles that block while a door is closed. One name is one door.</summary>
        public void AddDoor(string name, int x, int y, int width, int height)
        {
            if (name == null)
                throw new ArgumentNullException(nameof(name));
            if (width < 1 || height < 1)
                throw new ArgumentException("a door needs at least one tile");
            Doors.Add(new DoorRect { Name = name, X = x, Y = y, Width = width, Height = height });
        }

        /// <summary>Adds a shape, which may overlap others, cross itself and wind either way. With a
        /// door's name, a wall or a line blocks only while that door is closed.</summary>
        public void AddShape(ShapeKind kind, IEnumerable<MapPoint> points, string door = null)
        {
            AddShape(kind, new[] { points }, door);
        }

        /// <summary>Adds a polygon and its holes, or a line of several strokes.</summary>
        public void AddShape(ShapeKind kind, IEnumerable<IEnumerable<MapPoint>> rings,
                             string door = null)
        {
            Shapes.Add(new Shape(rings) { Kind = kind, Door = door });
        }

        /// <summary>Sets the cost of a unit of length on each tile, row by row, from 0.01 to 1,000.</summary>
        public void SetTileCosts(float[] costs)
        {
            if (costs == null)
                throw new ArgumentNullException(nameof(costs));
            if (costs.Length != (long)Width * Height)
                throw new ArgumentException($"{costs.Length} costs were given for {Width} by {Height}");
            TileCosts = (float[])costs.Clone();
        }

        /// <summary>Gives a polygon, less any holes, a cost for each unit of length. It lies on top of the
        /// tiles' costs, and of earlier areas.</summary>
        public void AddCostArea(double cost, params IEnumerable<MapPoint>[] rings)
        {
            CostAreas.Add(new Shape(rings) { Cost = cost });
        }

        /// <summary>Adds a link. Both its ends must be free.</summary>
        public void AddLink(Link link)
        {
            Links.Add(link ?? throw new ArgumentNullException(nameof(link)));
        }

        internal sealed class DoorRect
        {
            internal string Name;
            internal int X, Y, Width, Height;
        }

        internal sealed class Shape
        {
            internal ShapeKind Kind;
            internal MapPoint[] Points;
            internal int[] RingSizes;
            internal string Door;
            internal double Cost;

            internal Shape(IEnumerable<IEnumerable<MapPoint>> rings)
            {
                if (rings == null)
                    throw new ArgumentNullException(nameof(rings));
                var points = new List<MapPoint>();
                var sizes = new List<int>();
                foreach (IEnumerable<MapPoint> ring in rings)
                {
                    int before = points.Count;
                    points.AddRange(ring);
                    sizes.Add(points.Count - before);
                }
                Points = points.ToArray();
                RingSizes = sizes.ToArray();
            }
        }
    }
}

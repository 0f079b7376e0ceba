using System;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Enlsvg
{
    /// <summary>A point or a vector, in tiles unless <see cref="Units"/> say otherwise.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct MapPoint : IEquatable<MapPoint>
    {
        /// <summary>Grows to the right. Column x covers x to x + 1.</summary>
        public readonly double X;
        /// <summary>Grows from each row of the source to the next.</summary>
        public readonly double Y;

        /// <summary>The point (x, y).</summary>
        public MapPoint(double x, double y)
        {
            X = x;
            Y = y;
        }

#if NETSTANDARD2_1 || UNITY_5_3_OR_NEWER
        /// <summary>The same point.</summary>
        public static implicit operator MapPoint(System.Numerics.Vector2 v) => new MapPoint(v.X, v.Y);
        /// <summary>The nearest point of floats.</summary>
        public static explicit operator System.Numerics.Vector2(MapPoint p) =>
            new System.Numerics.Vector2((float)p.X, (float)p.Y);
#endif
#if UNITY_5_3_OR_NEWER
        /// <summary>The same point.</summary>
        public static implicit operator MapPoint(UnityEngine.Vector2 v) => new MapPoint(v.x, v.y);
        /// <summary>Its x and y, as Unity's own conversion takes them.</summary>
        public static implicit operator MapPoint(UnityEngine.Vector3 v) => new MapPoint(v.x, v.y);
        /// <summary>The nearest point of floats.</summary>
        public static explicit operator UnityEngine.Vector2(MapPoint p) =>
            new UnityEngine.Vector2((float)p.X, (float)p.Y);
        /// <summary>The nearest point of floats, with a z of 0.</summary>
        public static explicit operator UnityEngine.Vector3(MapPoint p) =>
            new UnityEngine.Vector3((float)p.X, (float)p.Y, 0);
#endif

        /// <summary>Whether both coordinates are the same.</summary>
        public static bool operator ==(MapPoint one, MapPoint other) => one.Equals(other);
        /// <summary>Whether either coordinate differs.</summary>
        public static bool operator !=(MapPoint one, MapPoint other) => !one.Equals(other);
        /// <inheritdoc/>
        public bool Equals(MapPoint other) => X.Equals(other.X) && Y.Equals(other.Y);
        /// <inheritdoc/>
        public override bool Equals(object obj) => obj is MapPoint point && Equals(point);
        /// <inheritdoc/>
        public override int GetHashCode() => unchecked(X.GetHashCode() * 31 + Y.GetHashCode());
        /// <inheritdoc/>
        public override string ToString() => string.Format(CultureInfo.InvariantCulture, "({0}, {1})",
                                                           X, Y);
    }

    /// <summary>The units of a map's source, such as pixels: the tile point (x, y) lies at
    /// Origin + x * XStep + y * YStep.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Frame
    {
        /// <summary>Where the tile point (0, 0) lies.</summary>
        public readonly MapPoint Origin;
        /// <summary>One tile along x.</summary>
        public readonly MapPoint XStep;
        /// <summary>One tile along y.</summary>
        public readonly MapPoint YStep;

        /// <summary>Any frame, even a turned, mirrored or isometric one.</summary>
        public Frame(MapPoint origin, MapPoint xStep, MapPoint yStep)
        {
            Origin = origin;
            XStep = xStep;
            YStep = yStep;
        }

        /// <summary>Square tiles of this size, from (0, 0).</summary>
        public static Frame Square(double tileSize)
        {
            return new Frame(new MapPoint(0, 0), new MapPoint(tileSize, 0), new MapPoint(0, tileSize));
        }
    }

    /// <summary>What a query or a set of obstacles takes and gives.</summary>
    public enum Units
    {
        /// <summary>Tiles.</summary>
        Tiles = 0,
        /// <summary>The source's units. They need square tiles.</summary>
        Source = 1,
        /// <summary>The source's units for points and normals; lengths stay in tiles.</summary>
        SourcePoints = 2
    }

    /// <summary>A step of a path that crosses a link.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct LinkStep
    {
        /// <summary>The step leads from this point of the path to the next.</summary>
        public readonly int Point;
        /// <summary>The link's place in <see cref="Map.Links"/>.</summary>
        public readonly int Link;
    }

    /// <summary>A tile within a walk.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct RangeTile
    {
        /// <summary>Its column, whatever the units.</summary>
        public readonly int X;
        /// <summary>Its row.</summary>
        public readonly int Y;
        /// <summary>The length of the path to its centre.</summary>
        public readonly double Length;
    }

    /// <summary>A point, or a rectangle about it, to get within range of. It may be blocked.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct PathTarget
    {
        /// <summary>Its middle.</summary>
        public readonly MapPoint Centre;
        /// <summary>Along the tiles' x.</summary>
        public readonly double Width;
        /// <summary>Along the tiles' y.</summary>
        public readonly double Height;
        /// <summary>Straight to its nearest point, through walls too.</summary>
        public readonly double Range;

        /// <summary>With no size, a point.</summary>
        public PathTarget(MapPoint centre, double range, double width = 0, double height = 0)
        {
            Centre = centre;
            Width = width;
            Height = height;
            Range = range;
        }
    }

    /// <summary>In tiles, the floor is on the right of one who goes along it on the screen.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct GroundEdge
    {
        /// <summary>Its start.</summary>
        public readonly MapPoint From;
        /// <summary>Its end.</summary>
        public readonly MapPoint To;
    }

    /// <summary>A place along a path.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct PathProgress
    {
        /// <summary>Where it is.</summary>
        public readonly MapPoint Point;
        /// <summary>What was spent on the way there.</summary>
        public readonly double Length;
        /// <summary>The first of the path's points that lies ahead; their count at the end.</summary>
        public readonly int Next;
        internal readonly int Reserved;
    }
}

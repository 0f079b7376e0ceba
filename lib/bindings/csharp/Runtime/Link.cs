using System;

namespace Enlsvg
{
    /// <summary>Stairs, a ladder or a portal: two points joined at a cost of their own.</summary>
    public sealed class Link
    {
        /// <summary>A link between two free points. All is in tiles.</summary>
        public Link(string name, MapPoint start, MapPoint end, double cost, bool oneWay = false)
        {
            Name = name ?? throw new ArgumentNullException(nameof(name));
            From = start;
            To = end;
            Cost = cost;
            OneWay = oneWay;
        }

        /// <summary>The name of the door that closes it, which others may share.</summary>
        public string Name { get; }
        /// <summary>Its start.</summary>
        public MapPoint From { get; }
        /// <summary>Its end.</summary>
        public MapPoint To { get; }
        /// <summary>What it adds to a path's length. It may be 0.</summary>
        public double Cost { get; }
        /// <summary>Whether it leads only from its start to its end.</summary>
        public bool OneWay { get; }
        /// <summary>Among a map's links: whether its agent is denied it, or too wide for an end.</summary>
        public bool LeftOut { get; internal set; }
    }
}

using System;
using System.Collections.Generic;
using System.Linq;

namespace Enlsvg
{
    public sealed partial class Obstacles
    {
        /// <summary>Adds an obstacle or a gate to the sets of several agents, or after a fault to none.</summary>
        public static ObstacleId AddToAll(Obstacles[] sets, MapPoint[] points, uint mask = MaskAll)
        {
            UIntPtr corners = Lists.CountOf(points, nameof(points));
            ulong id = 0;
            EditAll(sets, (raw, count) =>
                Native.enlsvg_add_to_all(raw, count, points, corners, unchecked((int)mask), out id));
            return new ObstacleId(id);
        }

        /// <summary>False, and nothing changes, unless all of them have it.</summary>
        public static bool RemoveFromAll(Obstacles[] sets, ObstacleId id)
        {
            return EditAll(sets, (raw, count) => Native.enlsvg_remove_from_all(raw, count, id.Value)) == Status.Ok;
        }

        /// <summary><see cref="DigPolygon"/> in all the sets, or after a fault in none.</summary>
        public static void DigInAll(Obstacles[] sets, params MapPoint[] points)
        {
            UIntPtr corners = Lists.CountOf(points, nameof(points));
            EditAll(sets, (raw, count) => Native.enlsvg_dig_in_all(raw, count, points, corners));
        }

        /// <summary><see cref="FillPolygon"/> in all the sets, or after a fault in none.</summary>
        public static void FillInAll(Obstacles[] sets, params MapPoint[] points)
        {
            UIntPtr corners = Lists.CountOf(points, nameof(points));
            EditAll(sets, (raw, count) => Native.enlsvg_fill_in_all(raw, count, points, corners));
        }

        private static Status EditAll(Obstacles[] sets, Func<IntPtr[], UIntPtr, Status> call)
        {
            Obstacles[] listed = sets?.ToArray();
            if (listed == null || listed.Contains(null))
                throw new ArgumentNullException(nameof(sets));
            var edits = new List<Edit>(listed.Length);
            try
            {
                foreach (Obstacles set in listed.Distinct().OrderBy(each => each.Serial))
                    edits.Add(new Edit(set));
                return Statuses.Check(call(Array.ConvertAll(listed, set => set.Raw), (UIntPtr)listed.Length),
                                      "the sets must be distinct, and have the same units; " + BadShape);
            }
            finally
            {
                edits.ForEach(edit => edit.Dispose());
            }
        }
    }
}

using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;

namespace Enlsvg
{
    public sealed partial class Query
    {
        /// <summary>A turn on several queries at once, from Enter() to Dispose(), with no garbage. All
        /// threads lock queries before sets, and each kind in one order, so none waits for ever.</summary>
        internal sealed class Group : IDisposable
        {
            private readonly Query[] queries;
            private readonly List<Obstacles> reading;

            internal Group(params Query[] members)
            {
                queries = members.Distinct().OrderBy(query => query.serial).ToArray();
                reading = new List<Obstacles>(queries.Length);
            }

            public void Dispose()
            {
                foreach (Obstacles set in reading)
                    set.EndReading();
                reading.Clear();
                foreach (Query query in queries)
                    Monitor.Exit(query.gate);
            }

            internal bool Has(Query query) => Array.IndexOf(queries, query) >= 0;

            internal Group Enter()
            {
                foreach (Query query in queries)
                    Monitor.Enter(query.gate);
                try
                {
                    foreach (Query query in queries)
                        query.ThrowIfDisposed();
                    for (Obstacles set = SetAfter(0); set != null; set = SetAfter(set.Serial))
                    {
                        set.BeginReading();
                        reading.Add(set);
                    }
                }
                catch
                {
                    Dispose();
                    throw;
                }
                return this;
            }

            private Obstacles SetAfter(long serial)
            {
                Obstacles next = null;
                foreach (Query query in queries)
                {
                    Obstacles set = query.obstacles;
                    if (set != null && set.Serial > serial && (next == null || set.Serial < next.Serial))
                        next = set;
                }
                return next;
            }
        }
    }
}

using System;
using System.Collections;
using System.Collections.Generic;

namespace Enlsvg
{
    /// <summary>A list that a query fills. Use it again, and it makes garbage only to grow.</summary>
    public sealed class ResultList<T> : IReadOnlyList<T>
    {
        /// <summary>An empty list, with room for so many.</summary>
        public ResultList(int capacity = 0)
        {
            Items = capacity == 0 ? Array.Empty<T>() : new T[capacity];
        }

        /// <summary>How many it holds.</summary>
        public int Count { get; internal set; }

        internal T[] Items { get; private set; }

        /// <summary>One of them.</summary>
        public T this[int index]
        {
            get
            {
                if (index < 0 || index >= Count)
                    throw new ArgumentOutOfRangeException(nameof(index));
                return Items[index];
            }
        }

        /// <summary>For foreach, without garbage.</summary>
        public Enumerator GetEnumerator() => new Enumerator(this);

        IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        /// <summary>Gives the array, for the caller to fill.</summary>
        internal T[] Resize(int count)
        {
            if (Items.Length < count)
                Items = new T[Math.Max(count, 2 * Items.Length)];
            Count = count;
            return Items;
        }

        /// <summary>Steps through a list.</summary>
        public struct Enumerator : IEnumerator<T>
        {
            private readonly ResultList<T> list;
            private int index;

            internal Enumerator(ResultList<T> list)
            {
                this.list = list;
                index = -1;
            }

            /// <inheritdoc/>
            public T Current => list[index];

            object IEnumerator.Current => Current;

            /// <inheritdoc/>
            public bool MoveNext() => ++index < list.Count;

            /// <inheritdoc/>
            public void Reset() => index = -1;

            /// <inheritdoc/>
            public void Dispose()
            {
            }
        }
    }
}

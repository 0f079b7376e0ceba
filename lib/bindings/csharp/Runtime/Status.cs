using System;

namespace Enlsvg
{
    /// <summary>A query's answer. None of these is a fault.</summary>
    public enum Status
    {
        /// <summary>Found, or yes.</summary>
        Ok = 0,
        /// <summary>A path, or a place along one, that is short of the goal.</summary>
        Partial = 1,
        /// <summary>Both ends are free, but no path joins them.</summary>
        Unreachable = 2,
        /// <summary>The start is in a wall, a closed door or an obstacle.</summary>
        StartBlocked = 3,
        /// <summary>The start is free, and the goal is not.</summary>
        GoalBlocked = 4,
        /// <summary>A point is off the map, or is not a number.</summary>
        Outside = 5,
        /// <summary>A wall is in the way.</summary>
        Obstructed = 6,
        /// <summary>There is no such point within the distance.</summary>
        NotFound = 7,
        /// <summary>A field has no goals yet, or its query's doors or obstacles have changed.</summary>
        Stale = 8,
        /// <summary>A field's budget ran out before it had the answer.</summary>
        Pending = 9
    }

    /// <summary>The kinds of <see cref="EnlsvgException"/>.</summary>
    public enum Fault
    {
        /// <summary><see cref="Units.Source"/> on a map whose tiles are not square.</summary>
        NotSquare = 19,
        /// <summary>A set or a crowd has no room.</summary>
        Full = 20,
        /// <summary>An obstacle is not a simple polygon.</summary>
        BadShape = 21,
        /// <summary>The map has an agent's radius, and was not baked Diggable.</summary>
        NotDiggable = 24,
        /// <summary>A set took a polygon before its units were set, and the query is not in tiles.</summary>
        MixedUnits = 25,
        /// <summary>The bytes are not a baked file.</summary>
        NotAMap = 32,
        /// <summary>The file is cut short.</summary>
        Truncated = 33,
        /// <summary>The bytes were damaged.</summary>
        BadHash = 34,
        /// <summary>The hashes match, but the content makes no sense.</summary>
        Corrupt = 35,
        /// <summary>The file's format is newer than this release.</summary>
        NewerVersion = 36,
        /// <summary>The file requires a section that this release does not know.</summary>
        UnknownSection = 37,
        /// <summary>The file is compressed, and this platform's library has no zstd.</summary>
        NeedsZstd = 38,
        /// <summary>Files open only on little-endian machines.</summary>
        BigEndian = 39,
        /// <summary>The bytes are not a saved set of obstacles.</summary>
        NotASet = 41,
        /// <summary>The set or the crowd belongs to another map.</summary>
        OtherMap = 42,
        /// <summary>The bytes are not a saved crowd.</summary>
        NotACrowd = 43,
        /// <summary>Past a stated limit.</summary>
        TooLarge = 48,
        /// <summary>An allocation failed.</summary>
        OutOfMemory = 49
    }

    /// <summary>A fault of a file, a bake or an obstacle. A bad argument is an
    /// <see cref="ArgumentException"/> instead.</summary>
    public sealed class EnlsvgException : Exception
    {
        internal EnlsvgException(Fault fault, string message) : base(message)
        {
            Fault = fault;
        }

        /// <summary>What went wrong.</summary>
        public Fault Fault { get; }
    }

    internal static class Statuses
    {
        private const Status BadArgument = (Status)Native.BAD_ARGUMENT;

        /// <summary>Passes an answer on, and throws for a fault.</summary>
        internal static Status Check(
            Status status, string badArgument = "a distance must be a number, and not negative")
        {
            if (status <= Status.Pending)
                return status;
            string usual = Names.Read(Native.enlsvg_status_message(status));
            throw ToException(status, status == BadArgument ? badArgument : usual);
        }

        /// <summary>For a call that has no answer but Ok.</summary>
        internal static void Require(Status status, string badArgument = "an argument is out of range")
        {
            if (Check(status, badArgument) != Status.Ok)
                throw ToException(status, Names.Read(Native.enlsvg_status_message(status)));
        }

        internal static Exception ToException(Status status, string detail)
        {
            string message = detail + " (" + Names.Read(Native.enlsvg_status_name(status)) + ")";
            if (status == BadArgument || status <= Status.Pending)
                return new ArgumentException(message);
            return new EnlsvgException((Fault)status, message);
        }
    }
}

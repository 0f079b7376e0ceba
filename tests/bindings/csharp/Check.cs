using System;
using System.Linq;
using System.Reflection;
using Enlsvg;

// Runs every public method of the test classes, from the checkout's root.
static class Check
{
    static int Main()
    {
        int failed = 0;
        foreach (Type type in new[] { typeof(Layout), typeof(Answers), typeof(Bakes), typeof(Play),
                                      typeof(Misuse), typeof(Garbage), typeof(Vectors) })
        {
            foreach (MethodInfo test in type.GetMethods(BindingFlags.Public | BindingFlags.Static))
                failed += Passes(test) ? 0 : 1;
        }
        return failed;
    }

    static bool Passes(MethodInfo test)
    {
        try
        {
            test.Invoke(null, null);
            Console.WriteLine("ok " + test.Name);
            return true;
        }
        catch (TargetInvocationException failure)
        {
            Console.WriteLine("FAILED " + test.Name + ": " + failure.InnerException);
            return false;
        }
    }

    internal static bool HasZstd => Environment.GetEnvironmentVariable("NO_ZSTD") == null;

    internal static void Equal<T>(T expected, T given, string what = "")
    {
        if (!Equals(expected, given))
            throw new Exception($"{what}\nexpected {expected}\nbut got  {given}");
    }

    internal static T Throws<T>(Action action)
        where T : Exception
    {
        try
        {
            action();
        }
        catch (T thrown)
        {
            return thrown;
        }
        throw new Exception("no " + typeof(T).Name);
    }

    internal static void Faults(Fault fault, Action action)
    {
        Equal(fault, Throws<EnlsvgException>(action).Fault);
    }

    internal static MapPoint At(double x, double y) => new MapPoint(x, y);

    internal static BakeSource Rows(params string[] rows)
    {
        return new BakeSource(rows[0].Length, rows.Length, (x, y) => rows[y][x] == '#');
    }

    internal static string Words(Enum name, string separator) => Words(name.ToString(), separator);

    internal static string Words(string name, string separator)
    {
        var letters = name.Select((c, at) => (at > 0 && !char.IsLower(c) ? separator : "") + c);
        return string.Concat(letters).ToLowerInvariant();
    }
}

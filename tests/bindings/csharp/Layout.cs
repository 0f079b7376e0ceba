using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices;
using Enlsvg;
using static Check;

// Has the C compiler check the package's structs and numbers against the headers.
static class Layout
{
    const BindingFlags Any =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;
    static readonly Type Native = typeof(Map).Assembly.GetType("Enlsvg.Native");
    static readonly List<string> Facts = new List<string>();

    static int SizeOf(Type type) => Marshal.SizeOf(type.IsEnum ? Enum.GetUnderlyingType(type)
                                                               : type);

    // C may have more at the end of a struct that says its size.
    static void Struct(Type type, string name)
    {
        string relation = type.GetField("StructBytes") != null ? ">=" : "==";
        Facts.Add($"sizeof(enlsvg_{name}) {relation} {SizeOf(type)}");
        foreach (FieldInfo field in type.GetFields(Any))
        {
            string member = Words(field.Name, "_");
            Facts.Add($"offsetof(enlsvg_{name}, {member}) == {Marshal.OffsetOf(type, field.Name)}");
            Facts.Add($"sizeof(((enlsvg_{name} *)0)->{member}) == {SizeOf(field.FieldType)}");
        }
    }

    static void Numbers(Type type, string prefix)
    {
        foreach (Enum value in Enum.GetValues(type))
            Facts.Add($"ENLSVG_{prefix}{Words(value, "_").ToUpperInvariant()} == {value:d}");
    }

    public static void StructsAndNumbersMatchTheHeaders()
    {
        foreach (Type type in Native.GetNestedTypes(Any).Where(type => type.IsValueType))
            Struct(type, Words(type.Name, "_"));
        Struct(typeof(MapPoint), "point");
        Struct(typeof(Frame), "frame");
        Struct(typeof(LinkStep), "link_step");
        Struct(typeof(RangeTile), "range_tile");
        Struct(typeof(PathProgress), "progress");
        Struct(typeof(PathTarget), "target");
        Struct(typeof(GroundEdge), "ground_edge");
        Struct(typeof(Waypoint), "waypoint");
        Struct(typeof(Refuge), "refuge");
        Numbers(typeof(UnitState), "UNIT_");
        Numbers(typeof(Status), "");
        Numbers(typeof(Fault), "");
        Numbers(typeof(Units), "UNITS_");
        Numbers(typeof(DiagonalGaps), "GAPS_");
        Numbers(typeof(AgentShape), "AGENT_");
        Numbers(typeof(MapIndex), "INDEX_");
        Numbers(typeof(ShapeKind), "SHAPE_");
        Numbers(typeof(BakeIndex), "BAKE_INDEX_");
        Numbers(typeof(BakeGraph), "BAKE_GRAPH_");
        Equal(true, Facts.Count > 200);
        Equal(0, Compile());
    }

    public static void EveryImportExists() => Marshal.PrelinkAll(Native);

    static int Compile()
    {
        var start = new ProcessStartInfo("cc", "-std=c11 -fsyntax-only -Iinclude -xc -");
        start.UseShellExecute = false;
        start.RedirectStandardInput = true;
        using (Process compiler = Process.Start(start))
        {
            foreach (string header in System.IO.Directory.GetFiles("include", "*.h"))
                compiler.StandardInput.WriteLine("#include <" + System.IO.Path.GetFileName(header) + ">");
            foreach (string fact in Facts)
                compiler.StandardInput.WriteLine("_Static_assert({0}, \"{0}\");", fact);
            compiler.StandardInput.Close();
            compiler.WaitForExit();
            return compiler.ExitCode;
        }
    }
}

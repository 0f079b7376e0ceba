using Enlsvg;
using static Check;

static class Vectors
{
    internal static Query Room() => new Query(Map.Bake(Rows(".#.", ".#.", "...")));

#if NET || UNITY_5_3_OR_NEWER
    public static void NumericsVectorsArePoints()
    {
        MapPath path = Room().FindPath(new System.Numerics.Vector2(0.5f, 0.5f), At(2.5, 0.5));
        Equal(At(0.5, 0.5), path.Points[0]);
        Equal(new System.Numerics.Vector2(1, 2), (System.Numerics.Vector2)path.Points[1]);
    }
#endif

#if UNITY_5_3_OR_NEWER
    public static void UnityVectorsArePoints()
    {
        MapPath path = Room().FindPath(new UnityEngine.Vector3(0.5f, 0.5f, 7),
                                       new UnityEngine.Vector2(2.5f, 0.5f));
        Equal(At(0.5, 0.5), path.Points[0]);
        Equal(new UnityEngine.Vector2(1, 2), (UnityEngine.Vector2)path.Points[1]);
        Equal(new UnityEngine.Vector3(2.5f, 0.5f, 0), (UnityEngine.Vector3)path.Points[3]);
    }
#endif
}

namespace Dart2.Support;

/// <summary>.NET's own Lerp fuses two steps where the processor can, so its last digit depends on the build.</summary>
internal static class Interpolation
{
    public static T Between<T>(T from, T to, T share)
        where T : System.Numerics.IFloatingPoint<T> => from * (T.One - share) + to * share;
}

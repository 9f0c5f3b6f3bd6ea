using System.Runtime.CompilerServices;

namespace Dart2.Support;

/// <summary>Argument checks that several entry points share.</summary>
internal static class Require
{
    /// <summary>Keeps squared distances finite.</summary>
    public const double LargestCoordinate = 1e100;

    public static void Alpha(double alpha)
    {
        if (alpha is not (> 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(alpha), alpha, "Alpha must lie strictly between 0 and 1.");
    }

    public static void Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
            throw new ArgumentOutOfRangeException(name, value, $"Not a {typeof(T).Name}.");
    }

    public static void SameCount(int count, int hypotheses, string name)
    {
        if (count != hypotheses)
            throw new ArgumentException($"'{name}' has {count} entries, but there are {hypotheses} hypotheses.", name);
    }

    /// <summary>Refuses to analyse as one what was matched to the tests within each stratum.</summary>
    public static void Whole(bool needsStrata)
    {
        if (needsStrata)
            throw new InputException(
                $"The files were matched within each value of {Setting.By}, so the analysis needs that too."
            );
    }

    /// <summary>The length of an array with so many entries for each test.</summary>
    public static int Entries(int tests, int each, string what) =>
        (long)tests * each <= Array.MaxLength
            ? tests * each
            : throw new InputException(
                $"{what} takes at most {Array.MaxLength / each:N0} tests here. Use fewer coordinates, or "
                    + $"{Setting.Order}."
            );
}

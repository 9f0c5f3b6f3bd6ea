namespace Dart2;

/// <summary>What the numbers of a <see cref="ResultColumn"/> stand for.</summary>
public enum ColumnKind
{
    /// <summary>1 for true and 0 for false.</summary>
    Decision,

    /// <summary>Whole numbers.</summary>
    Whole,

    /// <summary>Any numbers.</summary>
    Real,
}

/// <summary>A named column of a result, with a value for each hypothesis. NaN marks one that has none.</summary>
/// <param name="Name">Its name in a result table.</param>
/// <param name="Kind">What its numbers stand for.</param>
/// <param name="ValueAt">A hypothesis's value.</param>
public sealed record ResultColumn(string Name, ColumnKind Kind, Func<int, double> ValueAt)
{
    /// <summary>The base-10 logarithm of a value, where the column can hold ones too small for a double.</summary>
    public Func<int, double>? Log10At { get; init; }

    /// <summary>True or false for each tested hypothesis.</summary>
    public static ResultColumn Decisions(string name, TestStatistics statistics, Func<int, bool> isTrue) =>
        new(name, ColumnKind.Decision, i => isTrue(i) ? 1
            : statistics.IsTested(i) ? 0
            : double.NaN);
}

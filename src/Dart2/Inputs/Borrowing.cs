namespace Dart2;

/// <summary>The other results that the weighted method may borrow strength from (docs/borrowing.md).</summary>
public sealed record Borrowing
{
    /// <summary>
    /// Whether each value of <see cref="Problem.By"/> uses the others. Tests are matched by their ids.
    /// </summary>
    public bool AmongStrata { get; init; }

    /// <summary>Other studies or contrasts of the same hypotheses.</summary>
    public IReadOnlyList<RelatedResult> Related { get; init; } = [];

    /// <summary>Whether they are known to share no samples, nor individuals, with the tests.</summary>
    public bool HasNoOverlap { get; init; }

    /// <summary>For each hypothesis, whether its stratum counts the other allele. Null if none does.</summary>
    public IReadOnlyList<bool>? IsReversed { get; init; }

    internal Borrowing Among(int[] rows) =>
        this with
        {
            Related =
            [
                .. Related.Select(one =>
                    one with
                    {
                        Statistics = one.Statistics.Among(rows),
                        Effect = one.Effect?.Among(rows),
                    }
                ),
            ],
            IsReversed = IsReversed is null ? null : Array.ConvertAll(rows, row => IsReversed[row]),
        };
}

/// <summary>Another result for the same hypotheses, in the same order.</summary>
/// <param name="Name">What summaries call it.</param>
/// <param name="Statistics">Its statistics, which are missing where it has none.</param>
public sealed record RelatedResult(string Name, TestStatistics Statistics)
{
    /// <summary>Its signed effects, which give p-values a direction.</summary>
    public Covariate? Effect { get; init; }
}

/// <summary>What a related result was taken to share with the tests.</summary>
public enum Overlap
{
    /// <summary>No samples and no individuals.</summary>
    None,

    /// <summary>The samples of one matrix, as the design shows.</summary>
    Design,

    /// <summary>Individuals, each with a sample in both.</summary>
    Subjects,

    /// <summary>It is not known, so one correlation was estimated for all the tests.</summary>
    Estimated,
}

/// <summary>What became of a related result.</summary>
/// <param name="Name">The result, or the value of <see cref="Problem.By"/>.</param>
/// <param name="Matched">How many of the tests it has too.</param>
/// <param name="Overlap">What it was taken to share with them.</param>
/// <param name="Use">Whether it could be used, and whether it mattered.</param>
public sealed record RelatedUse(string Name, int Matched, Overlap Overlap, EvidenceUse Use);

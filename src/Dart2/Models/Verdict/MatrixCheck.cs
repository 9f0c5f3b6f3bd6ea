using MathNet.Numerics.Statistics;

namespace Dart2;

internal enum Verdict
{
    Reproduced,

    /// <summary>The matrix holds residuals, from which the tested effect is gone.</summary>
    Residuals,

    /// <summary>There are too few tests, or too many samples and no design.</summary>
    Unchecked,

    /// <summary>Rows that have a statistic are empty, or nearly all are constant.</summary>
    Empty,
    Unrelated,
    OutsideDesign,
    OneSided,
    TooWeak,
    TooStrong,
}

/// <summary>Whether the user's statistics follow from a matrix and its design (docs/data.md).</summary>
/// <param name="Verdict">If they do not, the likely cause.</param>
/// <param name="Direction">The direction that explains them best.</param>
/// <param name="Agreement">The rank correlation of the recomputed statistics with them.</param>
/// <param name="Ratio">The recomputed statistics' median size over theirs.</param>
internal sealed record MatrixCheck(Verdict Verdict, TestedDirection Direction, double Agreement, double Ratio)
{
    // Of the tests with more than a trace of a score, at most these shares may be empty, or constant.
    private const double TraceOfScore = 0.1;
    private const double MostEmpty = 0.05;
    private const double MostConstant = 0.9;

    // A rank correlation is given the benefit of so many standard errors. A one-sided reading must beat it by this.
    private const double Benefit = 1.5;
    private const double ForOneSided = 0.1;

    // With fewer, a rank correlation says little, and a search among the samples can fit anything.
    private const int LeastRows = 30;
    private const int LeastRowsPerSample = 5;

    // No wrong direction agrees so well.
    private const double SureAgreement = 0.9;

    // Moderated tests on 2 degrees of freedom agree to about 0.7, and one swapped pair in 12 samples to about 0.4.
    private const double LeastAgreement = 0.55;

    // A term that is missing from the design makes the recomputed statistics weaker, and hides the true correlation.
    private const double LeastRatio = 0.8;

    // A term too many does no harm, and tests of sparse counts are conservative, so this side is wide.
    private const double MostRatio = 3;

    // The median size of a t statistic is 0.67 for noise, and near 0 for an effect that was removed.
    private const double RemovedT = 0.3;
    private const double RoundingT = 0.02;

    /// <summary>
    /// The directions of the design that were tested: one, or several for an F test. Empty if unknown.
    /// </summary>
    public double[][] Tested { get; private init; } = [];

    /// <summary>Where the user's test got its error from. It is worked out when it is first asked for.</summary>
    public TestError Error => FindError.Value;

    private Lazy<TestError> FindError { get; init; } = new(TestError.Residuals);

    public bool IsMismatch => Verdict > Verdict.Unchecked;

    /// <summary>0 if the statistics are reproduced exactly, and large if they are not even in the same order.</summary>
    public double Misfit =>
        Verdict is Verdict.Reproduced or Verdict.TooWeak or Verdict.TooStrong
            ? 1 - Agreement + Math.Abs(Math.Log(Ratio)) / 2
            : 10;

    /// <param name="matrix">The matrix.</param>
    /// <param name="scores">The user's statistics.</param>
    /// <param name="ties">Chooses the rows to look at.</param>
    public static MatrixCheck Of(Residuals matrix, OwnScores scores, TieBreaker ties)
    {
        double[][] columns = matrix.Space.Directions;
        int[] rows = TestedDirection.Sample(matrix, scores, ties);
        var direction = TestedDirection.Find(matrix, columns, scores, rows);
        int df = matrix.Space.DegreesOfFreedom;
        if (IsEmpty(matrix, scores))
            return new(Verdict.Empty, direction with { Agreement = 0 }, 0, 1);
        if (rows.Length < LeastRows || df < PartialTests.LeastDf)
            return new(Verdict.Unchecked, direction, direction.Agreement, 1);

        var single = new JointTest(i => Math.Pow(direction.Effect(i), 2), 1, direction.Df, direction.Agreement);
        JointTest best = JointTest.Best(single, matrix, columns, scores, rows);
        double ratio = best.Ratio(scores, rows);
        bool isOutside = best == single && direction.IsAmongResiduals;
        bool agrees = isOutside
            ? direction.IsFound
            : best.Agreement + Benefit / Math.Sqrt(rows.Length) >= LeastAgreement;

        double TypicalT(double[] along) => rows.Select(i => Math.Abs(matrix.Effect(i, along))).Median() * Math.Sqrt(df);
        bool isCentred = TypicalT([1]) < RemovedT;
        bool holdsResiduals =
            columns.Length > 0
                ? (isOutside || !agrees) && columns.Max(TypicalT) < (isCentred ? RemovedT : RoundingT)
                : !agrees && (isCentred || (isOutside && direction.Df + 1 < df));

        // With no design, and too few rows to search for the effect, the mean is only a guess at what was tested.
        bool isGuess =
            columns.Length == 0
            && !isOutside
            && rows.Length < LeastRowsPerSample * df
            && best.Agreement < SureAgreement;
        if (isGuess && !holdsResiduals)
            return new(Verdict.Unchecked, direction with { Agreement = 0 }, best.Agreement, 1);

        bool FitsOneSided() =>
            !scores.HaveSigns
            && best.Agreement < SureAgreement
            && columns
                .Append([1])
                .Any(along =>
                    Math.Abs(
                        Correlation.Spearman(rows.Select(i => matrix.Effect(i, along)), rows.Select(i => scores.Z[i]))
                    ) > Math.Max(LeastAgreement, best.Agreement + ForOneSided)
                );

        Verdict verdict =
            holdsResiduals ? Verdict.Residuals
            : FitsOneSided() ? Verdict.OneSided
            : !agrees ? (columns.Length > 0 || isOutside ? Verdict.Unrelated : Verdict.Unchecked)
            : isOutside && columns.Length > 0 ? Verdict.OutsideDesign
            : ratio < LeastRatio ? Verdict.TooWeak
            : ratio > MostRatio ? Verdict.TooStrong
            : Verdict.Reproduced;

        bool IsConservative() =>
            NullShare.AreConservative(
                [.. rows.Select(i => 2 * NormalTail.Probability(Math.Abs(scores.Z[i])))],
                Indices.UpTo(rows.Length)
            );
        if (
            verdict != Verdict.Residuals
            && !scores.HaveSigns
            && IsConservative()
            && ThresholdTest.Best(matrix, scores, rows) is var (contrast, agreement)
            && agreement >= Math.Max(LeastAgreement, best.Agreement)
        )
            return new(
                Verdict.Reproduced,
                new(i => matrix.Effect(i, contrast), df) { Coordinates = contrast, Agreement = agreement },
                agreement,
                1
            )
            {
                Tested = [contrast],
                FindError = new(TestError.Threshold),
            };

        double[][] tested =
            verdict != Verdict.Reproduced ? [] : best.Basis ?? (direction.Coordinates is { } along ? [along] : []);

        // What is left of a removed effect is rounding, however well it agrees.
        return new(verdict, holdsResiduals ? direction with { Agreement = 0 } : direction, best.Agreement, ratio)
        {
            Tested = tested,
            FindError = new(() =>
                tested is [var only] ? ErrorCheck.Of(matrix, only, scores, rows) : TestError.Residuals
            ),
        };
    }

    /// <summary>
    /// Such rows are taken as independent of the rest, so many of them would hide the correlation. A constant row can
    /// be sound: limma-voom gives p-values to genes that have no reads.
    /// </summary>
    private static bool IsEmpty(Residuals matrix, OwnScores scores)
    {
        int Count(Func<int, bool> isSo) =>
            Indices.Count(scores.Z.Length, i => Math.Abs(scores.Z[i]) > TraceOfScore && isSo(i));
        int tested = Count(_ => true);
        return Count(matrix.IsEmpty) > MostEmpty * tested || Count(i => !matrix.Varies(i)) > MostConstant * tested;
    }

    public Diagnostic? Warning(bool hasDesign)
    {
        string? cause = Verdict switch
        {
            Verdict.Empty =>
                "Many tests that have a statistic have no values in it, or none that vary. Give the matrix that "
                    + "was tested, with any values that were imputed.",
            Verdict.Unrelated =>
                $"Recomputed from it, they have a rank correlation of {Agreement:0.00} with yours. It may be another "
                    + "study's matrix, or have the wrong ids"
                    + (
                        hasDesign
                            ? ", or the design may have the wrong terms or labels."
                            : $", or need its {Setting.Design}."
                    ),
            Verdict.OutsideDesign =>
                "They test a difference between the samples that the design does not hold. Check the samples' "
                    + $"labels, and that {Setting.Terms} includes the one that was tested.",
            Verdict.OneSided => $"The p-values look one-sided. Say so with {Setting.Tail.To("upper")}.",
            Verdict.TooWeak =>
                $"Recomputed from it, they are {Ratio:0.00} times as large as yours. The model that you tested "
                    + "probably has a term, such as a pairing or a batch, that is missing here. "
                    + (
                        hasDesign
                            ? $"Add it to {Setting.Design}, or name it in {Setting.Factors}."
                            : $"Give it in {Setting.Design}."
                    ),
            Verdict.TooStrong =>
                $"Recomputed from it, they are {Ratio:0.0} times as large as yours. The design may have a term that "
                    + "your model did not, or the p-values may already be adjusted. If you allowed for repeated "
                    + $"measures, as a mixed model does, name the subjects with {Setting.Subject}.",
            _ => null,
        };
        return cause is null
            ? null
            : Diagnostic.Warning(
                "data-mismatch",
                $"The statistics do not follow from {Setting.Data}{(hasDesign ? $" and {Setting.Design}" : "")}, "
                    + $"so the matrix was not used to allow for correlation. {cause}"
            );
    }
}

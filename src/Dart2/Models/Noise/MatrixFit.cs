namespace Dart2;

/// <summary>A matrix beside one set of statistics: what they tested in it, and whether they follow from it.</summary>
internal sealed class MatrixFit : NoiseModel
{
    private readonly TestStatistics statistics;
    private readonly Lazy<TestedRows?> rows;

    public MatrixFit(ModelledMatrix matrix, TestStatistics statistics)
    {
        this.statistics = statistics;
        Matrix = matrix;
        Scores = OwnScores.Of(statistics, matrix.Options.AreOneSided);
        Check = MatrixCheck.Of(matrix.Residuals, Scores, matrix.Options.Ties);
        rows = new(() =>
            Check.Tested.Length == 0
                ? null
                : new(
                    Residuals,
                    Check.Tested,
                    Check.Agreement,
                    TestedDirection.Sample(Residuals, Scores, matrix.Options.Ties)
                )
                {
                    Units = matrix.Individuals(),
                    AreOneSided = matrix.Options.AreOneSided,
                }
        );
    }

    public ModelledMatrix Matrix { get; }

    public OwnScores Scores { get; }

    public MatrixCheck Check { get; }

    /// <summary>Null unless the matrix reproduces the statistics.</summary>
    public TestedRows? Rows => rows.Value;

    public override int? DegreesOfFreedom => Residuals.Space.DegreesOfFreedom;

    public override bool Fits => !Check.IsMismatch;

    public override TestError Error => Check.Error;

    public override bool CanTestAgain =>
        CanDraw && Check.Direction is not { IsFound: true, Df: < PartialTests.LeastDf };

    public override IEnumerable<Diagnostic> Remarks => Matrix.Guesses().Append(Doubt()).OfType<Diagnostic>();

    private Residuals Residuals => Matrix.Residuals;

    private Rotations Rotations => new(Residuals, statistics, Matrix.Options.AreOneSided);

    /// <summary>What the statistics test, in the design's own words. Null if the matrix does not show it.</summary>
    public string? Contrast(Covariate? effect) => ContrastName.Of(Check, Matrix, statistics, effect);

    public override DrawMaker Draws(int seed) => Rotations.Draws(seed);

    public override IEnumerable<bool[]> Under(double[] thresholds, int count, int seed) =>
        Rotations.Under(thresholds, count, seed);

    public override PartialTests TestsAgain()
    {
        TestedDirection direction = Check.Direction;
        if (direction.IsFound)
            return new SignedPartialTests(Residuals, direction, Scores);

        // The matrix holds residuals, and the statistic is one more sample in front of each row.
        int df = direction.IsAmongResiduals ? direction.Df + 1 : direction.Df;
        if (Scores.HaveSigns)
            return new SignedPartialTests(Residuals, new(i => TestedDirection.EffectOf(Scores.Z[i], df), df), Scores);
        float[]?[] values = Residuals.Rows;
        var asScore = CorrelationScores.In(Residuals.Space.DegreesOfFreedom);
        Func<int, double> SizeInReplicate(int number)
        {
            float[] towards = Residuals.Space.RandomResidual(new RandomStream(number));
            return i => Math.Abs(asScore.Of(Products.Dot(values[i], towards)));
        }
        return new UnsignedPartialTests(
            i => Scores.Z[i],
            (i, j) => MathF.Pow(Products.Dot(values[i], values[j]), 2),
            SizeInReplicate
        );
    }

    private Diagnostic? Doubt()
    {
        bool hasDesign = Matrix.Options.Design.Count > 0;
        return Check switch
        {
            { IsMismatch: true } => Check.Warning(hasDesign),
            { Verdict: Verdict.Unchecked } when !hasDesign => Diagnostic.Warning(
                "no-design",
                $"Without {Setting.Design}, the statistics could not be checked against {Setting.Data}. If your model "
                    + "has a pairing or a batch, the false discovery rate may then be far too high."
            ),
            { Verdict: Verdict.Reproduced, Direction.IsAmongResiduals: true } when !hasDesign => Diagnostic.Note(
                "no-design",
                $"With no {Setting.Design}, the tested effect was inferred from the statistics. Give the design if "
                    + "your model has any other term: leaving one out can raise the false discovery rate."
            ),
            _ => null,
        };
    }
}

namespace Dart2;

/// <summary>
/// A matrix of distances, and each hypothesis's row in it (-1 for none). Leaves are listed by hash.
/// </summary>
internal sealed class DistanceMatrix(double[][] distances, int[] rowOfHypothesis, TieBreaker ties)
    : DistanceInformation(rowOfHypothesis.Length)
{
    // Programs that compute each half separately, some in single precision, differ by about this much.
    private const double RelativeRounding = 1e-6;
    private const double AbsoluteRounding = 1e-12;
    private const int Tile = 64;

    /// <summary>Evens out rounding between the two halves in place. Returns a fault if there is one.</summary>
    public static Fault? Symmetrise(double[][] rows) =>
        Parallelism
            .MapRanges(rows.Length, (start, end) => SymmetriseBand(rows, start, end), Tile)
            .FirstOrDefault(fault => fault is not null);

    internal override bool Covers(int hypothesis) => rowOfHypothesis[hypothesis] >= 0;

    internal override SideInformation Among(int[] rows) =>
        new DistanceMatrix(distances, Indices.Gather(rowOfHypothesis, rows), ties.Among(rows));

    protected override NodeSpace ListLeaves(int[] members)
    {
        ties.Sort(members);
        return new MatrixSpace(distances, Indices.Gather(rowOfHypothesis, members));
    }

    private static Fault? SymmetriseBand(double[][] rows, int start, int end)
    {
        for (int tile = 0; tile < end; tile += Tile)
        {
            for (int i = start; i < end; i++)
            {
                double[] row = rows[i];
                for (int j = tile, stop = Math.Min(tile + Tile, i); j < stop; j++)
                {
                    double lower = row[j];
                    double upper = rows[j][i];
                    if (lower == upper && lower is >= 0 and < double.PositiveInfinity)
                        continue;
                    if ((Check(i, j, lower) ?? Check(j, i, upper)) is { } fault)
                        return fault;
                    if (Math.Abs(lower - upper) > RelativeRounding * lower + AbsoluteRounding)
                        return new Fault(i, j, Asymmetry(lower, upper));
                    row[j] = rows[j][i] = Math.Max(lower, upper);
                }
            }
        }

        for (int i = start; i < end; i++)
        {
            if (double.IsNaN(rows[i][i]))
                return Check(i, i, rows[i][i]);
            if (Math.Abs(rows[i][i]) > RelativeRounding)
                return new Fault(i, i, "is on the diagonal and is not 0, as in a matrix of similarities");
        }

        return null;
    }

    private static string Asymmetry(double lower, double upper) =>
        FormattableString.Invariant($"is {lower}, but {upper} the other way round, so the matrix is not symmetric");

    private static Fault? Check(int row, int column, double distance) =>
        distance < 0 ? new Fault(row, column, "is negative")
        : !double.IsFinite(distance) ? new Fault(row, column, "is missing or infinite")
        : null;

    internal sealed record Fault(int Row, int Column, string Cause);
}

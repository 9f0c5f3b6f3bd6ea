using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Dart2;

/// <summary>An F test of one or more directions among the samples, to set beside the user's statistics.</summary>
/// <param name="Squares">Each row's squared length along them, over that of its residuals.</param>
/// <param name="Dimensions">How many there are.</param>
/// <param name="Df">The residuals' degrees of freedom.</param>
/// <param name="Agreement">The rank correlation with the user's statistics.</param>
internal sealed record JointTest(Func<int, double> Squares, int Dimensions, int Df, double Agreement)
{
    // The search is over runs of columns, so it is kept short and made on few rows.
    private const int MostColumns = 12;
    private const int MostRows = 600;

    // A single direction that agrees so well is what was tested.
    private const double GoodAgreement = 0.85;

    /// <summary>Its directions, in the basis of the design. Null for a single one.</summary>
    public double[][]? Basis { get; init; }

    /// <summary>A term's columns stand together, so each short run of columns is tried, and all of them.</summary>
    public static JointTest Best(JointTest single, Residuals matrix, double[][] columns, OwnScores scores, int[] rows)
    {
        if (single.Agreement > GoodAgreement || scores.HaveSigns || columns.Length < 2)
            return single;
        rows = rows[..Math.Min(rows.Length, MostRows)];
        double[] sizes = [.. rows.Select(i => scores.Z[i])];
        JointTest Along(double[][] basis)
        {
            double Squares(int i) => basis.Sum(direction => Math.Pow(matrix.Effect(i, direction), 2));
            return new(
                Squares,
                basis.Length,
                matrix.Space.DegreesOfFreedom,
                Correlation.Spearman(rows.Select(Squares), sizes)
            )
            {
                Basis = basis,
            };
        }
        return (
            from first in Enumerable.Range(0, columns.Length - 1)
            let basis = Orthonormal(columns[first..])
            from count in Enumerable.Range(1, basis.Length)
            where count > 1 && (count <= MostColumns || count == basis.Length)
            select Along(basis[..count])
        )
            .Prepend(single)
            .MaxBy(test => test.Agreement)!;
    }

    /// <summary>
    /// The median size of its statistics over that of the user's, and 1 if that lies between its z and its t.
    /// </summary>
    public double Ratio(OwnScores scores, int[] rows)
    {
        // A p-value of 1 says only that the test is discrete.
        rows = Array.FindAll(rows, i => scores.Z[i] != 0);
        double squares = rows.Select(Squares).Median();
        double given = rows.Select(i => Math.Abs(scores.Z[i])).Median();
        if (!(squares > 0 && given > 0))
            return 1;

        double z = OwnScores.SizeOf(SpecialFunctions.BetaRegularized(Df / 2.0, Dimensions / 2.0, 1 / (1 + squares)));

        // Tests that borrow variances between rows go as far as the statistic would with a known variance.
        double t = OwnScores.SizeOf(SpecialFunctions.GammaUpperRegularized(Dimensions / 2.0, squares * Df / 2));
        return Math.Clamp(given, Math.Min(z, t), Math.Max(z, t)) / given;
    }

    private static double[][] Orthonormal(double[][] directions)
    {
        List<double[]> basis = [];
        var space = new SampleSpace(directions[0].Length, basis);
        foreach (double[] direction in directions)
        {
            if (space.DirectionOutside(direction) is { } rest)
                basis.Add(rest);
        }
        return [.. basis];
    }
}

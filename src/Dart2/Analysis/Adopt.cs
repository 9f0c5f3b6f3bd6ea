using System.ComponentModel;

namespace Dart2.Support;

/// <summary>
/// Factories for readers, which take over arrays without copying them. The caller has checked the values, and must not
/// change them afterwards. Other programs should use the factories of the types themselves.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Adopt
{
    /// <summary>Keeps squared distances finite.</summary>
    public const double LargestCoordinate = Require.LargestCoordinate;

    /// <summary>A negative entry is the natural log of a p-value.</summary>
    public static TestStatistics PValues(double[] p) => TestStatistics.AdoptPValues(p);

    public static TestStatistics Z(double[] z, Tail tail) => TestStatistics.AdoptZ(z, tail);

    /// <summary>As <see cref="NullDraws.FromData"/>. The rows are overwritten.</summary>
    public static NullDraws Data(float[]?[] rows, DataOptions options) => NullDraws.OfMatrix(rows, options);

    /// <summary>
    /// The same for a table whose ids repeat in each stratum. The rows are shared, and left as they are.
    /// </summary>
    public static NullDraws DataByStratum(float[]?[] rows, DataOptions options, Covariate strata) =>
        new(new MatrixByStratum(rows, options, strata), rows.Length, options);

    /// <summary>Whether a matrix looks like raw counts.</summary>
    public static bool AreCounts(float[]?[] rows) => ValueProfile.AreCounts([.. rows.OfType<float[]>()]);

    /// <summary>Takes a column for each draw, and a way to read one as the input's statistic was read.</summary>
    public static NullDraws Nulls(float[]?[] rows, int count, Func<double[], TestStatistics> read)
    {
        Func<int, TestStatistics> DrawOf(int[] some) =>
            draw => read(Arrays.Of(some.Length, k => rows[some[k]]?[draw] ?? double.NaN));
        return new(new GivenDraws(count, DrawOf(Indices.UpTo(rows.Length)), DrawOf), rows.Length, null);
    }

    /// <summary>Takes a way to make the side information of one stratum's rows, with their ties.</summary>
    public static SideInformation SideByStratum(
        int count,
        Func<int[], TieBreaker, SideInformation> ofRows,
        TieBreaker ties
    ) => new SideByStratum(count, ofRows, ties);

    /// <summary>Takes a graph of sites, each hypothesis's site, and its step from 0 along each ordered axis.</summary>
    public static SideInformation Product(SideInformation sites, int[] siteOf, int[][] steps) =>
        new ProductGraph((Graph)sites, siteOf, steps);

    /// <summary>Takes each hypothesis's two nodes, which are numbered from 0.</summary>
    public static SideInformation Links(int[] first, int[] second) => new Links(first, second);

    /// <summary>
    /// The ordinary t or F test of a term of the design in each row, or with no term that of the mean.
    /// </summary>
    public static LinearFit Fit(float[]?[] rows, DataOptions options, int? term, Tail tail) =>
        LinearTest.Fit(rows, options, term, tail);

    public static SideInformation Order(double[] values, TieBreaker ties) => new Ordering(values, null, ties);

    /// <summary>An ordering that messages can name.</summary>
    public static SideInformation Order(Covariate column, TieBreaker ties) =>
        new Ordering(column.Numbers!, null, ties) { AxisNames = [column.Name] };

    /// <summary>Coordinates that messages can name.</summary>
    public static SideInformation Coordinates(Covariate[] axes, TieBreaker ties) =>
        new Coordinates([.. axes.Select(axis => axis.Numbers!)], ties)
        {
            AxisNames = [.. axes.Select(axis => axis.Name)],
        };

    public static SideInformation Positions(int[] chromosomes, double[] positions, TieBreaker ties) =>
        new Ordering(positions, chromosomes, ties);

    public static SideInformation Coordinates(double[][] axes, TieBreaker ties) => new Coordinates(axes, ties);

    /// <summary>Takes columns of <see cref="Labels"/> codes, coarsest first.</summary>
    public static SideInformation Groups(int count, int[][] columns, TieBreaker ties) =>
        new Groups(count, columns, ties);

    /// <summary>Takes the arrays of <see cref="SideInformation"/>'s factory.</summary>
    public static SideInformation Phylogeny(int[] parents, double[] lengths, int[] tips, TieBreaker ties) =>
        new Phylogeny(parents, lengths, tips, ties);

    /// <summary>Takes columns of categories, coarsest first.</summary>
    public static SideInformation Groups(int count, Covariate[] columns, TieBreaker ties) =>
        new Groups(count, [.. columns.Select(column => column.Codes!)], ties) { Named = columns };

    /// <summary>
    /// Takes a matrix that <see cref="Symmetrise"/> has passed, and each hypothesis's row in it or -1.
    /// </summary>
    public static SideInformation Distances(double[][] rows, int[] rowOfHypothesis, TieBreaker ties) =>
        new DistanceMatrix(rows, rowOfHypothesis, ties);

    /// <summary>
    /// Evens out rounding between the two halves of a matrix in place. Returns a fault if there is one.
    /// </summary>
    public static (int Row, int Column, string Cause)? Symmetrise(double[][] rows) =>
        DistanceMatrix.Symmetrise(rows) is { } fault ? (fault.Row, fault.Column, fault.Cause) : null;

    public static Covariate Numbers(string name, double[] values) => new(name, values, null, null);

    /// <summary>Takes <see cref="Labels"/> codes.</summary>
    public static Covariate Categories(string name, int[] codes, Func<int, string?> labelOf) =>
        new(name, null, codes, labelOf);
}

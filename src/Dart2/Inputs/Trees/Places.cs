namespace Dart2;

/// <summary>What the numbers of <see cref="Places"/> measure.</summary>
public enum PlaceKind
{
    /// <summary>Only their order matters.</summary>
    Rank,

    /// <summary>Positions along chromosomes.</summary>
    Genome,

    /// <summary>Coordinates in Euclidean space.</summary>
    Space,
}

/// <summary>Where each hypothesis lies. The arrays are shared, and must not be changed.</summary>
/// <param name="Kind">What the numbers measure.</param>
/// <param name="Axes">An array for each axis, with NaN for missing.</param>
/// <param name="Chromosomes">On a genome, a code for each hypothesis's chromosome.</param>
public sealed record Places(PlaceKind Kind, double[][] Axes, int[]? Chromosomes = null)
{
    /// <summary>Whether a reach can apply: on a genome, or in up to three dimensions.</summary>
    internal bool HaveDistances => Kind != PlaceKind.Rank && Axes.Length <= Box.Axes;

    internal double Distance(int a, int b)
    {
        double squares = 0;
        foreach (double[] axis in Axes)
            squares += (axis[a] - axis[b]) * (axis[a] - axis[b]);
        return Chromosomes?[a] == Chromosomes?[b] ? Math.Sqrt(squares) : double.PositiveInfinity;
    }

    /// <summary>The hypotheses in order of their distance from their own mean.</summary>
    internal int[] FromTheMiddleOut(int[] hypotheses)
    {
        double[] middle = Array.ConvertAll(Axes, axis => hypotheses.Average(i => axis[i]));
        double SquaredDistance(int i) => Axes.Zip(middle, (axis, mean) => Math.Pow(axis[i] - mean, 2)).Sum();
        return [.. hypotheses.OrderBy(SquaredDistance)];
    }
}

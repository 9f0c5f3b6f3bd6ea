using MathNet.Numerics;

namespace Dart2;

/// <summary>
/// One statistic for each hypothesis, as both a p-value and a normal score. NaN marks a missing value, which takes no
/// part in any method.
/// </summary>
public sealed class TestStatistics
{
    // Keeps sums and squares finite.
    private const double LargestScore = 1e100;

    private TestStatistics(double[] p, double[] z, Tail tail)
    {
        P = p;
        Z = z;
        Tail = tail;
        Tested = Indices.CountAtMost(p, double.PositiveInfinity);
    }

    /// <summary>The number of hypotheses, missing ones included.</summary>
    public int Count => P.Length;

    /// <summary>The number of hypotheses that are not missing: m.</summary>
    public int Tested { get; }

    /// <summary>The tail that counts as evidence. <see cref="Tail.Upper"/> for p-values.</summary>
    public Tail Tail { get; }

    /// <summary>
    /// The p-values. One too small for a double is <see cref="double.Epsilon"/>, and keeps its size in
    /// <see cref="Scores"/>.
    /// </summary>
    public IReadOnlyList<double> PValues => P.AsReadOnly();

    /// <summary>
    /// The normal scores T, always finite where not missing. They are negated for <see cref="Tail.Lower"/>.
    /// </summary>
    public IReadOnlyList<double> Scores => Z.AsReadOnly();

    /// <summary>Whether the scores have a direction. Those made from p-values do not.</summary>
    public bool IsSigned { get; private init; }

    internal double[] P { get; }

    internal double[] Z { get; }

    internal Sidedness Sides => new(Tail == Tail.Both);

    /// <summary>From p-values in [0, 1].</summary>
    /// <exception cref="ArgumentOutOfRangeException">A value is outside [0, 1].</exception>
    public static TestStatistics FromPValues(ReadOnlySpan<double> pValues)
    {
        for (int i = 0; i < pValues.Length; i++)
        {
            if (pValues[i] is < 0 or > 1)
                throw new ArgumentOutOfRangeException(
                    nameof(pValues),
                    pValues[i],
                    $"The p-value at index {i} is outside [0, 1]."
                );
        }

        return AdoptPValues(pValues.ToArray());
    }

    /// <summary>From minus log10 of the p-values, which can hold values such as 1e-400.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A value is negative.</exception>
    public static TestStatistics FromNegLog10PValues(ReadOnlySpan<double> values)
    {
        double[] p = new double[values.Length];
        for (int i = 0; i < p.Length; i++)
        {
            if (values[i] < 0)
                throw new ArgumentOutOfRangeException(
                    nameof(values),
                    values[i],
                    $"Minus log10 of the p-value at index {i} is negative."
                );

            // A double holds neither a tiny p-value nor the distance of one from 1.
            bool needsLog = values[i] is (> 0 and < 1e-3) or (> 300 and < double.PositiveInfinity);
            p[i] = needsLog ? -Math.Min(values[i], 1e300) * Constants.Ln10 : Math.Pow(10, -values[i]);
        }

        return AdoptPValues(p);
    }

    /// <summary>From z statistics, standard normal under the null.</summary>
    public static TestStatistics FromZ(ReadOnlySpan<double> z, Tail tail = Tail.Upper) => AdoptZ(z.ToArray(), tail);

    /// <summary>From Student's t statistics with <paramref name="degreesOfFreedom"/> degrees of freedom.</summary>
    public static TestStatistics FromT(ReadOnlySpan<double> t, double degreesOfFreedom, Tail tail = Tail.Upper)
    {
        if (degreesOfFreedom is not (> 0 and < double.PositiveInfinity))
            throw new ArgumentOutOfRangeException(
                nameof(degreesOfFreedom),
                degreesOfFreedom,
                "It must be positive and finite."
            );
        double[] z = t.ToArray();
        Parallelism.ForRanges(z.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
                z[i] = StudentTail.ToZ(z[i], degreesOfFreedom);
        });
        return AdoptZ(z, tail);
    }

    /// <summary>From F statistics with these degrees of freedom.</summary>
    public static TestStatistics FromF(ReadOnlySpan<double> f, double numerator, double denominator)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(numerator);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(denominator);
        return AdoptPValues(
            Array.ConvertAll(f.ToArray(), value => double.IsNaN(value) ? value : TailOfF(value, numerator, denominator))
        );
    }

    internal static double TailOfF(double f, double numerator, double denominator) =>
        Math.Max(
            double.Epsilon,
            SpecialFunctions.BetaRegularized(
                denominator / 2,
                numerator / 2,
                denominator / (denominator + numerator * Math.Max(f, 0))
            )
        );

    /// <summary>Takes over an array of p-values, in which a negative entry is the natural log of one.</summary>
    internal static TestStatistics AdoptPValues(double[] p)
    {
        double[] z = Arrays.Uninitialised<double>(p.Length);
        Parallelism.ForRanges(p.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                if (p[i] < 0)
                {
                    z[i] = NormalTail.QuantileOfLog(p[i]);
                    p[i] = Math.Max(Math.Exp(p[i]), double.Epsilon);
                }
                else
                    z[i] = double.IsNaN(p[i]) ? double.NaN : NormalTail.Quantile(p[i]);
            }
        });
        return new TestStatistics(p, z, Tail.Upper).WithFiniteScores();
    }

    internal static TestStatistics AdoptZ(double[] z, Tail tail)
    {
        Require.Defined(tail);
        double[] p = Arrays.Uninitialised<double>(z.Length);
        var sides = new Sidedness(tail == Tail.Both);
        Parallelism.ForRanges(z.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                if (tail == Tail.Lower)
                    z[i] = -z[i];
                double evidence = sides.Evidence(z[i]);
                p[i] =
                    double.IsNaN(evidence) ? double.NaN
                    : double.IsPositiveInfinity(evidence) ? 0
                    : Math.Max(sides.Probability(evidence), double.Epsilon);
            }
        });
        return new TestStatistics(p, z, tail) { IsSigned = true }.WithFiniteScores();
    }

    /// <summary>Whether a hypothesis has a statistic.</summary>
    public bool IsTested(int index) => !double.IsNaN(P[index]);

    /// <summary>One of <see cref="PValues"/>.</summary>
    public double PValue(int index) => P[index];

    /// <summary>One of <see cref="Scores"/>.</summary>
    public double Score(int index) => Z[index];

    /// <summary>The score, or its size if both tails count.</summary>
    public double Evidence(int index) => Sides.Evidence(Z[index]);

    /// <summary>The natural log of a p-value, which stays exact where that is too small for a double.</summary>
    public double LogP(int index) =>
        P[index] is > 0 and < NormalTail.Tiny
            ? NormalTail.LogProbability(Sides.Evidence(Z[index])) + (Sides.TwoSided ? Constants.Ln2 : 0)
            : Math.Log(P[index]);

    /// <summary>The same statistics, with all but these rows missing.</summary>
    internal TestStatistics Only(int[] rows)
    {
        double[] p = Arrays.Filled(Count, double.NaN);
        double[] z = Arrays.Filled(Count, double.NaN);
        foreach (int row in rows)
        {
            p[row] = P[row];
            z[row] = Z[row];
        }
        return new TestStatistics(p, z, Tail) { IsSigned = IsSigned };
    }

    /// <summary>The statistics of these rows alone.</summary>
    internal TestStatistics With(int[] rows, Func<int, double> pOf)
    {
        double[] p = [.. P];
        double[] z = [.. Z];
        foreach (int row in rows)
        {
            p[row] = pOf(row);
            z[row] =
                Tail == Tail.Both
                    ? Math.CopySign(NormalTail.Quantile(p[row] / 2), Z[row])
                    : NormalTail.Quantile(p[row]);
        }
        return new TestStatistics(p, z, Tail) { IsSigned = IsSigned };
    }

    internal TestStatistics Among(int[] rows) =>
        new(Indices.Gather(P, rows), Indices.Gather(Z, rows), Tail) { IsSigned = IsSigned };

    /// <summary>The same statistics, with those at <paramref name="places"/> dealt out again at random.</summary>
    internal TestStatistics Shuffled(int[] places, RandomStream random)
    {
        int[] sources = [.. places];
        random.Shuffle<int>(sources);
        double[] p = [.. P];
        double[] z = [.. Z];
        for (int k = 0; k < places.Length; k++)
        {
            p[places[k]] = P[sources[k]];
            z[places[k]] = Z[sources[k]];
        }
        return new TestStatistics(p, z, Tail) { IsSigned = IsSigned };
    }

    /// <summary>An infinite score would decide its whole node, so it becomes the most extreme finite one.</summary>
    private TestStatistics WithFiniteScores()
    {
        (double Lowest, double Highest)[] extremes = Parallelism.MapRanges(Z.Length, FiniteExtremes);
        double highest = extremes.Select(range => range.Highest).Append(40).Max();
        double lowest = extremes
            .Select(range => range.Lowest)
            .Append(-NormalTail.Quantile(0.5 / Math.Max(Tested, 1)))
            .Min();
        highest = Math.Min(Sides.TwoSided ? Math.Max(highest, -lowest) : highest, LargestScore);
        lowest = Sides.TwoSided ? -highest : Math.Max(lowest, -LargestScore);
        Parallelism.ForRanges(Z.Length, (start, end) =>
        {
            foreach (ref double z in Z.AsSpan(start..end))
            {
                if (z > highest || z < lowest)
                    z = Math.Clamp(z, lowest, highest);
            }
        });
        return this;
    }

    private (double Lowest, double Highest) FiniteExtremes(int start, int end)
    {
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        foreach (double z in Z.AsSpan(start..end))
        {
            if (z < lowest && double.IsFinite(z))
                lowest = z;
            if (z > highest && double.IsFinite(z))
                highest = z;
        }
        return (lowest, highest);
    }
}

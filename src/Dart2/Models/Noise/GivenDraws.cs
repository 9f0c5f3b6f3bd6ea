namespace Dart2;

/// <summary>The user's own draws.</summary>
/// <param name="count">The number of draws.</param>
/// <param name="draw">Gives one.</param>
/// <param name="drawOf">Gives a way to get the draws of some rows alone.</param>
internal sealed class GivenDraws(
    int count,
    Func<int, TestStatistics> draw,
    Func<int[], Func<int, TestStatistics>> drawOf
) : INoiseSource
{
    public TestedModel? Model => null;

    public INoiseSource Among(int[] rows) =>
        new GivenDraws(count, drawOf(rows), some => drawOf(Indices.Gather(rows, some)));

    public NoiseModel Fit(TestStatistics statistics) => new GivenNoise(count, draw, statistics);
}

/// <summary>The user's own draws, beside the real statistics.</summary>
internal sealed class GivenNoise(int count, Func<int, TestStatistics> draw, TestStatistics real) : NoiseModel
{
    // Fewer show too little of a correlation to take it out.
    private const int LeastForWeights = 99;

    public override int? Available => count;

    public override bool CanTestAgain => count >= LeastForWeights;

    /// <summary>The draws stand in for samples. Their squares correlate as the square of their correlation.</summary>
    public override PartialTests TestsAgain()
    {
        // They give a correlation to within 0.05, and each costs memory for every test.
        const int MostUsed = 400;
        int used = Math.Min(count, MostUsed);

        float[]?[] rows = [.. real.P.Select(p => double.IsNaN(p) ? null : new float[used])];
        Parallelism.For(used, k =>
        {
            double[] z = OwnScores.Of(Checked(k), false).Z;
            for (int i = 0; i < rows.Length; i++)
                rows[i]?[k] = (float)(real.IsSigned ? z[i] : z[i] * z[i]);
        });
        float[]?[] squares = real.IsSigned ? [] : [.. rows.Select(row => row?[..LeastForWeights])];
        var matrix = Residuals.Of(rows, SampleSpace.Of(used, []), ValueScale.AsGiven, TieBreaker.ByRow);
        var own = OwnScores.Of(real, false);
        return own.HaveSigns
            ? new SignedPartialTests(matrix, new(i => TestedDirection.EffectOf(own.Z[i], used - 1), used - 1), own)
            : new UnsignedPartialTests(
                i => own.Z[i],
                (i, j) => Products.Dot(rows[i], rows[j]),
                number => i => Math.Sqrt(squares[i]![number % LeastForWeights])
            );
    }

    public override DrawMaker Draws(int seed) => (_, first) => k => Matched(first + k, seed);

    public override IEnumerable<bool[]> Under(double[] thresholds, int count, int seed)
    {
        bool[] Flags(TestStatistics drawn) => Arrays.Of(drawn.Count, i => drawn.P[i] < thresholds[i]);
        return Enumerable
            .Range(0, count)
            .Chunk(Batch)
            .SelectMany(batch => Parallelism.Map(batch.Length, k => Flags(Matched(batch[k], seed))));
    }

    private TestStatistics Checked(int number)
    {
        TestStatistics given = draw(number);
        Require.SameCount(given.Count, real.Count, nameof(draw));
        if (given.Sides != real.Sides)
            throw new InputException($"{Setting.Nulls} must hold the same statistic as the input, with the same tail.");
        int missing = Indices.Count(real.Count, i => real.IsTested(i) && !given.IsTested(i));
        if (missing * 2 > real.Tested)
            throw new InputException(
                $"Draw {number + 1} of {Setting.Nulls} is missing for most of the tests. Take it out."
            );
        return given;
    }

    /// <summary>Leaves out what was not tested. A missing cell is drawn independently.</summary>
    private TestStatistics Matched(int number, int seed)
    {
        TestStatistics given = Checked(number);
        double Score(int i) =>
            !real.IsTested(i) ? double.NaN
            : given.IsTested(i) ? given.Z[i]
            : new RandomStream(seed, number, BitConverter.DoubleToInt64Bits(real.Z[i])).Normal();
        return Indices.Count(real.Count, i => real.IsTested(i) != given.IsTested(i)) == 0
            ? given
            : TestStatistics.AdoptZ(Arrays.Of(real.Count, Score), real.Sides.TwoSided ? Tail.Both : Tail.Upper);
    }
}

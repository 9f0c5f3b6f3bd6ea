namespace Dart2;

/// <summary>The user's own draws.</summary>
internal sealed class GivenDraws(int hypotheses, int count, Func<int, TestStatistics> draw) : NullDraws(hypotheses)
{
    internal override Setting Setting => Setting.Nulls;

    internal override int? Available => count;

    internal override DrawMaker For(TestStatistics real, int seed) =>
        (_, first) => k => Matched(draw(first + k), real, first + k, seed);

    /// <summary>Leaves out what was not tested. A missing cell is drawn independently.</summary>
    private static TestStatistics Matched(TestStatistics given, TestStatistics real, int number, int seed)
    {
        Require.SameCount(given.Count, real.Count, nameof(draw));
        if (given.Sides != real.Sides)
            throw new InputException($"{Setting.Nulls} must hold the same statistic as the input, with the same tail.");
        int missing = Indices.Count(real.Count, i => real.IsTested(i) && !given.IsTested(i));
        if (missing * 2 > real.Tested)
            throw new InputException(
                $"Draw {number + 1} of {Setting.Nulls} is missing for most of the tests. Take it out."
            );

        double Score(int i) =>
            !real.IsTested(i) ? double.NaN
            : given.IsTested(i) ? given.Z[i]
            : new RandomStream(seed, number, BitConverter.DoubleToInt64Bits(real.Z[i])).Normal();
        return missing == 0 && given.Tested == real.Tested
            ? given
            : TestStatistics.AdoptZ(Arrays.Of(real.Count, Score), real.Sides.TwoSided ? Tail.Both : Tail.Upper);
    }
}

using System.Text;
using Dart2.IO;

namespace Dart2.Tests;

/// <summary>The tuned kernels against plain twins, at sizes that cross their blocks and threads.</summary>
public class KernelTests
{
    public static TheoryData<int> Sizes => [0, 1, 63, 64, 65, 32_768, 32_769, 600_001];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void PickingAndSortingMatchLinq(int size)
    {
        var random = new RandomStream(size);
        double[] values = Arrays.Filled(size, 0.0);
        foreach (ref double value in values.AsSpan())
            value += Math.Round(random.Normal(), 2);
        int[] picked = Indices.Where(size, i => values[i] > -0.5);
        int[] expected = [.. Enumerable.Range(0, size).Where(i => values[i] > -0.5)];
        Assert.True(expected.SequenceEqual(picked));
        Assert.Equal(expected.Length, Indices.Count(size, i => values[i] > -0.5));
        KeySort.SortBy(picked, i => KeySort.Key(values[i]));
        Assert.True(expected.OrderBy(i => values[i]).SequenceEqual(picked));
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void TheStepUpMatchesAFullSort(int size)
    {
        var random = new RandomStream(size);
        double[] p = [.. Enumerable.Range(0, size).Select(_ => Math.Pow(random.Uniform(), 3))];
        int[] weights = [.. p.Select(_ => 1 + random.Below(9))];
        double total = weights.Sum();
        double below = 0;
        int rank = 0;
        int passed = 0;
        foreach ((double value, int weight) in p.Zip(weights).Order())
        {
            below += weight;
            rank += 1;
            if (total * value / below <= 0.05)
                passed = rank;
        }

        Assert.Equal(passed, StepUp.Solve(p, weights, total, 0.05).Passed);
    }

    [Fact]
    public void RecurringNumbersAreWrittenLikeAnyOthers()
    {
        var random = new RandomStream(1);
        double[] values =
        [
            double.NaN,
            0,
            -0.0,
            double.PositiveInfinity,
            .. Enumerable.Range(0, 500).Select(_ => random.Normal()),
        ];
        OutputBuffer plain = new();
        OutputBuffer recurring = new();
        for (int round = 0; round < 3; round++)
        {
            plain.Clear();
            recurring.Clear();
            for (int k = 0; k < 5000; k++)
            {
                double value = values[random.Below(k % 2 == 0 ? 6 : values.Length)];
                plain.AddNumber(value);
                recurring.AddRecurringNumber(value);
            }

            Assert.Equal(Encoding.ASCII.GetString(plain.Written), Encoding.ASCII.GetString(recurring.Written));
        }
    }
}

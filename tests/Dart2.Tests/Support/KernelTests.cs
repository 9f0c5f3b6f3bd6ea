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
    [InlineData("outliers")]
    [InlineData("ties")]
    [InlineData("sorted")]
    public void TheSortIsStableWhateverTheSampleMisses(string kind)
    {
        var random = new RandomStream(1);
        double[] values = Seeded.Many(530_000, i => kind switch
            {
                "outliers" => i % 5000 == 1 ? random.Normal() * 1e200 : 1 + random.Uniform(),
                "ties" => i % 5000 == 1 ? random.Below(5) - 2 : 0,
                _ => i / 3,
            });
        int[] items = Indices.UpTo(values.Length);
        ulong[] keys = KeySort.SortBy(items, i => KeySort.Key(values[i]));
        Assert.True(Enumerable.Range(0, values.Length).OrderBy(i => values[i]).SequenceEqual(items));
        Assert.True(items.Select(i => values[i]).SequenceEqual(keys.Select(KeySort.Number)));
    }

    [Fact]
    public void LinesAreSplitAsByStringSplit() => Seeded.Check(40, random =>
        {
            string[][] rows = Seeded.Many(30, _ =>
                Seeded.Many(2 + random.Next(random.Pick(3, 150)), _ => new string(
                    'x',
                    random.Next(random.Pick(2, 9, 70))
                ))
            );
            string ending = random.Pick("\n", "\r\n", "\r");
            byte[] text = Encoding.ASCII.GetBytes(string.Concat(rows.Select(row => string.Join(',', row) + ending)));
            var found = new List<string[]>();
            for (var splitter = new RecordSplitter(text, (byte)','); splitter.Next(); )
                found.Add(splitter.Texts());
            Assert.Equal(rows, found);
        });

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

    [Theory]
    [MemberData(nameof(Sizes))]
    public void PickingByABoundMatchesLinq(int size)
    {
        var random = new RandomStream(size);
        double[] kinds = [double.NaN, 0, 0.25, 0.5, 1];
        double[] values = [.. Enumerable.Range(0, size).Select(_ => kinds[random.Below(kinds.Length)])];
        int[] expected = [.. Enumerable.Range(0, size).Where(i => values[i] <= 0.25)];
        Assert.Equal(expected, Indices.AtMost(values, 0.25));
        Assert.Equal(expected.Length, Indices.CountAtMost(values, 0.25));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void PlacingByRankMatchesSorting(bool hasTies)
    {
        double[] ranks = [.. Enumerable.Range(1, 70_001).Select(rank => (double)rank)];

        // These ties leave the total as it was.
        if (hasTies)
            ranks[0] = ranks[2] = 2;
        new RandomStream(1).Shuffle<double>(ranks);
        int[] expected = Indices.UpTo(ranks.Length);
        TieBreaker.ByRow.Sort(expected, i => KeySort.Key(ranks[i]));
        int[] placed = Indices.UpTo(ranks.Length);
        new Ordering(ranks, null, TieBreaker.ByRow).Features(placed);
        Assert.Equal(expected, placed);
    }

    [Fact]
    public void TheTableOfBinsMatchesTheFormula()
    {
        var random = new RandomStream(1);
        double[] drawn = [.. Enumerable.Range(0, 200_000).Select(_ => Math.Pow(random.Uniform(), 5))];
        double[] p = [0, -0.0, double.Epsilon, 0.5, Math.BitIncrement(0.5), 1, .. drawn];
        Assert.Equal(p.Select(LocalFdr.BinOf), p.Select(LocalFdr.QuickBinOf));
    }

    [Fact]
    public void NumbersAreWrittenAsDotNetWritesThem()
    {
        var random = new Random(1);
        double Any() => Math.Pow(10, 45 * random.NextDouble() - 33);
        double[] values =
        [
            0,
            double.Epsilon,
            double.MaxValue,
            .. Seeded.Many(100_000, _ => Any()),
            .. Seeded.Many(50_000, k => double.Parse(Any().ToString($"E{k % 17}"))),
            .. Seeded.Many(20_000, _ => Math.ScaleB(random.Next(1 << random.Next(30)), -random.Next(60))),
            .. Seeded.Many(50, k => double.Parse($"1e{k - 35}")),
        ];
        var output = new OutputBuffer();
        void Check(double value)
        {
            output.Clear();
            output.AddNumber(value);
            Assert.Equal(value.ToString(), Encoding.ASCII.GetString(output.Written));
        }

        foreach (double value in values)
        {
            Check(value);
            Check(-Math.BitDecrement(value));
        }
    }

    [Fact]
    public void PlainDecimalsAreReadAsDotNetReadsThem()
    {
        var random = new Random(1);
        string Digits() =>
            string.Concat(
                Seeded.Many(random.Next(19), _ =>
                    random.Next(60) == 0
                        ? random.Pick("/", ":", "é", "-", ".", "e")
                        : random.Pick("0", $"{random.Next(10)}")
                )
            );
        int taken = 0;
        for (int k = 0; k < 100_000; k++)
        {
            string text = random.Pick("", "-") + random.Pick("0", Digits()) + random.Pick("", "." + Digits());
            if (!PlainDecimal.TryParse(Encoding.UTF8.GetBytes(text), out double value, out bool hasPoint))
                continue;
            taken++;
            Assert.Equal(BitConverter.DoubleToInt64Bits(double.Parse(text)), BitConverter.DoubleToInt64Bits(value));
            Assert.Equal(text.Contains('.'), hasPoint);
        }

        Assert.InRange(taken, 50_000, 90_000);
    }

    /// <summary>Every kind of line is put at every place in a vector.</summary>
    [Theory]
    [InlineData("", true)]
    [InlineData("\n", false)]
    [InlineData("\t \t\n", false)]
    [InlineData("\u00A0\t\n", false)]
    [InlineData("id\tp\n", false)]
    [InlineData("\uFEFFid\tp\n", false)]
    [InlineData("#!{Type}\tE\n", false)]
    [InlineData("!series_matrix_table_end\n", false)]
    [InlineData("\"\"\t\"\"\n", false)]
    [InlineData("\r", false)]
    public void LinesThatAreNoRowsAreSeenAnywhere(string line, bool isPlain)
    {
        for (int width = 1; width < 70; width++)
        {
            foreach (int after in (int[])[0, 9])
            {
                string rows =
                    $"{new string('g', width)}\t0.5\n{line}" + string.Concat(Enumerable.Repeat("g\t0.1\n", after));
                var bytes = ByteStore.Hold(new MemoryStream(Encoding.UTF8.GetBytes(rows)), "text");
                TextBlock block = new TextBlocks(
                    new InputFile("text", bytes),
                    0,
                    1,
                    (byte)'\t',
                    [.. "id\tp"u8]
                ).Blocks.Single();
                Assert.Equal((1 + after, isPlain), (block.Rows, block.IsPlain));
            }
        }
    }
}

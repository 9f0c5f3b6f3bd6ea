namespace Dart2.Tests;

/// <summary>Filters that show only in the strata together, and cliffs and holes that are no filters.</summary>
public class StrataFilterTests(ITestOutputHelper output) : FieldTest
{
    private const int Runs = 200;
    private const double MostFalseAlarms = 0.02;

    private static double TwoSided(double z) => 2 * NormalTail.Probability(Math.Abs(z));

    /// <summary>Each stratum's p-values. A real id is so in half of the strata, or in all if all are.</summary>
    private static double[][] Study(RandomStream random, int ids, int strata, double real, double correlation)
    {
        double[] shared = Seeded.Many(ids, _ => Math.Sqrt(correlation) * random.Normal());
        double Mean(int id) => real == 1 || (id < real * ids && random.Below(2) == 0) ? 3.5 : 0;
        return Seeded.Many(strata, _ =>
            Seeded.Many(ids, id => TwoSided(Mean(id) + shared[id] + Math.Sqrt(1 - correlation) * random.Normal()))
        );
    }

    private static double[][] CutTo(double[][] p, Func<double[], double> cutOf)
    {
        double[] cuts = [.. p.Select(cutOf)];
        int[] kept = Indices.Where(p[0].Length, id => p.Index().Any(one => one.Item[id] <= cuts[one.Index]));
        return [.. p.Select(own => Indices.Gather(own, kept))];
    }

    private static double CutOfBh(double[] p) =>
        p.Order().Where((value, rank) => value <= 0.05 * (rank + 1) / p.Length).LastOrDefault();

    private static bool IsFiltered(double[][] p)
    {
        string[] ids = [.. p.SelectMany(own => own.Select((_, id) => $"g{id}"))];
        var problem = new Problem(TestStatistics.FromPValues([.. p.SelectMany(own => own)]))
        {
            Ties = TieBreaker.FromIds(ids, ids.Length),
            By = new(Covariate.FromCategories("by", [.. p.SelectMany((own, k) => own.Select(_ => $"s{k}"))])),
        };
        return StratifiedAnalysis
            .Run(problem, new([Procedures.Bh], new(), []))
            .Diagnostics.Any(one => one.Flaw == InputFlaw.Filtered);
    }

    private double Share(string name, int runs, Func<RandomStream, double[][]> make)
    {
        double share = Seeded.Many(runs, run => IsFiltered(make(new RandomStream(run))) ? 1.0 : 0).Average();
        output.WriteLine($"RATE {name}: {share:P1}");
        return share;
    }

    [Theory]
    [InlineData(30, 3, 0, 0)]
    [InlineData(30, 6, 0.3, 0.5)]
    [InlineData(600, 3, 0, 0)]
    [InlineData(600, 3, 0.2, 0.5)]
    [InlineData(600, 10, 0.9, 0)]
    [InlineData(600, 3, 1, 0)]
    public void ACompleteLongTableIsLeftAlone(int ids, int strata, double real, double correlation) =>
        Assert.InRange(
            Share($"complete {ids} {strata} {real} {correlation}", Runs, random =>
                Study(random, ids, strata, real, correlation)
            ),
            0,
            MostFalseAlarms
        );

    [Theory]
    [InlineData(0.01, 0, 0)]
    [InlineData(0.05, 0, 0)]
    [InlineData(0.05, 0.2, 0.5)]
    [InlineData(0.5, 0, 0)]
    [InlineData(null, 0.2, 0)]
    [InlineData(null, 0.2, 0.5)]
    public void ALongTableOfAnyHitIsFiltered(double? cut, double real, double correlation) =>
        Assert.InRange(
            Share($"cut {cut} {real} {correlation}", Runs, random =>
                CutTo(Study(random, 2000, 3, real, correlation), p => cut ?? CutOfBh(p))
            ),
            0.9,
            1
        );

    [Fact]
    public void TheTwoTailsOfOneTestAreNoFilter()
    {
        var random = new RandomStream(1);
        double[] p = Seeded.Many(2000, _ => random.Uniform());
        Assert.False(IsFiltered([p, [.. p.Select(value => 1 - value)]]));
    }

    private static double[][] Genes(RandomStream random, int rows) =>
        Seeded.Many(600, gene => Seeded.Many(rows, _ => TwoSided(random.Normal() + (gene % 10 == 0 ? 3 : 0))));

    [Fact]
    public void ManySmallStrataAreNotManyChances() =>
        Assert.InRange(Share("genes", 100, random => Genes(random, 30)), 0, MostFalseAlarms);

    [Fact]
    public void ManySmallStrataStillShowACut()
    {
        double[][] genes = Genes(new(1), 100);
        Assert.True(IsFiltered([.. genes.Select(p => Array.FindAll(p, value => value < 0.05))]));

        // Each keeps its own top hits, so their union has no cliff.
        Assert.True(IsFiltered([.. genes.Select((p, k) => p.Order().Take(40 + k % 60).ToArray())]));
    }

    [Theory]
    [InlineData("joins/any_hit_null.tsv --by contrast --borrow", true)]
    [InlineData("joins/any_hit_null.tsv --by contrast --method bh", true)]
    [InlineData("joins/all_strong.tsv --by contrast --borrow", false)]
    public void TheCommandSaysSo(string arguments, bool isFiltered) =>
        Assert.Equal(isFiltered, Test(arguments).Codes.Contains("filtered"));

    [Fact]
    public void TheIdsOfACutTableMayHaveAnyName()
    {
        string[] lines = Text("joins/any_hit_null.tsv").Replace("gene", "Symbol").TrimEnd().Split('\n');
        string input = Write(string.Concat(lines.Select((line, k) => $"{(k == 0 ? "" : k)}\t{line}\n")));
        Assert.Contains("filtered", Run("test {} --by contrast --method bh", input).Codes);
    }

    /// <summary>Differences of means of three decimals, which miss zero by half a step.</summary>
    [Fact]
    public void EffectsOnAGridHaveNoHole()
    {
        var random = new RandomStream(1);
        string Row(int gene)
        {
            double effect = (Math.Floor(200 * random.Normal()) + 0.5) / 8000 + 1e-16 * random.Normal();
            double z = 40 * effect * (1 + 0.01 * random.Normal());
            return $"g{gene}\t{effect}\t{TwoSided(z)}\n";
        }

        string input = Write("gene\tlogFC\tpvalue\n" + string.Concat(Seeded.Many(30_000, Row)));
        Assert.Empty(Run("test {} --method bh", input).Codes);
    }
}

using MathNet.Numerics.Statistics;

namespace Dart2.Tests;

/// <summary>--data, --design, --nulls and --reach, from files.</summary>
public class DataOptionTests : ToolTest
{
    private const int Genes = 400;
    private const int Samples = 12;
    private readonly string[][] matrix;
    private readonly string table;
    private readonly string design;

    public DataOptionTests()
    {
        var random = new RandomStream(1);
        double[] groups = Seeded.Many(Samples, j => j % 2 * 1.0);
        double[][] rows = Experiment.WithSignal(
            Seeded.Many(Genes, _ => Noise.Independent(Samples, random)),
            groups,
            Seeded.Many(Genes, i => i < 60 ? 3.0 : 0)
        );
        TestStatistics statistics = Experiment.Regress(rows, groups);
        matrix =
        [
            ["gene", .. groups.Select((_, j) => $"s{j}")],
            .. rows.Select((row, i) => (string[])[$"g{i}", .. row.Select(value => $"{value:F4}")]),
        ];
        table = Write("id\tp\tpos\n" + string.Concat(Seeded.Many(Genes, i => $"g{i}\t{statistics.PValue(i)}\t{i}\n")));
        design = Write(
            "sample,group,note\n"
                + string.Concat(
                    Seeded.Many(Samples, j => $"s{Samples - 1 - j},{(j % 2 == 0 ? "case" : "control")},n{j}\n")
                ),
            "design.csv"
        );
    }

    [Theory]
    [InlineData("dart2")]
    [InlineData("dart")]
    [InlineData("weighted")]
    public void TheMatrixMayComeEitherWayRoundInAnyOrderWithExtraRows(string method)
    {
        Outcome With(IEnumerable<string[]> rows) =>
            Run(
                $"test {{}} --order pos --method {method} --data {{}} --design {{}} --terms group",
                table,
                Matrix(rows),
                design
            );
        Outcome plain = With(matrix);
        Assert.True(plain.Rejected > (int)plain.Json["bh_rejected"]);
        Assert.Equal(
            ("draws", 10, 200),
            (
                (string)plain.Json["dependence"]["kind"],
                (int)plain.Json["dependence"]["degrees_of_freedom"],
                (int)plain.Json["calibration"]["draws"]
            )
        );
        Assert.Empty(plain.Codes);
        Assert.Equal(plain.Output, With(Seeded.Many(Samples + 1, j => matrix.Select(row => row[j]).ToArray())).Output);
        Assert.Equal(plain.Output, With([matrix[0], ["extra", .. matrix[1][1..]], .. matrix[1..].Reverse()]).Output);
    }

    [Fact]
    public void CountsAndMissingCellsAreRead()
    {
        string Count(string cell, int i, int j) =>
            (i + j) % 97 == 0 ? "NA" : $"{Math.Round((1 + j % 3) * Math.Exp(5 + double.Parse(cell) / 4))}";
        string counts = Matrix([
            matrix[0],
            .. matrix[1..].Select((row, i) => (string[])[row[0], .. row[1..].Select((cell, j) => Count(cell, i, j))]),
        ]);
        Outcome outcome = Run(
            "test {} --order pos --method weighted --data {} --design {} --terms group --report {}",
            table,
            counts,
            design,
            PathOf("r.html")
        );
        Assert.Contains("raw counts", outcome.Messages);
        Assert.True((bool)outcome.Json["calibration"]["kept_side_information"]);
        Assert.Contains("raw counts", File.ReadAllText(PathOf("r.html")));
    }

    [Fact]
    public void WhatDoesNotFitIsRefusedByCause()
    {
        const string Command = "test {} --order pos --data {}";
        Refused("id(s) are not in|'g399'", Command, table, Matrix(matrix[..^1]));
        Refused("leaves nothing to test", Command, table, Matrix(matrix.Select(row => row[..2])));
        Refused(
            "sample(s) are not in|'other'",
            Command + " --design {}",
            table,
            Matrix([
                ["gene", "other", .. matrix[0][2..]],
                .. matrix[1..],
            ]),
            design
        );
        Refused("'note'|--terms", Command + " --design {} --terms note", table, Matrix(matrix), design);
        Refused("too few|99|--draws", Command + " --draws 40", table, Matrix(matrix));
        Refused("AdaPT cannot use --data", Command + " --method adapt", table, Matrix(matrix));
        Refused("--reach|--position", "test {} --order pos --reach 5", table);
        Refused("--design|--data", "test {} --order pos --design {}", table, design);
        Assert.Contains("cannot use --data", Run(Command + " --method bh", table, Matrix(matrix)).Messages);
    }

    [Fact]
    public void OwnDrawsThatFindAsMuchTakeTheGainAway()
    {
        var random = new Random(1);
        double[] real = Tsv.Read(table).Numbers("p");
        string Draws(int count, Func<int, double> p) =>
            Matrix([
                ["id", .. Seeded.Many(count, k => $"perm{k}")],
                .. Seeded.Many(Genes, i => (string[])[$"g{i}", .. Seeded.Many(count, _ => $"{p(i)}")]),
            ]);
        const string Command = "test {} --order pos --nulls {}";
        Outcome quiet = Run(Command, table, Draws(120, _ => random.NextDouble()));
        Outcome loud = Run(Command, table, Draws(120, i => real[i]));
        Assert.True(quiet.Rejected > 1.5 * (int)quiet.Json["bh_rejected"]);
        Assert.True(
            Run(Command + " --method weighted", table, Draws(120, _ => random.NextDouble())).Rejected
                > 1.5 * (int)quiet.Json["bh_rejected"]
        );
        Assert.Equal((int)loud.Json["bh_rejected"], loud.Rejected);
        Refused("too few|--nulls", Command, table, Draws(30, _ => random.NextDouble()));
        Refused("same statistic", Command, table, Draws(120, _ => 4 * random.NextDouble() - 2));
    }

    [Theory]
    [InlineData(4, true, 3, false)]
    [InlineData(3, true, 2, false)]
    [InlineData(2, false, 2, false)]
    [InlineData(2, true, 1, true)]
    public void FewSamplesRunWithEveryMethod(int perGroup, bool paired, int df, bool tooFewForNeighbours)
    {
        int samples = 2 * perGroup;
        double[] Row(string[] cells) => [.. cells[1..(samples + 1)].Select(double.Parse)];
        double T(double[] row)
        {
            double[] differences = [.. row.Chunk(2).Select(pair => pair[1] - pair[0])];
            return differences.Mean() * Math.Sqrt(perGroup) / differences.StandardDeviation();
        }
        double[][] rows = [.. matrix[1..].Select(Row)];
        TestStatistics statistics = paired
            ? TestStatistics.FromT([.. rows.Select(T)], df, Tail.Both)
            : Experiment.Regress(rows, Seeded.Many(samples, j => j % 2 * 1.0));
        string[] files =
        [
            Write("id\tp\tpos\n" + string.Concat(Seeded.Many(Genes, i => $"g{i}\t{statistics.PValue(i)}\t{i}\n"))),
            Matrix(matrix.Select(row => row[..(samples + 1)])),
            Write(
                "sample,group,pair\n" + string.Concat(Seeded.Many(samples, j => $"s{j},g{j % 2},p{j / 2}\n")),
                "few.csv"
            ),
        ];
        foreach (string method in (string[])["weighted", "dart2", "dart"])
        {
            Outcome outcome = Run(
                $"test {{}} --order pos --method {method} --data {{}} --design {{}} --terms group{(paired ? ",pair" : "")}",
                files
            );
            Assert.Equal(df, (int)outcome.Json["dependence"]["degrees_of_freedom"]);
            Assert.Equal(method != "weighted" || tooFewForNeighbours, outcome.Messages.Contains("too few to"));
            if (method != "weighted")
                Assert.Equal((int)outcome.Json["bh_rejected"], outcome.Rejected);
            else
                Assert.Equal(!tooFewForNeighbours, (string)outcome.Json["route"] == "partial-tests");
        }
    }

    [Fact]
    public void WithNothingKnownTheAssumptionIsStated()
    {
        Outcome assumed = Run("test {} --order pos --method weighted", table);
        Assert.Equal(["assumed-independent"], assumed.Codes);
        Assert.Contains("--data", assumed.Warnings);
        Outcome known = Run("test {} --order pos --method weighted --independent", table);
        Assert.Empty(known.Codes);
        Assert.Equal(assumed.Output, known.Output);
    }

    [Theory]
    [InlineData("", 1e6)]
    [InlineData("--reach 250kb", 250e3)]
    [InlineData("--reach 2Mb", 2e6)]
    public void AGenomeHasAReach(string option, double reach)
    {
        var random = new Random(1);
        string scan = Write(
            "chr\tpos\tp\n" + string.Concat(Seeded.Many(500, i => $"1\t{1e5 * i}\t{random.NextDouble()}\n")),
            "scan.tsv"
        );
        Assert.Equal(reach, (double)Run("test {} --position chr,pos " + option, scan).Json["dependence"]["reach"]);
    }

    private string Matrix(IEnumerable<string[]> rows) =>
        Write(string.Concat(rows.Select(row => string.Join('\t', row) + "\n")), "matrix.tsv");

    [Fact]
    public void TheSummaryGivesDart2sRangeOverSeeds()
    {
        string[] files =
        [
            .. ((string[])["results", "counts", "samples"]).Select(name =>
                Path.Join(Paths.Root, "examples", "study", name + ".tsv")
            ),
        ];
        Outcome[] runs =
        [
            .. Enumerable
                .Range(1, 8)
                .Select(seed => Run($"test {{}} --order baseMean --data {{}} --design {{}} --seed {seed}", files)),
        ];
        Assert.Contains(
            $"from {runs.Min(run => run.Rejected)} to {runs.Max(run => run.Rejected)} discoveries",
            runs[0].Messages
        );
    }
}

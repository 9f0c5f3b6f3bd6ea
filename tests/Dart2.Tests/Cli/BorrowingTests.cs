using System.Text.Json.Nodes;

namespace Dart2.Tests;

public sealed class BorrowingTests : ToolTest
{
    private const int Genes = 1200;
    private const int Donors = 18;

    private static readonly string[] Types = ["B", "T cells"];
    private static readonly string[] Arms = ["control", "low", "high"];

    [Theory]
    [InlineData("--subject donor", "design subjects")]
    [InlineData("--terms arm", "design estimated")]
    [InlineData("", "design estimated")]
    [InlineData("--terms arm --no-overlap", "design estimated")]
    public void EachCellTypeUsesItsOwnSamplesAndTheOverlapIsFound(string options, string overlaps)
    {
        Outcome outcome = Pseudobulk($"--borrow {options}");
        Assert.DoesNotContain("data-mismatch", outcome.Codes);
        Assert.All(outcome.Json["by"].AsArray(), value =>
        {
            Assert.Equal(Donors, (int)value["dependence"]["samples"]);
            Assert.Equal(["arm"], value["dependence"]["terms"].AsArray().Select(term => (string)term["name"]));
            Assert.Equal(3, value["related"].AsArray().Count);
            Assert.Equal(
                overlaps.Split(' '),
                value["related"].AsArray().Select(one => (string)one["overlap"]).Distinct().Order()
            );
        });
        Assert.Equal(options.Contains("--no-overlap"), outcome.Messages.Contains("not taken as none"));
        Assert.Equal(overlaps.Contains("estimated"), ((string)outcome.Json["guarantee"]).Contains("only approximate"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void OneBadContrastLeavesTheMatrixToTheOthers(int spoilt)
    {
        JsonArray values = Pseudobulk("--covariates x --terms arm", spoilt: spoilt).Json["by"].AsArray();
        Assert.Equal(
            3,
            values.Count(value =>
                (string)value["dependence"]["kind"] == "draws" && (int)value["dependence"]["samples"] == Donors
            )
        );
    }

    [Fact]
    public void BorrowingFindsMoreAndSaysFromWhat()
    {
        Outcome alone = Pseudobulk("--method weighted --subject donor");
        Outcome borrowed = Pseudobulk($"--borrow --subject donor --report {PathOf("report.html")}");
        Assert.Empty(alone.Codes);
        Assert.InRange(borrowed.Rejected, 1.15 * alone.Rejected, 4 * Genes / 5 * 1.1);
        Assert.All([borrowed.Messages, File.ReadAllText(PathOf("report.html"))], text =>
            Assert.Contains("matched 1,200 tests, with shared samples or shared individuals, and mattered", text)
        );
        Assert.Contains("the model that leaves the tested contrast out", (string)borrowed.Json["methods_paragraph"]);
    }

    [Fact]
    public void NoResultDependsOnTheOrderOfRowsOrSamples()
    {
        string[] Sorted(int seed) =>
            [.. Pseudobulk("--borrow --subject donor --covariates x", new Random(seed)).Output.Split('\n').Order()];
        Assert.Equal(Sorted(1), Sorted(2));
    }

    [Fact]
    public void AnotherContrastInAFileIsFoundInTheDesign()
    {
        Pseudobulk("--method bh");
        string[][] lines = Tsv.Read(PathOf("input.tsv")).Lines;
        string Contrast(string arm) =>
            Write(
                string.Concat(
                    lines
                        .Where(cells => cells[1] == "type" || (cells[1] == "B" && cells[2] == arm))
                        .Select(cells => string.Join('\t', cells) + "\n")
                ),
                $"{arm}.tsv"
            );
        string design = Write(
            string.Join('\n', File.ReadLines(PathOf("design.tsv")).Where(line => !line.Contains("T cells"))),
            "b.tsv"
        );
        Outcome outcome = Run(
            "test {} --related {} --data {} --design {} --terms arm",
            Contrast("low"),
            Contrast("high"),
            PathOf("matrix.tsv"),
            design
        );
        Assert.Equal("design", (string)outcome.Json["related"][0]["overlap"]);
    }

    [Fact]
    public void RelatedFilesAreJoinedByIdInAnyOrderAndAnOppositeEffectCounts()
    {
        string input = Results("input.tsv", 1);
        string[] files =
        [
            Results("same.csv", 2, rows: Enumerable.Range(0, 1000).Reverse()),
            Results("opposite.tsv", 3, sign: -1),
            Results("useless.tsv", 4, sign: 0),
        ];
        Outcome With(params string[] related) =>
            Run(
                $"test {{}} --no-overlap --independent {string.Concat(related.Select(_ => " --related {}"))}",
                [input, .. related]
            );
        Outcome outcome = With(files);
        Assert.Equal(
            ["opposite.tsv 1200 none true", "same.csv 1000 none true", "useless.tsv 1200 none false"],
            outcome.Json["related"].AsArray().Select(Told)
        );
        Assert.Equal(outcome.Output, With([.. files.Reverse()]).Output);
        int alone = (int)outcome.Json["adaptive_bh_rejected"];
        Assert.InRange(With(files[1]).Rejected, 1.3 * alone, Genes / 5 * 1.1);
    }

    [Theory]
    [InlineData("--independent")]
    [InlineData("")]
    public void UselessResultsCostNextToNothing(string option)
    {
        string useless = string.Concat(
            Seeded.Many(12, k => $" --related {Results($"useless{k}.tsv", 100 + k, sign: 0)}")
        );
        Outcome[] outcomes = Seeded.Many(15, seed =>
            Run($"test {{}} --no-overlap {option}{useless}", Results("input.tsv", seed))
        );
        Assert.InRange(
            outcomes.Sum(outcome => outcome.Rejected)
                / outcomes.Sum(outcome => (double)outcome.Json["adaptive_bh_rejected"]),
            0.97,
            1.1
        );
    }

    [Theory]
    [InlineData("filtered", "only its top hits")]
    [InlineData("unsigned", "both have signs")]
    public void WithoutSignsOrTheWholeTableAResultNeedsItsOverlapToBeKnown(string kind, string cause)
    {
        string[][] lines = Tsv.Read(Results("other.tsv", 2)).Lines;
        string other = Write(
            string.Concat(
                kind == "filtered"
                    ? lines
                        .Where(cells => cells[1] == "pvalue" || double.Parse(cells[1]) < 0.05)
                        .Select(cells => string.Join('\t', cells) + "\n")
                    : lines.Select(cells => $"{cells[0]}\t{cells[1]}\n")
            ),
            "other.tsv"
        );
        Outcome unknown = Run("test {} --related {}", Results("input.tsv", 1), other);
        Assert.Equal(["related-dropped"], unknown.Codes);
        Assert.Contains(cause, unknown.Warnings);
        Assert.Equal((int)unknown.Json["adaptive_bh_rejected"], unknown.Rejected);

        Outcome known = Run("test {} --related {} --no-overlap", PathOf("input.tsv"), other);
        Assert.Empty(known.Codes);
        Assert.True(known.Rejected > 1.2 * unknown.Rejected);
    }

    [Fact]
    public void TheSameTestIsNotBorrowedFrom() =>
        Assert.Contains(
            "the same test",
            Run("test {} --related {}", Results("input.tsv", 1), Results("copy.tsv", 1)).Warnings
        );

    /// <summary>Two traits of the same people. Half of the second's rows count the other allele.</summary>
    [Fact]
    public void AllelesAreAlignedBeforeTheOverlapIsEstimated()
    {
        var random = new RandomStream(1);
        double[] z = Seeded.Many(6000, i => random.Normal() + (i % 20 == 0 ? 3 : 0));
        double[] other = Seeded.Many(6000, i => 0.6 * z[i] + 0.8 * random.Normal() + (i % 20 == 0 ? 2 : 0));
        string Rows(string trait, double[] scores, Func<int, bool> isTurned) =>
            string.Concat(
                scores.Select(
                    (score, i) =>
                        isTurned(i)
                            ? $"rs{i}\t{trait}\t{(i % 4 == 0 ? "G\tA" : "C\tT")}\t{-score}\n"
                            : $"rs{i}\t{trait}\tA\tG\t{score}\n"
                )
            );
        const string Header = "SNP\ttrait\tA1\tA2\tz\n";
        string[] Weights(Func<int, bool> isTurned, bool isStacked)
        {
            (string first, string second) = (Header + Rows("a", z, _ => false), Rows("b", other, isTurned));
            Outcome outcome = isStacked
                ? Run("test {} --z z --tail both --by trait --borrow --independent", Write(first + second))
                : Run(
                    "test {} --z z --tail both --related {} --independent",
                    Write(first),
                    Write(Header + second, "b.tsv")
                );
            return outcome.Table["weight"][..z.Length];
        }

        Assert.All([false, true], isStacked =>
            Assert.Equal(Weights(_ => false, isStacked), Weights(i => i % 2 == 0, isStacked))
        );
        Assert.True(Weights(_ => false, false).Distinct().Count() > 10);
    }

    [Fact]
    public void AnnotationsServeAsTheInputsOwnColumnsWould()
    {
        string[] lines = File.ReadAllLines(Results("input.tsv", 1));
        string Notes(int gene) =>
            gene >= 1100 ? "NA\tNA\tNA" : $"{(gene % 5 == 0 ? 9 : 0) + gene % 7}.5\tk{gene % 10}\t{gene * 1000}";
        string whole = Write(
            $"{lines[0]}\tsize\tkind\tstart\n"
                + string.Concat(Seeded.Many(Genes, gene => $"{lines[gene + 1]}\t{Notes(gene)}\n")),
            "whole.tsv"
        );
        string notes = Write(
            "size\tkind\tstart\tensembl\n"
                + string.Concat(Enumerable.Range(0, 1100).Reverse().Select(gene => $"{Notes(gene)}\tg{gene}.3\n")),
            "notes.tsv"
        );
        Assert.All(["--covariates size,kind", "--groups kind", "--order size", "--position kind,start"], option =>
        {
            Outcome joined = Run(
                $"test {{}} --method weighted {option} --annotations {{}}",
                PathOf("input.tsv"),
                notes
            );
            Assert.Equal(Run($"test {{}} --method weighted {option}", whole).Table["q"], joined.Table["q"]);
            Assert.Contains("matched 1,100 of the 1,200 tests, by its column 'ensembl'", joined.Messages);
            Assert.DoesNotContain("kind", joined.Table.Lines[0]);
        });
        Refused("no option names|'size'", "test {} --method bh --annotations {}", PathOf("input.tsv"), notes);
        Refused(
            "'g7' is repeated",
            "test {} --covariates size --annotations {}",
            PathOf("input.tsv"),
            Write("gene\tsize\ng7\t1\ng8\t2\ng7\t3\n", "notes.tsv")
        );
        Refused(
            "notes.tsv, line 3|not a number",
            "test {} --order size --annotations {}",
            PathOf("input.tsv"),
            Write("gene\tsize\ng7\t1\ng8\tlong\n", "notes.tsv")
        );
    }

    [Fact]
    public void WrongCallsAreRefused()
    {
        (string input, string other) = (Results("input.tsv", 1), Results("other.tsv", 2));
        Refused("--by|pivot_longer", "test {} --borrow", input);
        Refused(
            "pivot_longer",
            "test {} --by contrast --borrow",
            Write("gene\tp_low\tp_high\ng1\t0.1\t0.2\n", "wide.tsv")
        );
        Refused("--related or --borrow", "test {} --method weighted --no-overlap", input);
        Refused("cannot use --related", "test {} --related {} --method bh", input, other);
        Refused("twice", "test {} --related {} --related {}", input, other, other);
        Refused("--design", "test {} --related {} --subject donor", input, other);
        Refused("are not in", "test {} --related {}", input, Write("gene\tp\nx\t0.1\n", "none.tsv"));
        Refused(
            "line 2|not a number",
            "test {} --related {}",
            input,
            Write("gene\tp\tlogFC\ng1\t0.1\t(2)\n", "none.tsv")
        );
        Refused("raw p-values", "test {} --related {}", input, Write("gene\tpadj\ng1\t0.1\n", "none.tsv"));
        Refused(
            "repeated within 'a'",
            "test {} --by c --borrow",
            Write("gene\tc\tp\ng1\ta\t0.1\ng1\ta\t0.2\ng1\tb\t0.3\n", "twice.tsv")
        );
        Refused("from 2 to", "test {} --by c --borrow", Write("gene\tc\tp\ng1\ta\t0.1\n", "one.tsv"));
        Refused("is an input", "test {} --related {} --out {}", input, other, other);
    }

    private static double Effect(int gene) =>
        gene % 5 != 0 ? 0
        : gene % 2 == 0 ? 1
        : -1;

    private static string Told(JsonNode related) =>
        $"{Path.GetFileName((string)related["name"])} {related["matched"]} {related["overlap"]} {related["mattered"]}";

    private string Results(string name, int seed, int sign = 1, IEnumerable<int> rows = null)
    {
        var random = new RandomStream(seed);
        double[] z = Seeded.Many(Genes, gene => random.Normal() + 2.5 * sign * Effect(gene));
        string text =
            "gene\tpvalue\tlogFC\n"
            + string.Concat(
                (rows ?? Enumerable.Range(0, Genes)).Select(gene =>
                    $"g{gene}\t{2 * NormalTail.Probability(Math.Abs(z[gene]))}\t{z[gene]}\n"
                )
            );
        return Write(name.EndsWith(".csv") ? text.Replace('\t', ',') : text, name);
    }

    /// <summary>Two cell types of the same donors, each with two arms and a control.</summary>
    private Outcome Pseudobulk(string options, Random order = null, int? spoilt = null)
    {
        var random = new RandomStream(1);
        double[][] donors = Seeded.Many(Genes, _ => Seeded.Many(Donors, _ => random.Normal()));
        double[][] rows = Seeded.Many(Genes, gene =>
            Seeded.Many(2 * Donors, j =>
                Math.Round(
                    0.75 * donors[gene][j % Donors]
                        + 0.65 * random.Normal()
                        + gene % 3 * (j / Donors)
                        + (j % 3 > 0 ? 1.7 * Effect(gene) : 0),
                    4
                )
            )
        );
        string Result(int row)
        {
            (int gene, int arm, int type) = (row % Genes, 1 + row / Genes % 2, row / Genes / 2);
            double[][] groups = Seeded.Many(3, group =>
                rows[gene].Skip(type * Donors).Take(Donors).Where((_, j) => j % 3 == group).ToArray()
            );
            double t =
                (groups[arm].Average() - groups[0].Average())
                / Math.Sqrt(groups.Average(MathNet.Numerics.Statistics.ArrayStatistics.Variance) / 3);
            t = row / Genes == spoilt ? random.Normal() : t;
            return $"g{gene}\t{Types[type]}\t{Arms[arm]}\t{TestStatistics.FromT([t], Donors - 3, Tail.Both).PValue(0)}\t{t}\t{gene % 10}.5\n";
        }

        int[] Order(int count) => order?.Permutation(count) ?? Indices.UpTo(count);
        int[] samples = Order(2 * Donors);
        string matrix =
            $"id\t{string.Join('\t', samples.Select(j => $"s{j}"))}\n"
            + string.Concat(
                Order(Genes).Select(gene => $"g{gene}\t{string.Join('\t', Indices.Gather(rows[gene], samples))}\n")
            );
        string design =
            "sample\ttype\tdonor\tarm\n"
            + string.Concat(
                Order(2 * Donors).Select(j => $"s{j}\t{Types[j / Donors]}\td{j % Donors}\t{Arms[j % 3]}\n")
            );
        return Run(
            $"test {{}} --by type,arm --data {{}} --design {{}} {options}",
            Write("gene\ttype\tarm\tpvalue\tt\tx\n" + string.Concat(Order(4 * Genes).Select(Result))),
            Write(matrix, "matrix.tsv"),
            Write(design, "design.tsv")
        );
    }
}

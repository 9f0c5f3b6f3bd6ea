namespace Dart2.Tests;

public class CheckTests : ToolTest
{
    public static TheoryData<string> Inputs => [.. InputFault.All.Select(fault => fault.Name)];

    [Theory]
    [MemberData(nameof(Inputs))]
    public void FaultsAreFoundAndSoundInputIsLeftAlone(string name)
    {
        InputFault fault = InputFault.All.Single(fault => fault.Name == name);
        Assert.Equal(fault.Code is null ? 0 : 1, fault.ShareFlagged(2000, 50), 0.05);
    }

    [Theory]
    [MemberData(nameof(Inputs))]
    public void NoCheckDependsOnTheOrderOfTheRows(string name) => Seeded.Check(12, random =>
        {
            Problem problem = InputFault
                .All.Single(fault => fault.Name == name)
                .Make(random.Pick(100, 400, 2000), new RandomStream(random.Next()));
            problem = Rounded(problem, random.Pick(2, 3, 15));
            int[] shuffled = random.Permutation(problem.Statistics.Count);
            Assert.Equal(Review(problem), Review(problem.Among(shuffled)));
            Assert.Equal(Review(problem), Review(problem.Among([.. shuffled.OrderBy(problem.Statistics.PValue)])));
        });

    [Theory]
    [MemberData(nameof(Inputs))]
    public void NoCheckDependsOnRounding(string name)
    {
        InputFault fault = InputFault.All.Single(fault => fault.Name == name);
        Assert.All([3, 4, 6], digits =>
            Assert.Equal(
                fault.Code is null ? 0 : 1,
                fault.ShareFlagged(2000, 20, problem => Rounded(problem, digits)),
                0.051
            )
        );
    }

    [Theory]
    [InlineData("G1")]
    [InlineData("G2")]
    [InlineData("G3")]
    [InlineData("G6")]
    [InlineData("F2")]
    [InlineData("F4")]
    public void NorDoesItInALargeTable(string format)
    {
        var random = new RandomStream(3);
        double[] p = Seeded
            .Many(400_000, _ => double.Parse(random.Uniform().ToString(format, null), null))
            .Where(value => value > 0)
            .ToArray();
        Problem Of(IEnumerable<double> values) => new(TestStatistics.FromPValues([.. values]));
        Assert.Empty(Review(Of(p)));
        Assert.Empty(Review(Of(p.Order())));
        Assert.Contains("filtered", Review(Of(p.Where(value => value < 0.5))).Single());
    }

    /// <summary>The adjusted values are p.adjust's, of the whole list or of the rows that are kept.</summary>
    [Theory]
    [InlineData("FDR", "0.8,0.8,0.9,0.9", true)]
    [InlineData("padj", "0.8,0.8,0.9,0.9", true)]
    [InlineData("FDR", "0.004,0.004,0.004,0.004", false)]
    [InlineData("padj", "0.004,0.008,0.012,0.016", false)]
    [InlineData("padj", "0.00833,0.00833,0.00833,0.00833", false)]
    public void AnAdjustedColumnShowsALongerList(string name, string adjusted, bool isFiltered) =>
        Assert.Equal(
            isFiltered,
            Run(
                "test {} --method bh",
                Write($"p\t{name}\n" + string.Concat(adjusted.Split(',').Select((q, k) => $"0.00{k + 1}\t{q}\n")))
            )
                .Codes.Contains("filtered")
        );

    private static string[] Review(Problem problem) => [.. InputFault.Review(problem).Select(one => one.ToString())];

    private static Problem Rounded(Problem problem, int digits)
    {
        double[] Round(IEnumerable<double> values) =>
            [.. values.Select(value => double.Parse(value.ToString($"G{digits}", null), null))];
        return new(
            TestStatistics.FromPValues(Round(problem.Statistics.PValues)),
            problem.Side.Places is { } places ? SideInformation.FromOrder(Round(places.Axes[0])) : problem.Side
        );
    }

    [Fact]
    public void AFewCorrelatedBlocksAreNotTakenForACircle() =>
        Assert.InRange(
            InputFault.All.Single(fault => fault.Name.Contains("in 4 blocks")).ShareFlagged(600, 400),
            0,
            0.01
        );

    /// <summary>R: p.adjust(c(0.001, 0.004, 0.03), method, n = 10).</summary>
    [Theory]
    [InlineData("bh", 0.01, 0.02, 0.1)]
    [InlineData("by", 0.02928968254, 0.05857936508, 0.2928968254)]
    public void TotalTestsIsTheNOfPAdjust(string method, params double[] q) =>
        Assert.Equal(
            q,
            Run($"test {{}} --method {method} --total-tests 10", Write("p\n0.001\n0.004\n0.03\n")).Table.Numbers("q"),
            (a, b) => Math.Abs(a - b) < 1e-10
        );

    [Theory]
    [InlineData("--order x --method weighted")]
    [InlineData("--newick {}")]
    public void ByGivesWhatEachValueGivesAlone(string options)
    {
        var random = new Random(1);
        double[] z = random.Scores(400);
        string[] files =
        [
            Write(
                "id\tterm\tx\tz\n"
                    + string.Concat(z.Select((score, i) => $"g{i % 200}\t{"ab"[i / 200]}\t{i % 200}\t{score}\n"))
            ),
            .. options.Contains('{')
                ? [Write($"({string.Join(',', Seeded.Many(200, i => $"g{i}:{i}"))});", "t.nwk")]
                : (string[])[],
        ];
        string[][] Rows(string more) => Run($"test {{}} --z z {options} {more}", files).Table.Lines[1..];
        Assert.Equal([.. Rows("--where term=a")[..200], .. Rows("--where term=b")[200..]], Rows("--by term"));
    }

    [Fact]
    public void ATableCutByItsEffectSizeOrAdjustedUnderAnotherNameIsFound()
    {
        var random = new RandomStream(1);
        (double Effect, double P)[] rows = Seeded.Many(3000, _ =>
            random.Normal() is var z
                ? (z * Math.Exp(random.Normal()), 2 * NormalTail.Probability(Math.Abs(z)))
                : default
        );
        string Table(double least) =>
            Write(
                "logFC\tp\n"
                    + string.Concat(
                        rows.Where(row => Math.Abs(row.Effect) > least).Select(row => $"{row.Effect}\t{row.P}\n")
                    )
            );
        Assert.Contains("'logFC' within 1 of zero", Run("test {} --method bh", Table(1)).Warnings);
        Outcome whole = Run("test {} --method bh", Table(0));
        Assert.Empty(whole.Codes);
        Assert.Equal(
            ["adjusted"],
            Run("test {} --method bh --p final", Write(whole.Output.Replace("\tq\n", "\tfinal\n"))).Codes
        );
    }

    [Theory]
    [InlineData("seurat_allmarkers.csv", "--method bh", "stacked", "filtered")]
    [InlineData("maaslin2_expected_results_run1.tsv", "--method bh", "stacked", "filtered")]
    [InlineData("deseq2_pasilla.csv", "--order log2FoldChange", "circular")]
    [InlineData("deseq2_pasilla.csv", "--z stat --tail both --order pvalue", "circular")]
    [InlineData("deseq2_pasilla.csv", "--z stat --method bh", "one-tail")]
    [InlineData("limma_voom.csv", "--order t", "circular")]
    [InlineData("limma_voom.csv", "--order B", "circular")]
    [InlineData("../images/feat_thresh_zstat3.nii.gz", "", "filtered")]
    public void RealFaultsAreFound(string name, string options, params string[] codes) =>
        Assert.Equal(
            codes.Order(),
            Run("test {} " + options, Paths.Data("tables/" + name)).Codes.Except(["high-estimated-fdp"]).Order()
        );

    [Theory]
    [InlineData("airway.tsv", "--order covariate")]
    [InlineData("pasilla.tsv", "--order covariate")]
    [InlineData("mwas.tsv", "--order covariate", "--groups Phylum,Class,Order,Family,Genus")]
    [InlineData("estrogen.tsv", "--order ord_high", "--order ord_mod")]
    [InlineData("deseq2_pasilla.csv", "--order baseMean")]
    [InlineData("deseq2_sarscov2.csv", "--order baseMean")]
    [InlineData("limma_voom.csv", "--order AveExpr")]
    [InlineData("enigma_ph.tsv", "--order ubiquity", "--order mean_abun")]
    [InlineData("enigma_al.tsv", "--order ubiquity", "--order mean_abun")]
    [InlineData("synchrony.tsv", "--p p_upper_emp --order dist", "--p p --order tuning_cor")]
    [InlineData("bmi_giant_50k.tsv", "--order N", "--order maf")]
    [InlineData("bmi_sffdr_10k.tsv", "--order p_bfp", "--order p_trig")]
    [InlineData("alcohol_wilcoxon_pvalues.tsv", "--order prevalence")]
    [InlineData("asv_pvalues.tsv", "--method bh")]
    [InlineData("r_package_sample.tsv", "--method bh")]
    [InlineData("pig60K.tsv", "--p trait1 --position Chromosome,Position", "--p trait2 --position Chromosome,Position")]
    [InlineData("qmplot_plink2_glm_linear.tsv", "--position CHROM,POS")]
    [InlineData("DGI_three_regions.txt", "--position CHR,POS")]
    [InlineData("test_bin_out_firth_Y1.regenie", "--position CHROM,GENPOS")]
    [InlineData("gwas_ssf_0000123.tsv", "--method bh")]
    [InlineData("../images/motor_10426.nii.gz", "--stat z --tail both")]
    [InlineData("../images/feat_zstat3.nii.gz", "--method bh --tail upper")]
    [InlineData("../images/spm_auditory_spmT_0001.nii", "--method bh --tail upper")]
    public void SoundDataStayQuiet(string name, params string[] options)
    {
        // Inside Assert.All, a skip would count as a failure.
        string path = Paths.Data("tables/" + name);
        Assert.All(options, option =>
            Assert.Empty(Run("test {} " + option, path).Codes.Except(["assumed-independent", "high-estimated-fdp"]))
        );
    }

    [Fact]
    public void SpmsDescriptionGivesTheDegreesOfFreedom() =>
        Assert.Equal(3906, Run("test {} --method bh", Paths.Data("images/spm_auditory_spmT_0001.nii")).Rejected);

    [Fact]
    public void ThinnedValuesAreAFairSampleThatOwesNothingToTheOrder() => Seeded.Check(10, random =>
        {
            double[] values = Seeded.Many(4000, _ => Math.Round(random.NextDouble(), 3));
            DistinctValues Thinned() => DistinctValues.Of(values.Length, row => values[row], most: 200);
            DistinctValues first = Thinned();
            random.Shuffle<double>(values);
            Assert.Equal(first.Values, Thinned().Values);
            Assert.InRange(first.Values.Average(), 0.4, 0.6);
            Assert.Equal(first.Values[..^1].Select(kept => values.Count(value => value == kept)), first.Counts[..^1]);
        });
}

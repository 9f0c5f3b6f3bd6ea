using Dart2.IO;

namespace Dart2.Tests;

/// <summary>Real files, with counts from R or from an independent implementation.</summary>
public class PublicDataTests : ToolTest
{
    [Theory]
    [InlineData("ord_high", 6529, 1514, 0.2849, 223, 223)]
    [InlineData("ord_mod", 6783, 1529, 0.3064, 156, 156)]
    [InlineData("ord_high --layers 5", 680, 423, 0.0239, 150, 423)]
    public void EstrogenCounts(string order, int naive, int robust, double fdp, int strict, int auto)
    {
        Outcome Under(string rule) =>
            Run($"test {{}} --p p --order {order} --refine {rule}", Paths.Data("tables/estrogen.tsv"));
        Assert.Equal(
            (naive, robust, strict, auto),
            (Under("naive").Rejected, Under("robust").Rejected, Under("strict").Rejected, Under("auto").Rejected)
        );
        Assert.Equal(fdp, (double)Under("robust").Json["estimated_fdp"], 5e-5);
        Assert.Equal(fdp > 0.1, Under("robust").Warnings.Contains("--method weighted"));
    }

    [Fact]
    public void TheSubjectsOfAnFmriStudyFindMoreThanItsMapAlone()
    {
        Outcome outcome = Run(
            "test {} --stat t --df 29 --tail both --mask {} --method weighted --data {}",
            Paths.Data("images/emoreg_t.nii.gz"),
            Paths.Data("images/emoreg_mask.nii.gz"),
            Paths.Data("images/emoreg.nii.gz")
        );
        Assert.Equal(2112, (int)outcome.Json["bh_rejected"]);
        Assert.InRange(outcome.Rejected, 2400, 3500);
    }

    [Theory]
    [InlineData(RefineRule.Naive, 10601)]
    [InlineData(RefineRule.Robust, 2015)]
    [InlineData(RefineRule.Strict, 82)]
    [InlineData(RefineRule.Auto, 82)]
    public void EstrogenCountsWithAShuffledOrder(RefineRule rule, double median)
    {
        TestStatistics statistics = TestStatistics.FromPValues(
            Tsv.Read(Paths.Data("tables/estrogen.tsv")).Numbers("p")
        );
        int Count(int seed) =>
            Dart2Procedure
                .Run(
                    statistics,
                    AggregationTree.Build(
                        SideInformation.FromOrder([
                            .. new Random(seed).Permutation(statistics.Count).Select(rank => (double)rank),
                        ])
                    ),
                    new Dart2Options { Refine = rule }
                )
                .RejectedCount;
        Assert.Equal(1, Seeded.Many(21, Count).Order().ElementAt(10) / median, 0.05);
    }

    [Fact]
    public void TheAuthorsPackageIsMatched()
    {
        Outcome outcome = Run(
            "test {} --z z --order orderp --tail both --layers 5 --refine strict",
            Paths.Data("tables/r_package_sample.tsv")
        );
        Assert.Equal(outcome.Table["r_package"], outcome.Table["rejected"]);
        Assert.Equal(36, outcome.Rejected);
    }

    [Theory]
    [InlineData("estrogen.tsv", "--order ord_high", 450)]
    [InlineData("airway.tsv", "--order covariate --alpha 0.1", 4884)]
    [InlineData("pasilla.tsv", "--order covariate --alpha 0.1", 803)]
    [InlineData("mwas.tsv", "--order covariate --alpha 0.1", 66)]
    public void WeightedBeatsIhwAndLowCountsDoNotPassForCorrelation(string name, string options, int least)
    {
        Outcome outcome = Run("test {} --method weighted " + options, Paths.Data("tables/" + name));
        Assert.InRange(outcome.Rejected, least, int.MaxValue);
        Assert.Equal(["assumed-independent"], outcome.Codes);
    }

    [Theory]
    [InlineData("airway.tsv", "--order covariate --alpha 0.1", 33469, 0, 4081)]
    [InlineData("pasilla.tsv", "--order covariate --alpha 0.1", 11836, 0, 723)]
    [InlineData("mwas.tsv", "--groups Phylum,Class,Order,Family,Genus --alpha 0.1", 2492, 0, 65)]
    [InlineData("asv_pvalues.tsv", "--distances distances/asv_distances.tsv.gz", 857, 0, 1)]
    [InlineData("alcohol_wilcoxon_pvalues.tsv", "--newick trees/alcohol_tree.nwk", 949, 0, 2)]
    [InlineData("deseq2_pasilla.csv", "--order baseMean", 12358, 2241, 774)]
    [InlineData("deseq2_sarscov2.csv", "--order baseMean", 12291, 0, 426)]
    [InlineData("limma_voom.csv", "--order AveExpr", 18911, 0, 102)]
    [InlineData("pig60K.tsv", "--p trait1 --position Chromosome,Position", 44580, 0, 8)]
    [InlineData("pig60K.tsv", "--p trait2 --position Chromosome,Position", 44580, 0, 14)]
    [InlineData("pig60K.tsv", "--p trait3 --position Chromosome,Position", 44580, 0, 14)]
    [InlineData("qmplot_plink2_glm_linear.tsv", "--position CHROM,POS", 9217, 7, 4)]
    [InlineData("DGI_three_regions.txt", "--position CHR,POS", 2417, 0, 0)]
    [InlineData("test_bin_out_firth_Y1.regenie", "--position CHROM,GENPOS", 1000, 0, 0)]
    [InlineData("gwas_ssf_0000123.tsv", "--position chromosome,base_pair_location", 5, 0, 4)]
    [InlineData("maaslin2_expected_results_run1.tsv", "--groups metadata", 207, 0, 149)]
    public void EveryTableGivesItsFacts(string name, string options, int tested, int missing, int bh)
    {
        string[] files =
        [
            Paths.Data("tables/" + name),
            .. options.Split(' ').Where(word => word.Contains('/')).Select(Paths.Data),
        ];
        Outcome outcome = Run(
            "test {} " + string.Join(' ', options.Split(' ').Select(word => word.Contains('/') ? "{}" : word)),
            files
        );
        Assert.Equal(
            (tested, missing, bh),
            ((int)outcome.Json["tested"], (int)outcome.Json["missing"], (int)outcome.Json["bh_rejected"])
        );
        Assert.InRange(outcome.Rejected, bh, tested);
    }

    [Fact]
    public void LinkageIsDetected() =>
        Assert.Contains(
            "look correlated",
            Run("test {} --position CHR,POS --independent", Paths.Data("tables/DGI_three_regions.txt")).Warnings
        );

    [Fact]
    public void TheBenchmarkIsWhatTwoOfFiveMethodsFind()
    {
        string input = Paths.Data("tables/estrogen.tsv");
        Tsv high = Run("compare {} --order ord_high --methods bh,dart,dart2,adapt,fdrl", input).Table;
        bool[][] votes = [.. high.Lines[0][^5..].Select(high.Flags)];
        Run("compare {} --order ord_mod --benchmark-order ord_high --out {}", input, PathOf("out.tsv"));
        Assert.Equal(
            Seeded.Many(22283, i => votes.Count(vote => vote[i]) >= 2),
            Tsv.Read(PathOf("out.tsv")).Flags("benchmark")
        );
        Assert.True(File.Exists(PathOf("out.tsv.f1.svg")));
    }

    [Fact]
    public void EveryPhylogenyAndMatrixParses()
    {
        foreach (string path in Directory.GetFiles(Paths.Data("trees")))
        {
            using InputFile file = Formats.Open(path);
            NewickTree tree = NewickReader.Read(file, new Remarks());

            // A tree has one more tip than commas, outside comments and quotes.
            string first = System
                .Text.RegularExpressions.Regex.Replace(File.ReadAllText(path), @"\[[^\]]*\]|(?<=[(,]\s*)'[^']*'", "")
                .Split(';')[0];
            Assert.Equal(first.Count(c => c == ',') + 1, tree.Tips.Length);
            Assert.Equal(
                tree.Tips.Length,
                AggregationTree.Build(SideInformation.FromPhylogeny(tree.Parents, tree.Lengths, tree.Tips)).NodeCount(1)
            );
        }

        Assert.Equal(
            [857, 33, 4, 14, 5],
            Directory
                .GetFiles(Paths.Data("distances"))
                .Order(StringComparer.Ordinal)
                .Select(path =>
                {
                    using InputFile file = Formats.Open(path);
                    return MatrixReader.Read(file, new Remarks()).Rows.Length;
                })
        );
    }

    /// <summary>The counts and sums are nibabel's.</summary>
    [Theory]
    [InlineData("motor_10426.nii.gz", 1, 45448, 3460.168992704268, 934193.0)]
    [InlineData("anatomical.nii", 1, 33825, 284166082.0, 541200.0)]
    [InlineData("functional.nii", 7, 1071, 3896904.7667214274, 17136.0)]
    [InlineData("example_nifti2.nii.gz", 2, 7680, 3465054.0, 786281.0888671875)]
    [InlineData("resampled_anat_moved.nii", 1, 918, 7749957.09866333, 17716.0)]
    public void EveryVolumeIsReadAsNibabelReadsIt(string name, int volume, int voxels, double sum, double sumOfPlaces)
    {
        Tsv table = Run($"test {{}} --stat z --method bh --volume {volume}", Paths.Data("images/" + name)).Table;
        Assert.Equal(voxels, table.Lines.Length - 1);
        Assert.Equal(1, table.Numbers("value").Sum() / sum, 1e-9);
        Assert.Equal(1, table.Numbers("x").Zip(table.Numbers("z"), (x, z) => x + 2 * z).Sum() / sumOfPlaces, 1e-9);
    }

    [Fact]
    public void ImagesThatAreNotOneVolumeAreRefused()
    {
        Refused("CIFTI", "test {} --stat z", Paths.Data("images/row_major.dconn.nii"));
        Refused("4-D|--volume", "test {} --stat z", Paths.Data("images/functional.nii"));
        Refused("--stat", "test {}", Paths.Data("images/motor_10426.nii.gz"));
    }
}

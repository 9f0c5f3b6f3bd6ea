namespace Dart2.Tests;

public class RegionTests : ToolTest
{
    public static TheoryData<string> Methods => [.. Procedures.All.Select(method => method.Key)];

    [Fact]
    public void LociBreakAtChromosomesAndAtLongGaps()
    {
        string input = Write(
            "id\tchr\tpos\tp\na\t1\t100\t1e-6\nb\t1\t900000\t1e-9\nc\t1\t5000000\t1e-7\nd\t2\t5000001\t1e-5\ne\t1\t2000\t0.9\n"
        );
        Tsv regions = Regions("test {} --position chr,pos --method bh", input);
        Assert.Equal(
            [
                "region discoveries found_by_bh new chromosome start end peak peak_p real_at_least",
                "1 2 2 FALSE 1 100 900000 b 1E-09 2",
                "2 1 1 FALSE 1 5000000 5000000 c 1E-07 1",
                "3 1 1 FALSE 2 5000001 5000001 d 1E-05 1",
            ],
            regions.Lines.Select(cells => string.Join(' ', cells))
        );
    }

    [Fact]
    public void TouchingVoxelsOfOppositeSignsAreTwoClusters()
    {
        // Voxels are 2 x 3 x 4 mm. The two positive ones touch by a corner.
        Tsv regions = Regions(
            "test {} --stat z --tail both --method bh",
            Write(ImageTests.Nifti([6, -8, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 7, 0.5]), "map.nii")
        );
        Assert.Equal(["+", "-"], regions["sign"]);
        Assert.Equal([48, 24], regions.Numbers("size_mm3"));
        Assert.Equal((12, 3, 4), (regions.Numbers("x")[0], regions.Numbers("y")[0], regions.Numbers("z")[0]));
    }

    [Fact]
    public void ATiedPeakIsTheMiddleOfTheTies()
    {
        string input = Write("id,chr,pos,p\na,1,100,1e-9\nb,1,900,1e-9\nc,1,400,1e-9\nd,1,460,1e-8\n", "tied.csv");
        Assert.Equal(["c"], Regions("test {} --position chr,pos --method bh", input)["peak"]);
    }

    [Fact]
    public void AClippedMapHasTheClustersThatSciPyGives()
    {
        // From SciPy's BH and ndimage.label, with the tied voxel that is nearest the mean of the ties.
        Tsv regions = Regions("test {} --stat z --tail both --method bh", Paths.Data("images/motor_10426.nii.gz"));
        (double, double, double, double) Cluster(int row) =>
            (
                regions.Numbers("x")[row],
                regions.Numbers("y")[row],
                regions.Numbers("z")[row],
                regions.Numbers("size_mm3")[row]
            );
        Assert.Equal((39, -22, 55, 63612), Cluster(0));
        Assert.Equal((-39, -25, 58, 20115), Cluster(1));
        Assert.Equal((-18, -52, -23, 10800), Cluster(2));
        Assert.Equal(28, regions["sign"].Length);
    }

    [Fact]
    public void ACladeIsNamedByItsCommonTaxonAndIsNewIfBhMissesIt()
    {
        string input = Write(
            "id\tp\tFamily\tGenus\na\t0.02\tF1\tG1\nb\t0.03\tF1\tG2\nc\t0.6\tF2\tG3\nd\t0.9\tF2\tG3\ne\t0.4\tF2\tG4\nf\t0.7\tF2\tG4\n"
        );
        Tsv regions = Regions(
            "test {} --newick {} --layers 2",
            input,
            Write("((a:1,b:1):5,((c:1,d:1):2,(e:1,f:1):2):3);", "t.nwk")
        );
        Assert.Equal(["1", "2", "0", "TRUE", "F1", "2", "a", "0.02", "0"], Assert.Single(regions.Lines[1..]));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void EveryDiscoveryIsInOneRegion(string method) => Seeded.Check(12, random =>
        {
            var problem = new Problem(
                TestStatistics.FromZ(random.Scores(300), random.Pick(Tail.Upper, Tail.Both)),
                random.Side(300)
            );
            if (Procedures.Named(method).Obstacle(problem) is not null)
                return;
            AnalysisResult result = Analysis.Run(problem, new AnalysisOptions { Method = Procedures.Named(method) });
            Assert.Equal(
                result.Main.Result.Discoveries,
                result.Regions.SelectMany(region => region.Discoveries).Order()
            );
        });

    [Fact]
    public void TheReportShowsWhatWasLostWithTheUsersColumnsAndSaysWhoseMethodItIs()
    {
        Outcome outcome = Run(
            "test {} --order baseMean --method weighted --report {}",
            Paths.Data("tables/deseq2_pasilla.csv"),
            PathOf("report.html")
        );
        Assert.Equal((144, 6), ((int)outcome.Json["gained"], (int)outcome.Json["lost"]));
        Assert.Contains("lost, beside 'padj'", outcome.Messages);
        Assert.All(
            [
                "<th>log2FoldChange</th>",
                "FBgn0046258",
                "has not been peer reviewed",
                "assumed to be independent",
                "two-sided",
                "Biometrika",
            ],
            part => Assert.Contains(part, File.ReadAllText(PathOf("report.html")))
        );
    }

    [Fact]
    public void TheManhattanPlotLeavesOutANameThatWouldCoverAnotherPeak()
    {
        // Three peaks of one height, about 20 pixels apart: only the outer two have a free side.
        string input = Write(
            """
            id,chr,pos,p
            start,1,1,0.9
            middle,1,450000000,1e-9
            left,1,425000000,1.1e-9
            right,1,475000000,1.2e-9
            end,1,900000000,0.9
            """,
            "peaks.csv"
        );
        Run("test {} --position chr,pos --method bh --report {}", input, PathOf("report.html"));
        string page = File.ReadAllText(PathOf("report.html"));
        Assert.Contains(">left</text>", page);
        Assert.Contains(">right</text>", page);
        Assert.DoesNotContain(">middle</text>", page);
    }

    [Fact]
    public void APhylogenyIsDrawnInItsOwnUnits()
    {
        string input = Write("id\tp\na\t0.001\nb\t0.5\nc\t0.6\n");
        Run(
            "test {} --newick {} --report {}",
            input,
            Write("((a:0.1,b:0.1):0.2,c:0.3);", "t.nwk"),
            PathOf("report.html")
        );
        Assert.Contains(">branch length 0.1</text>", File.ReadAllText(PathOf("report.html")));
    }

    private Tsv Regions(string command, params string[] paths)
    {
        Assert.Contains(
            "over tests, and not over",
            Run(command + " --regions {}", [.. paths, PathOf("regions.tsv")]).Messages
        );
        return Tsv.Read(PathOf("regions.tsv"));
    }
}

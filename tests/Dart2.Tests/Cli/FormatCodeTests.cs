namespace Dart2.Tests;

/// <summary>What a format's own codes mean, in designs, tables and maps.</summary>
public class FormatCodeTests : FieldTest
{
    private const string Study = "designs/res.tsv --order x --method weighted --data designs/m.tsv --design ";
    private const string Plink =
        " --position CHROM,POS --method weighted --data designs/plink.raw.gz --terms Y --design designs/plink_";
    private const string Matrix = " --method weighted --covariates level --data tables/se_matrix.tsv --design ";
    private const string Both = "maps/both.mgh --stat z --method bh --surface maps/lh.white,maps/rh.white --mask ";
    private const string Sheet = " --surface maps/lh.sheet --method bh";

    [Theory]
    [InlineData(Study + "designs/qiime_comment.tsv", 12, "group 2, cage 4")]
    [InlineData(Study + "designs/qiime_categorical.tsv", 12, "group 2, cage 4")]
    [InlineData(Study + "designs/qiime_sample_commented_out.tsv", 11, "group 2, cage 4")]
    [InlineData(Study + "designs/qiime1.tsv", 12, "group 2")]
    [InlineData(Study + "designs/illumina_v1.csv", 12, "Description 2")]
    [InlineData(Study + "designs/illumina_v2.csv", 12, "Sample_Project 2")]
    [InlineData("designs/plink_two_missing.glm.linear" + Plink + "two_missing.phe", 198, "Y ")]
    [InlineData("designs/plink_two_missing.glm.linear" + Plink + "two_na.phe", 198, "Y ")]
    [InlineData("designs/plink_status_zero.glm.logistic" + Plink + "status_zero.phe", 190, "Y ")]
    [InlineData("tables/ids_twice.csv" + Matrix + "tables/se_samples.tsv", 6, "arm 2")]
    [InlineData("tables/ids_row_numbers.csv" + Matrix + "tables/se_samples.tsv", 6, "arm 2")]
    [InlineData("tables/ids_twice.csv" + Matrix + "tables/series_no_table.txt", 6, "arm 2")]
    public void ADesignHasItsOwnSamplesAndTerms(string arguments, int samples, string terms)
    {
        Outcome outcome = Test(arguments);
        var model = outcome.Json["dependence"];
        Assert.Equal(
            (samples, terms),
            (
                (int)model["samples"],
                string.Join(
                    ", ",
                    model["terms"].AsArray().Select(term => $"{term["name"]} {term["levels"]?.AsArray().Count}")
                )
            )
        );
        Assert.DoesNotContain("data-mismatch", outcome.Codes);
    }

    [Theory]
    [InlineData("tables/screen_null.tsv --covariates guides_hit", "circular")]
    [InlineData("tables/screen_null_sorted.tsv --covariates guides_hit", "circular")]
    [InlineData("tables/zero_filled.tsv --method bh", "zero-for-missing")]
    [InlineData("maps/x_tstat_fwep.mgz --stat p" + Sheet, "adjusted")]
    [InlineData("maps/x_tstat_fdrp.mgz --stat p" + Sheet, "adjusted")]
    [InlineData("maps/sig.mgh --stat z --tail both" + Sheet, "wrong-statistic")]
    [InlineData("maps/two_maps.dscalar.nii --stat z --tail both --volume 1" + Sheet, "wrong-statistic")]
    [InlineData("maps/p_stale_header.nii.gz --method bh", "wrong-statistic")]
    public void AMisreadingLosesItsGuarantee(string arguments, string code)
    {
        Outcome outcome = Test(arguments);
        Assert.Contains(code, outcome.Codes);
        Assert.False((bool)outcome.Json["guaranteed"]);
        Assert.DoesNotContain("1-p", outcome.Warnings);
    }

    [Theory]
    [InlineData("tables/uniform_3digits.tsv --method bh", 0)]
    [InlineData("maps/sig.mgh --stat neg-log10-p" + Sheet, 429)]
    [InlineData("maps/z.pscalar.nii --stat z --method bh", 16)]
    [InlineData("maps/p_stale_header.nii.gz --stat p --method bh", 67)]
    [InlineData(Both + "maps/rh.roi.label", 100)]
    public void ASoundInputKeepsIt(string arguments, int found) =>
        Assert.Equal(
            (found, true),
            Test(arguments) is var outcome ? (outcome.Rejected, (bool)outcome.Json["guaranteed"]) : default
        );

    [Fact]
    public void FreeSurfersSignsAreTheEffects()
    {
        Outcome scores = Test("maps/z.mgh --stat z --tail both" + Sheet);
        Outcome logs = Test("maps/sig.mgh --stat neg-log10-p" + Sheet);
        Assert.Equal(scores.Table["rejected"], logs.Table["rejected"]);
        Assert.Equal((int)scores.Json["down"], (int)logs.Json["down"]);
    }

    [Theory]
    [InlineData("NA")]
    [InlineData("0")]
    public void AnEmptyMatrixChecksNothing(string cell)
    {
        string matrix = Write(Text("tables/empty_mat.tsv").Replace("NA", cell));
        Outcome outcome = Test(
            $"tables/empty_res.tsv --method weighted --order rank --data {matrix} --design tables/empty_des.tsv"
        );
        Assert.Contains("data-mismatch", outcome.Codes);
        Assert.Equal((int)outcome.Json["bh_rejected"], outcome.Rejected);
    }

    [Fact]
    public void SoDoesOneThatIsEmptyInMostRows()
    {
        IEnumerable<string> rows = Text("designs/m.tsv")
            .TrimEnd()
            .Split('\n')
            .Select((row, k) => k % 3 == 0 ? row : row.Split('\t')[0] + new string('\t', 12));
        Assert.Contains(
            "have no values in it",
            Test(
                $"designs/res.tsv --order x --method weighted --data {Write(string.Join('\n', rows))} --design designs/d.tsv"
            ).Warnings
        );
    }

    [Fact]
    public void ASmallPanelIsUncheckedAndNotWrong() =>
        Assert.Equal(
            ["no-design"],
            Test("tables/panel_res.tsv --method weighted --order rank --data tables/panel_mat.tsv").Codes
        );

    [Fact]
    public void PointsBetweenThousandsGetAWarning()
    {
        string counts = Text("studies/counts.tsv");
        string[] Codes(string text) =>
            Test(
                $"studies/res.tsv --order rank --method weighted --data {Write(text)} --design studies/samples.tsv"
            ).Codes;
        Assert.Contains(
            "thousands",
            Codes(System.Text.RegularExpressions.Regex.Replace(counts, @"(?<=\t\d{1,3})(?=\d{3}\b)", "."))
        );
        Assert.DoesNotContain("thousands", Codes(counts));
    }

    [Fact]
    public void ALabelMasksItsOwnHemisphere()
    {
        string Label(string name, double x) =>
            Write(
                "#!ascii label\n3\n"
                    + string.Concat(Enumerable.Range(0, 3).Select(vertex => $"{vertex} {x} {vertex} 0 0\n")),
                name
            );
        string[] Structures(string masks) =>
            [
                .. Test(Both + masks)
                    .Table["structure"]
                    .CountBy(name => name)
                    .Select(count => $"{count.Value} {count.Key}"),
            ];
        Assert.Equal(["200 CORTEX_RIGHT"], Structures("maps/rh.roi.label"));
        Assert.Equal(["3 CORTEX_RIGHT"], Structures(Label("roi.label", 10)));
        Assert.Equal(
            ["3 CORTEX_LEFT", "200 CORTEX_RIGHT"],
            Structures($"{Label("lh.roi.label", -40)},maps/rh.roi.label")
        );
        Refuses("another mesh", Both + Label("rh.other.label", 70));
        Refuses("either hemisphere", Both + Write(Text("maps/rh.roi.label"), "roi.label"));
        Refuses("another mesh", "maps/right_hand_z.mgh --stat z --surface maps/lh.white --mask maps/rh.roi.label");
    }

    [Fact]
    public void AHandIsNoHemisphere() =>
        Assert.Equal(
            "CORTEX_LEFT",
            Test("maps/right_hand_z.mgh --stat z --surface maps/lh.white").Table["structure"][0]
        );

    [Fact]
    public void FreeSurfer8PutsAnIntentInTheVersion()
    {
        byte[] bytes = File.ReadAllBytes(Files("maps/z.mgh")[0]);
        bytes[2] = 2;
        Assert.Equal(429, Test($"{Write(bytes, "z.mgh")} --stat z --tail both{Sheet}").Rejected);
    }

    [Fact]
    public void GiftiSaysWhatItHoldsAndOfWhat()
    {
        string mesh = Write(File.ReadAllBytes(Files("maps/lh.white")[0]), "mesh");
        int vertices = Dart2.IO.Mesh.Read(mesh).Points.Length;
        string map = Write(
            $"""
<GIFTI><MetaData><MD><Name>AnatomicalStructurePrimary</Name><Value>Cerebellum</Value></MD></MetaData>
<DataArray Intent="NIFTI_INTENT_TTEST" Dimensionality="1" Dim0="{vertices}" Encoding="ASCII">
<MetaData><MD><Name>intent_p1</Name><Value>1</Value></MD></MetaData>
<Data>{string.Join(' ', Enumerable.Repeat(-1, vertices))}</Data></DataArray></GIFTI>
""",
            "t.gii"
        );
        Outcome outcome = Test($"{map} --surface {mesh} --method bh --tail both");

        // On one degree of freedom, half of all t statistics are beyond 1.
        Assert.Equal(0.5, outcome.Table.Numbers("q")[0], 1e-9);
        Assert.Equal("CEREBELLUM", outcome.Table["structure"][0]);
        Assert.Contains("header-conflict", Test($"{map} --surface {mesh} --method bh --stat z").Codes);
        Refuses("CORTEX_LEFT|CEREBELLUM", $"{map} --surface maps/lh.white");
    }

    [Fact]
    public void MeshesWithoutNamesComeLeftFirstWhateverTheOrderInCifti()
    {
        string[] meshes =
        [
            .. "lr".Select((side, k) => Write(File.ReadAllBytes(Files($"maps/{side}h.white")[0]), $"mesh{k}")),
        ];
        Dart2.IO.Mesh[] read = Array.ConvertAll(meshes, Dart2.IO.Mesh.Read);
        Dart2.IO.BrainModel Model(string structure, int first) => new(structure, first, [0, 1], read[0].Points.Length);
        var file = new Dart2.IO.SurfaceFile("z", 4, 1, (_, _) => 1)
        {
            Models = [Model("CORTEX_RIGHT", 0), Model("CORTEX_LEFT", 2)],
        };
        Assert.Equal(
            [10, 10, -40, -40],
            new Dart2.IO.SurfaceLayout(new(file, read), [0, 1, 2, 3]).Sites.Select(site => site.Point.X)
        );
    }
}

namespace Dart2.Tests;

/// <summary>Each row is a call that is refused, the advice in its message, the call that follows it, and a plain call with the same answer or the right count.</summary>
public class AdviceTests : FieldTest
{
    private const string Sheet = " --surface maps/lh.sheet";
    private const string Study = "designs/res.tsv --order x --method weighted";
    private const string Cells = "containers/results.tsv --covariates rank --terms arm --data containers/study.h5ad";
    private const string Fitted = " --method bh --data containers/values.tsv";
    private const string Arms = " --design containers/samples.tsv --terms arm";
    private const string Whole = Study + " --data designs/m.tsv --design designs/d.tsv";

    [Theory]
    [InlineData("tables/headerless.txt --method bh", "--no-header", "--no-header", "4")]
    [InlineData("tables/sheets.xlsx --method bh --sheet day9", "'day7'", "--sheet day7", "4")]
    [InlineData("tables/panukb_lnp.tsv --method bh --p pval_EUR", "--ln-p", "-p --ln-p pval_EUR", "4")]
    [InlineData(
        "tables/metal_logp.tbl --method bh --neg-log10-p log(P)",
        "--log10-p",
        "-neg-log10-p --log10-p log(P)",
        "4"
    )]
    [InlineData("tables/gwas.vcf --method bh --log10-p LP", "--neg-log10-p", "-log10-p --neg-log10-p LP", "4")]
    [InlineData("tables/gwas.vcf", "--position CHROM,POS", "--position CHROM,POS --method bh", "4")]
    [InlineData(
        "tables/filtered_p05_of_3000.csv --order baseMean --total-tests 3000",
        "--method bh",
        "--method bh",
        "0"
    )]
    [InlineData(
        "tables/panel_res.tsv --method bh --t t",
        "--df",
        "--df 10 --tail both",
        "tables/panel_res.tsv --method bh"
    )]
    [InlineData(
        "tables/panel_res.tsv --method bh --p t",
        "--t",
        "-p --t t --df 10 --tail both",
        "tables/panel_res.tsv --method bh"
    )]
    [InlineData("tables/panel_res.tsv --method bh --df 10", "Leave it out", "-df", "6")]
    [InlineData("tables/panel_res.tsv --method bh --tail both", "leave --tail out", "-tail", "6")]
    [InlineData("tables/panel_res.tsv --order pvalue", "--method bh", "-order --method bh", "6")]
    [InlineData(
        "tables/panel_res.tsv --covariates mean --method bh",
        "--method weighted",
        "--method weighted",
        "tables/panel_res.tsv --covariates mean"
    )]
    [InlineData(Study + " --design designs/d.tsv", "--data", "--data designs/m.tsv", Whole)]
    [InlineData(Study + " --data designs/m.tsv --terms group", "--design", "--design designs/d.tsv", Whole)]
    [InlineData(Whole + " --terms arm", "'group'", "--terms group", Whole)]
    [InlineData(Whole + " --id x", "--id", "--id id", Whole)]
    [InlineData(
        "graphs/net.tsv --method weighted --independent --graph graphs/edges_serial_first.tsv",
        "--id",
        "--id symbol",
        "72"
    )]
    [InlineData(
        "graphs/net.tsv --method weighted --independent --graph graphs/edges_symbols.tsv --id number",
        "--id",
        "--id symbol",
        "72"
    )]
    [InlineData(
        "graphs/net.tsv --method weighted --graph graphs/edges_symbols.tsv --reach 3",
        "--data",
        "-reach --independent",
        "72"
    )]
    [InlineData(
        "maps/sig.mgh --method bh" + Sheet,
        "for FreeSurfer's sig, --stat neg-log10-p",
        "--stat neg-log10-p",
        "429"
    )]
    [InlineData("maps/sig.mgh --method bh --stat p" + Sheet, "--stat neg-log10-p", "--stat neg-log10-p", "429")]
    [InlineData("maps/z.mgh --method bh --stat p" + Sheet, "--stat z", "--stat z --tail both", "429")]
    [InlineData("maps/z.mgh --method bh --stat z --tail both", "--surface", "--surface maps/lh.sheet", "429")]
    [InlineData(
        "maps/z.mgh --method bh --stat z --tail both --surface maps/lh.white",
        "--surface",
        "--surface maps/lh.sheet",
        "429"
    )]
    [InlineData(
        "maps/two_maps.dscalar.nii --method bh --stat z --tail both" + Sheet,
        "'effect', 'zstat'. Choose one with --volume",
        "--volume zstat",
        "429"
    )]
    [InlineData(
        "maps/two_maps.dscalar.nii --method bh --stat z --tail both --volume 2",
        "--surface",
        "--surface maps/lh.sheet",
        "429"
    )]
    [InlineData("maps/z.pscalar.nii --stat z" + Sheet, "without --surface", "-surface --method bh", "16")]
    [InlineData("maps/z.pscalar.nii --stat z", "--method bh", "--method bh", "16")]
    [InlineData("images/afni_5d_bucket.nii.gz --method bh", "--volume", "--volume 2", "51")]
    [InlineData("images/pair.hdr --method bh", "--stat z", "--stat z", "60")]
    [InlineData("images/pair.hdr --method bh --z value", "--stat z", "-z --stat z", "60")]
    [InlineData("images/null_F_intent4.nii.gz --method bh --df 3", "--df N,D", "--df 3,40", "0")]
    [InlineData("images/freesurfer_dim_minus1.nii.gz --stat z", "--method bh", "--method bh", "0")]
    [InlineData("tables/panel_res.tsv --method bh --stat z", "--p", "-stat --p pvalue", "6")]
    [InlineData("images/afni_5d_bucket.nii.gz --method bh --volume z", "--volume a number", "--volume 2", "51")]
    [InlineData("images/afni_5d_bucket.nii.gz --method bh --volume 9", "--volume a number", "--volume 2", "51")]
    [InlineData(
        "maps/two_maps.dscalar.nii --method bh --stat z --tail both --volume 7" + Sheet,
        "--volume",
        "--volume 2",
        "429"
    )]
    [InlineData("maps/z.pscalar.nii --method bh", "--stat", "--stat z", "16")]
    [InlineData(Cells + " --layer raw", "--layer one of", "--layer counts", "15")]
    [InlineData(
        Fitted + " --tested arm",
        "--design",
        "--design containers/samples.tsv --terms arm",
        Fitted + Arms + " --tested arm"
    )]
    [InlineData(
        Fitted + Arms + " --tested group",
        "--tested one of: 'arm'",
        "--tested arm",
        Fitted + Arms + " --tested arm"
    )]
    [InlineData(
        Fitted + " --design containers/samples.tsv --factors age --tested age --tail upper",
        "Leave --tail out",
        "-tail",
        "0"
    )]
    [InlineData(
        "containers/results.tsv --method bh --annotations containers/taxonomy.qza",
        "--groups",
        "--groups Taxon",
        "containers/results.tsv --method bh"
    )]
    public void FollowingTheAdviceGivesTheRightAnswer(string call, string advice, string change, string right)
    {
        Refuses(advice, call);
        Outcome followed = Test(Changed(call, change));
        Assert.Equal(int.TryParse(right, out int count) ? count : Test(right).Rejected, followed.Rejected);
        Assert.True((bool)followed.Json["guaranteed"], followed.Warnings);
    }

    [Fact]
    public void RepeatedIdsAreSentToTheRightOption()
    {
        string[] rows = Text("graphs/ring.tsv").TrimEnd().Split('\n')[1..];
        string table = Write(
            "term\tid\tpvalue\n" + string.Concat("ab".SelectMany(term => rows.Select(row => $"{term}\t{row}\n")))
        );
        string call = $"{table} --method weighted --independent --graph graphs/ring_plain.txt";
        Refuses("--where|--by", call);
        Assert.Equal((86, 172), (Test(call + " --where term=a").Rejected, Test(call + " --by term").Rejected));
    }

    /// <summary>The design gets one more column, whose cell in each row is made from the pattern and the row's number.</summary>
    [Theory]
    [InlineData("note{0}", "", "--terms group,extra")]
    [InlineData("{1}", "", "--terms group,extra")]
    [InlineData("{1}", "high", "--terms group,extra --numbers extra")]
    public void AColumnThatCannotBeATermIsLeftOut(string pattern, string first, string terms)
    {
        string[] lines = Text("designs/d.tsv").TrimEnd().Split('\n');
        string Cell(int row) =>
            row == 0 ? "extra"
            : row == 1 && pattern == "{1}" ? first
            : string.Format(null, pattern, row, row * 0.37);
        string design = Write(string.Concat(lines.Select((line, row) => $"{line}\t{Cell(row)}\n")));
        FollowingTheAdviceGivesTheRightAnswer(
            $"{Study} --data designs/m.tsv --design {design} {terms}",
            "--terms",
            "-numbers --terms group",
            Whole
        );
    }

    [Fact]
    public void IdsThatAreTiedOrAbsentAreNamed()
    {
        string[] rows = Text("graphs/ring.tsv").TrimEnd().Split('\n')[1..];
        string[] ids = Array.ConvertAll(rows, row => row.Split('\t')[0]);
        string table = Write(
            "first\tpvalue\tsecond\n" + string.Concat(rows.Select((row, k) => $"{row}\t{ids[^(k + 1)]}\n"))
        );
        FollowingTheAdviceGivesTheRightAnswer(
            $"{table} --method weighted --independent --graph graphs/ring_plain.txt",
            "Choose one with --id",
            "--id first",
            "86"
        );
    }

    [Fact]
    public void AnArraysRepeatedCellsAreSentToTheRightOption()
    {
        IEnumerable<string> rows =
            from term in "ab"
            from time in Enumerable.Range(0, 40)
            select $"{term}\t{time}\t{(time < 5 ? 1e-6 : (time - 4) / 36.0)}\n";
        string table = Write("term\ttime\tp\n" + string.Concat(rows));
        FollowingTheAdviceGivesTheRightAnswer($"{table} --method bh --along time", "--by", "--by term", "10");
    }

    [Theory]
    [InlineData("containers/study.h5ad --method bh", "--data", Cells)]
    [InlineData(
        "--method bh --tested mean --data containers/counts.tsv",
        "counts as --data",
        "containers/results.tsv --covariates rank --data containers/counts.tsv" + Arms
    )]
    public void AMatrixIsSentToItsOption(string call, string advice, string followed)
    {
        Refuses(advice, call);
        Assert.Equal(15, Test(followed).Rejected);
    }

    [Fact]
    public void AMeshIsSentToItsOption()
    {
        Refuses("--surface", "maps/lh.sheet --surface maps/z.mgh --method bh --stat z --tail both");
        Assert.Equal(429, Test("maps/z.mgh --method bh --stat z --tail both" + Sheet).Rejected);
    }

    [Fact]
    public void RegionsGetTheSideInformationThatTheyNeed()
    {
        string regions = PathOf("regions.tsv");
        FollowingTheAdviceGivesTheRightAnswer(
            $"tables/gwas.vcf --method bh --regions {regions}",
            "--position",
            "--position CHROM,POS",
            "4"
        );
        Assert.True(File.Exists(regions));
    }

    /// <summary>An option in the change takes the place of the call's. With one hyphen, it is only taken out.</summary>
    private static string Changed(string call, string change)
    {
        string[] parts = System.Text.RegularExpressions.Regex.Split(change, " (?=--)");
        static string Name(string part) => part.TrimStart('-').Split(' ')[0];
        return string.Join(
            ' ',
            System
                .Text.RegularExpressions.Regex.Split(call, " (?=--)")
                .Where(part => !parts.Select(Name).Contains(Name(part)))
                .Concat(parts.Where(part => part[1] == '-'))
        );
    }
}

namespace Dart2.Tests;

/// <summary>Each row is a call that is refused, the advice in its message, the call that follows it, and a plain call with the same answer or the right count.</summary>
public class AdviceTests : FieldTest
{
    private const string Sheet = " --surface maps/lh.sheet";
    private const string Study = "designs/res.tsv --order x --method weighted";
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

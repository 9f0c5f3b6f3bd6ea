namespace Dart2.Tests;

public class FieldTests : FieldTest
{
    [Theory]
    [InlineData("tables/filtered_p05_of_3000.csv --order baseMean", "filtered", "--total-tests")]
    [InlineData("tables/filtered_p10_of_3500.csv --position chr,pos", "filtered", "--total-tests")]
    [InlineData("tables/matrixeqtl_of_1e6.tsv --method bh", "filtered", "--total-tests")]
    [InlineData("tables/adapt_p70_of_400.csv --order x --method adapt", "filtered", "0.7")]
    [InlineData("images/thresholded_null_z.nii.gz", "filtered", "unthresholded")]
    [InlineData("tables/order_by_logfc.csv --order logFC --method weighted", "circular", "'logFC'")]
    [InlineData("tables/perm100_zeros.csv --method bh", "coarse-zeros", "0.01")]
    [InlineData("tables/long_intercept.csv --method by", "stacked", "--by term")]
    [InlineData("tables/tensorqtl_cis.tsv --p pval_nominal --method bh", "selected", "--p pval_beta")]
    [InlineData("tables/aldex.tsv --p we.eBH --method bh", "adjusted", "raw")]
    [InlineData("images/fsl_one_minus_p_vox_p_tstat1.nii.gz --stat p", "wrong-statistic", "--stat 1-p")]
    [InlineData("images/fsl_one_minus_p_vox_p_tstat2.nii.gz --stat p --method bh", "wrong-statistic", "--stat 1-p")]
    [InlineData("images/null_t_intent_df8.nii.gz --df 800", "header-conflict", "8 degrees")]
    [InlineData("images/afni_5d_bucket.nii.gz --volume 1 --stat t --df 19", "header-conflict", "--volume")]
    [InlineData("images/p_exact_zero.nii.gz", "enclosed-zeros", "--mask")]
    public void ABrokenInputLosesItsGuaranteeEverywhere(string arguments, string code, string remedy)
    {
        Outcome outcome = Field("test", arguments, "--report", PathOf("report.html"));
        Assert.Contains(code, outcome.Codes);
        Assert.DoesNotContain("correlated", outcome.Codes);
        Assert.Contains(remedy, outcome.Warnings);
        Assert.False((bool)outcome.Json["guaranteed"]);
        Assert.All(
            [outcome.Messages, (string)outcome.Json["guarantee"], File.ReadAllText(PathOf("report.html"))],
            text =>
            {
                Assert.Contains("No guarantee", text);
                Assert.DoesNotMatch("at most the target|controls the false", text);
            }
        );
    }

    [Theory]
    [InlineData("tables/filtered_p05_of_3000.csv --total-tests 3000", 142, 0)]
    [InlineData("tables/filtered_p10_of_3500.csv --total-tests 3500", 365, 0)]
    [InlineData("tables/matrixeqtl_of_1e6.tsv --total-tests 1e6", 97, 0)]
    [InlineData("tables/long_intercept.csv --where term=dose", 80, 0)]
    [InlineData("tables/long_intercept.csv --by term", 160, 80)]
    [InlineData("tables/tensorqtl_cis.tsv --p pval_beta", 80, 0)]
    [InlineData("tables/headerless.txt --no-header", 10, 4)]
    [InlineData("tables/headerless.bed --no-header --p 5 --position 1,2", 10, 4)]
    [InlineData("tables/perseus.txt", 10, 4)]
    [InlineData("tables/perseus_neglog.txt", 10, 4)]
    [InlineData("tables/concatenated.tsv", 10, 4)]
    [InlineData("tables/gwas.vcf --position CHROM,POS", 10, 4)]
    [InlineData("tables/sheets.xlsx --sheet day7", 10, 4)]
    [InlineData("tables/metal_marker.tbl --position MarkerName", 10, 4)]
    [InlineData("tables/hail.tsv --position locus", 10, 4)]
    [InlineData("tables/metal_logp.tbl --log10-p log(P)", 10, 4)]
    [InlineData("tables/panukb_lnp.tsv --ln-p pval_EUR", 10, 4)]
    [InlineData("tables/gsea.tsv", 10, 4)]
    [InlineData("tables/over1.tsv", 11, 4)]
    [InlineData("tables/t.tsv.bz2", 10, 4)]
    [InlineData("tables/t.tsv.xz", 10, 4)]
    [InlineData("tables/t.tsv.zst", 10, 4)]
    [InlineData("tables/t.zip", 10, 4)]
    [InlineData("images/p_exact_zero.nii.gz --mask images/mask.nii.gz", 912, 65)]
    [InlineData("images/fsl_one_minus_p_vox_p_tstat1.nii.gz --stat 1-p", 912, 60)]
    [InlineData("images/fsl_one_minus_p_vox_p_tstat2.nii.gz --stat 1-p", 912, 0)]
    [InlineData("images/null_F_intent4.nii.gz", 912, 0)]
    [InlineData("images/null_F_intent4.nii.gz --stat f --df 3,40", 912, 0)]
    [InlineData("images/log10p_intent24.nii.gz", 912, 60)]
    [InlineData("images/null_spmT_df8.nii.gz", 912, 0)]
    [InlineData("images/afni_5d_bucket.nii.gz --volume 2", 912, 51)]
    [InlineData("images/int16_scaled_background.nii.gz", 912, 60)]
    [InlineData("images/p_background_one.nii.gz", 912, 60)]
    [InlineData("images/pair.hdr --stat z", 912, 60)]
    [InlineData("images/pair.img --stat z", 912, 60)]
    [InlineData("images/freesurfer_dim_minus1.nii.gz --stat z", 699, 0)]
    [InlineData("images/freesurfer_surface_27307x1x6.nii.gz --stat z", 2722, 0)]
    public void BhGivesTheRightCountsWithoutAWarning(string arguments, int tested, int rejected)
    {
        Outcome outcome = Field("test", arguments + " --method bh");
        Assert.Equal((tested, rejected, ""), ((int)outcome.Json["tested"], outcome.Rejected, outcome.Warnings));
    }

    [Theory]
    [InlineData("tables/headerless.txt --p 1e-07 --method bh", "--no-header")]
    [InlineData("tables/headerless.bed --method bh", "--no-header")]
    [InlineData("tables/damaged_second_member.tsv.gz --method bh", "damaged")]
    [InlineData("tables/t.rds --method bh", "RDS|write.csv")]
    [InlineData("tables/sheets.xlsx --method bh --sheet day9", "'day1', 'day7'")]
    [InlineData("tables/filtered_p05_of_3000.csv --order baseMean --total-tests 3000", "large p-values|--method bh")]
    [InlineData("tables/filtered_p05_of_3000.csv --method bh --total-tests 100", "fewer than the 142")]
    [InlineData("tables/panukb_lnp.tsv --p pval_EUR --method bh", "--ln-p")]
    [InlineData("images/freesurfer_dim_minus1.nii.gz --stat z", "surface|--method bh")]
    public void WhatCannotBeReadIsRefusedWithItsRemedy(string arguments, string phrases) =>
        Refused(phrases, "test " + Pattern(arguments), Files(arguments));

    [Theory]
    [InlineData("t.parquet", "PAR1\0\0", "Parquet file is truncated")]
    [InlineData("t.gii", "<?xml version=\"1.0\"?><GIFTI>", "GIFTI")]
    [InlineData("t.mgh", "\0\0\0\u0001\0\0\0\u0001", "mri_convert")]
    [InlineData("t+orig.BRIK", "\0\0", "3dAFNItoNIFTI")]
    public void AForeignFormatIsNamed(string name, string start, string phrases) =>
        Refused(phrases, "test {} --method bh", Write(start, name));

    [Theory]
    [InlineData("trees/abcd.tsv --newick trees/mrbayes.nex")]
    [InlineData("trees/abcd.tsv --newick trees/tree.qza")]
    [InlineData("trees/abcd.tsv --distances trees/upper_triangle.phy")]
    [InlineData("trees/abcd.tsv --distances trees/two_counts.phy")]
    [InlineData("trees/abcd.tsv --distances trees/mothur_column.dist")]
    [InlineData("trees/abcd.tsv --distances trees/no_row_names.csv")]
    [InlineData("trees/make_names.tsv --newick trees/make_names.nwk")]
    [InlineData("tables/merged_groups.xlsx --groups Phylum")]
    public void TheFirstTwoPairUp(string arguments) =>
        Assert.Equal([0, 0, 1, 1], Seeded.Partition(Field("tree", arguments + " --layers 2").Table["layer2"]));

    [Theory]
    [InlineData("trees/abcd.tsv --distances trees/adjacency.csv", "not-distances")]
    [InlineData("trees/abcd.tsv --newick trees/one_missing_length.nwk", "missing-lengths")]
    [InlineData("trees/latlon.tsv --coords lat,lon", "degrees")]
    [InlineData("tables/formula_no_cache.xlsx --method bh", "formulas")]
    public void ADoubtfulReadingIsWarnedOf(string arguments, string code) =>
        Assert.Contains(code, Field("test", arguments).Codes);

    [Fact]
    public void EveryAdjustedNameIsKnown() =>
        Assert.All(File.ReadLines(Files("tables/adjusted_names.csv")[0]).First().Split(',')[1..], name =>
            Assert.Equal(
                ["adjusted"],
                Run("test {} --method bh --p {}", Files("tables/adjusted_names.csv")[0], name).Codes
            )
        );

    [Theory]
    [InlineData("Taxon")]
    [InlineData("clade_name")]
    public void ALineageIsItsRanks(string column) =>
        Assert.Equal(
            Field("test", "tables/lineage.tsv --p pvalue --groups P,F,G").Output,
            Field("test", "tables/lineage.tsv --p pvalue --groups " + column).Output
        );

    [Fact]
    public void PaddingBetweenGzipMembersLosesNoRow() =>
        Assert.Equal(100, (int)Field("test", "tables/zeros_between_members.tsv.gz --method bh").Json["tested"]);

    [Theory]
    [InlineData("dart2")]
    [InlineData("weighted")]
    public void ATreeWrittenFromASortedTableFindsNothing(string method) =>
        Assert.Equal(
            0,
            Field("test", "trees/null_sorted.tsv --newick trees/null_sorted_taxonomy.nwk --method " + method).Rejected
        );

    [Fact]
    public void EveryDiscoveryOfAMapOfPValuesShowsInTheImage()
    {
        Assert.Equal(
            65,
            Field("test", "images/p_exact_zero.nii.gz --method bh", "--out", PathOf("found.nii")).Rejected
        );
        byte[] bytes = File.ReadAllBytes(PathOf("found.nii"));
        Assert.Equal(24, BitConverter.ToInt16(bytes, 68));
        float[] values = [.. bytes[352..].Chunk(4).Select(voxel => BitConverter.ToSingle(voxel))];
        Assert.Equal((65, 65), (values.Count(value => value != 0), values.Count(value => value is > 2 and < 1000)));
    }
}

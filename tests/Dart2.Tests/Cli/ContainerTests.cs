using Dart2.IO;

namespace Dart2.Tests;

/// <summary>tests/Samples/containers.py wrote each file with its format's own library, and the same values as text.</summary>
public class ContainerTests : FieldTest
{
    private const string Biom = "test {results} --covariates rank --terms arm --data {} --design {samples}";
    private const string Study = "containers/results.tsv --covariates rank --terms arm";

    [Theory]
    [InlineData("none")]
    [InlineData("snappy")]
    [InlineData("gzip")]
    [InlineData("zstd")]
    [InlineData("lz4")]
    [InlineData("brotli")]
    public void ParquetGivesWhatTextGives(string codec) =>
        Assert.Equal(
            Test("containers/results.tsv --covariates rank,kind").Table["q"],
            Test($"containers/{codec}.parquet --covariates rank,kind").Table["q"]
        );

    [Theory]
    [InlineData("containers/results.tsv")]
    [InlineData("containers/zstd.parquet")]
    public void AResultInParquetIsReadBack(string input)
    {
        Field("test", input + " --method bh --out", PathOf("out.parquet"));
        (Tsv text, Tsv back) = (
            Test(input + " --method bh").Table,
            Run("test {} --p pvalue --method by", PathOf("out.parquet")).Table
        );
        Assert.All((string[])["gene", "kind", "rejected"], name =>
            Assert.Equal(
                text[name].Select(cell => cell == "NA" ? "" : cell),
                back[name].Select(cell => cell == "NA" ? "" : cell)
            )
        );
    }

    [Theory]
    [InlineData("values.tsv", "values.parquet --design containers/samples.parquet")]
    [InlineData("values.tsv", "study.h5ad")]
    [InlineData("values.tsv", "study.h5ad --layer rows")]
    [InlineData("values.tsv", "study.h5ad --layer columns")]
    public void AContainerHoldsTheValuesOfItsText(string text, string container)
    {
        const string Own = "--terms arm --tested arm --method bh --data containers/";
        Assert.Equal(Test($"{Own}{text} --design containers/samples.tsv").Table["p"], Test(Own + container).Table["p"]);
    }

    [Theory]
    [InlineData("study.h5ad --layer counts")]
    [InlineData("cells.h5ad --subject donor")]
    [InlineData("json.biom --design containers/samples.tsv")]
    [InlineData("hdf5.biom --design containers/samples.tsv")]
    [InlineData("table.qza --design containers/samples.tsv")]
    public void CountsGiveWhatTheirTextGives(string container)
    {
        (Outcome text, Outcome ours) = (
            Test($"{Study} --data containers/counts.tsv --design containers/samples.tsv"),
            Test($"{Study} --data containers/{container}")
        );
        Assert.Equal(text.Table["q"], ours.Table["q"]);
        Assert.Equal(text.Json["dependence"].ToJsonString(), ours.Json["dependence"].ToJsonString());
    }

    [Fact]
    public void SingleCellsGetAdviceThatLeadsToTheirSums()
    {
        Outcome cells = Test($"{Study} --data containers/cells.h5ad");
        Assert.Contains("single-cells", cells.Codes);
        Assert.Contains("--subject", cells.Warnings);
        Assert.Empty(Test($"{Study} --data containers/cells.h5ad --subject donor").Codes);
    }

    [Theory]
    [InlineData("taxonomy --data containers/json.biom")]
    [InlineData("taxonomy --data containers/hdf5.biom")]
    [InlineData("Taxon --annotations containers/taxonomy.qza --data containers/table.qza")]
    public void ATaxonomyIsJoinedById(string arguments)
    {
        const string Design = " --design containers/samples.tsv --terms arm";
        string phyla = Write(
            "gene\tphylum\n" + string.Concat(Enumerable.Range(0, 60).Select(gene => $"g{gene}\tP{gene / 12}\n"))
        );
        Outcome plain = Field(
            "test",
            $"containers/results.tsv --covariates phylum --data containers/counts.tsv{Design} --annotations",
            phyla
        );
        Assert.Equal(plain.Table["q"], Test($"containers/results.tsv --covariates {arguments}{Design}").Table["q"]);
    }

    [Theory]
    [InlineData("linked.h5ad", "link to another file")]
    [InlineData("outside.h5ad", "link to another file")]
    [InlineData("loop.h5ad", "link to another file, or a broken one")]
    [InlineData("huge.h5ad", "declares 1,000,000,000,000 values|limit")]
    [InlineData("blosc.h5ad", "filter 32001|gzip")]
    [InlineData("shuffled.h5ad", "LZF together with another filter")]
    [InlineData("growing.h5ad", "room for more columns")]
    [InlineData("newest.h5ad", "newer than version 1.10")]
    [InlineData("big_endian.h5ad", "big-endian")]
    [InlineData("study.h5ad --layer other", "no layer 'other'|'counts'")]
    [InlineData("values.tsv --design containers/samples.tsv --layer counts", "no .h5ad file")]
    public void WhatCannotBeReadIsRefusedByCause(string file, string phrases) =>
        Refuses(phrases, $"{Study} --data containers/{file}");

    [Theory]
    [InlineData("snappy.parquet", "test {} --method bh")]
    [InlineData("study.h5ad", "test --data {} --terms arm --tested arm --method bh")]
    [InlineData("hdf5.biom", Biom)]
    [InlineData("json.biom", Biom)]
    public void ADamagedContainerIsReadOrRefused(string name, string command)
    {
        command = command
            .Replace("{results}", Files("containers/results.tsv")[0])
            .Replace("{samples}", Files("containers/samples.tsv")[0]);
        byte[] whole = File.ReadAllBytes(Files("containers/" + name)[0]);
        Assert.Equal(0, Try(command, Write(whole, name)).Code);
        Refused(name, command, Write(whole[..(whole.Length / 2)], name));
        var random = new Random(1);
        for (int attempt = 0; attempt < 40; attempt++)
        {
            byte[] bytes = [.. whole];
            for (int k = 0; k < 4; k++)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            Outcome outcome = Try(command, Write(bytes, name));
            Assert.True(outcome.Code is 0 or 2, outcome.Messages);
        }
    }

    [Fact]
    public void AFooterThatIsDamagedWhereItIsNotReadIsRefused() =>
        Refused(
            "damaged",
            "test {} --method bh --out {}",
            Files("containers/damaged_footer.parquet")[0],
            PathOf("out.parquet")
        );

    [Theory]
    [InlineData("taxon\tlfc_armb\tp_(Intercept)\tp_armb\tq_armb", "p_armb")]
    [InlineData("id\teffect\twe.eBH\twe.ep\toverlap", "we.ep")]
    [InlineData("id\tslope\tslope_se\tpval_nominal\taf", "pval_nominal")]
    public void AToolsOwnColumnOfPValuesIsFound(string header, string column) =>
        Assert.Contains(
            $"p-values in column '{column}'",
            Run("test {} --method bh", Write(header + "\na\t1\t0.02\t0.01\t0.02\nb\t2\t0.5\t0.5\t0.5\n")).Messages
        );

    [Theory]
    [InlineData("taxon\tlfc_armb\tp_armb\tp_age\tlfc_age")]
    [InlineData("id\teffect\twi.ep\twe.ep\toverlap")]
    public void OfSeveralSuchColumnsNoneIsChosen(string header) =>
        Refused("--p", "test {} --method bh", Write(header + "\na\t1\t0.02\t0.01\t0.02\nb\t2\t0.5\t0.5\t0.5\n"));

    [Theory]
    [InlineData("anndataR_example.h5ad", 100, 50)]
    [InlineData("anndata_0.7.8.h5ad", 20, 30)]
    [InlineData("rich_sparse_otu_table_hdf5.biom", 5, 6)]
    [InlineData("rich_sparse_otu_table_json.biom", 5, 6)]
    [InlineData("table-ancombc.qza", 770, 34)]
    public void OtherPeoplesFilesAreRead(string name, int features, int samples)
    {
        using InputFile file = Formats.Open(Paths.Data("containers/" + name));
        Container container = Container.TryOpen(file);
        Assert.Equal((features, samples), (container.Rows, container.Samples.Rows));
        double sum = 0;
        container.ReadMatrix(
            [.. Enumerable.Range(container.Features.Names.Length, samples)],
            _ => true,
            (_, _, value) => sum += value
        );
        Assert.True(name.EndsWith(".biom") ? sum == 27 : sum > 0);
    }
}

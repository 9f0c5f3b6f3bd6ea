using System.IO.Compression;

namespace Dart2.Tests;

/// <summary>The trees, variant files, archives and workbooks of tests/Field/files.</summary>
public class OddFileTests : ToolTest
{
    [Theory]
    [InlineData("commented_trees.nex")]
    [InlineData("numbered_by_taxa.nex")]
    public void ANexusFileGivesItsLiveTree(string file)
    {
        Outcome tree = Run("tree {} --newick {} --layers 2", In("abcd.tsv"), In(file));
        Assert.Equal([0, 0, 1, 1], Seeded.Partition(tree.Table["layer2"]));
        Assert.DoesNotContain("more than one tree", tree.Messages);
    }

    [Fact]
    public void AVcfsFieldsKeepNamesOfTheirOwn()
    {
        Tsv table = Run("test {} --id ID --method bh", In("id_field.vcf")).Table;
        Assert.Distinct(table.Lines[0]);
        Assert.Equal(table["ID"], table["FORMAT.ID"]);
    }

    [Fact]
    public void ARowWithTwoAllelesIsNotTested()
    {
        Outcome outcome = Run("test {} --method bh", In("two_alleles.vcf"));
        Assert.Equal(["several-alleles"], outcome.Codes);
        Assert.Equal((200, "NA"), ((int)outcome.Json["tested"], outcome.Table["rejected"][^1]));
    }

    [Theory]
    [InlineData("delta.tsv.xz", "filter")]
    [InlineData("bzip2.zip", "packed with bzip2")]
    [InlineData("lzma.zip", "packed with LZMA")]
    [InlineData("strict.xlsx", "Strict Open XML")]
    public void ASoundFileThatIsNotReadIsNotCalledDamaged(string file, string cause) =>
        Refused(cause, "test {} --method bh", In(file));

    [Fact]
    public void APasswordAndABinaryWorkbookAreNamed()
    {
        byte[] Zip(string entry)
        {
            using var bytes = new MemoryStream();
            using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
                archive.CreateEntryFromFile(In("abcd.tsv"), entry);
            return bytes.ToArray();
        }
        byte[] locked = Zip("abcd.tsv");
        locked[6] |= 1;
        locked[locked.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 8] |= 1;
        Refused("password", "test {} --method bh", Write(locked, "locked.zip"));
        Refused(".xlsb", "test {} --method bh", Write(Zip("xl/workbook.bin"), "book"));
    }

    [Fact]
    public void ALongWindowIsUnpacked() =>
        Assert.Equal(
            Run("test {} --method bh", In("abcd.tsv")).Output,
            Run("test {} --method bh", In("long_window.tsv.zst")).Output
        );

    [Fact]
    public void DatesFrom1904AndErrorsAreAsTyped()
    {
        Tsv table = Run("test {} --method bh", In("dates_1904.xlsx")).Table;
        Assert.Equal(("2028-03-02", "#N/A", "#DIV/0!"), (table["gene"][1], table["note"][1], table["pvalue"][2]));
    }

    private static string In(string name) => Path.Join(Paths.Root, "tests", "Field", "files", name);
}

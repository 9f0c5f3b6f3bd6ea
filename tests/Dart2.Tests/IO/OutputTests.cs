namespace Dart2.Tests;

public class OutputTests : ToolTest
{
    private const string Table = "id\tp\na\t0.01\nb\t0.5\n";

    [Fact]
    public void QuotesInTsvLoseNoRowGoingInOrOut()
    {
        Outcome outcome = Run("test {} --method bh", Write("id\tp\n\"5 prime\t0.01\nb\t0.5\n3\"\t0.7\n=A1\t1\n"));
        Assert.Equal(["\"\"\"5 prime\"", "b", "\"3\"\"\"", "=A1"], outcome.Table["id"]);
        Assert.Contains("formula", outcome.Messages);
    }

    /// <summary>Only with line feeds alone are the lines copied without being split.</summary>
    [Theory]
    [InlineData("id\tp\na\t0.01\nb\t0.5\n")]
    [InlineData("id\tp\na\t0.01\t\nb\t0.5\n")]
    [InlineData("id\tp\t\na\t0.01\t\t\nb\t0.5\n")]
    [InlineData("id\tp\na\t0.01\n@b\t0.5\n")]
    public void CopiedLinesAreTheSameAsSplitOnes(string table)
    {
        Outcome copied = Run("test {} --method bh", Write(table));
        Outcome split = Run("test {} --method bh", Write(table.Replace("\n", "\r\n")));
        Assert.Equal(split.Output, copied.Output);
        Assert.Equal(split.Codes, copied.Codes);
    }

    [Theory]
    [InlineData("--out", "x.img")]
    [InlineData("--out", "x.gii")]
    [InlineData("--report", "x.pdf")]
    [InlineData("--json", "x.tsv")]
    public void ANameThatPromisesAnotherFormatIsRefused(string option, string name) =>
        Refused("does not write", $"test {{}} --method bh {option} {{}}", Write(Table), PathOf(name));

    [Fact]
    public void OtherPeoplesFilesAreKept()
    {
        string input = Write(Table);
        string old = Write("old", "results.tsv");
        Refused("results.tsv", "study --repetitions 1 --out {}", Folder);
        new FileInfo(old).IsReadOnly = true;
        Refused("read-only", "test {} --method bh --out {}", input, old);
        Assert.Equal("old", File.ReadAllText(old));
        Assert.Contains("as another output", Try("test {} --method bh --json /dev/stdout", input).Messages);
    }

    [Fact]
    public void AStrayByteSpoilsNoOtherAccent()
    {
        Outcome outcome = Run("test {} --method bh --quiet", Write([.. "id\tp\né\t0.1\n"u8, 0xB5, .. "m\t0.5\n"u8]));
        Assert.Equal(["é", "µm"], outcome.Table["id"]);
        Assert.Contains("not UTF-8", outcome.Messages);
    }

    [Fact]
    public void SpreadsheetErrorsAreMissingAndTooManyColumnsAreNamed()
    {
        Assert.Equal(1, (int)Run("test {} --method bh", Write("id,p\na,0.1\nb,#DIV/0!\n")).Json["missing"]);
        foreach (string separator in (string[])["\t", ",", " "])
            Refused(
                "limit is 100,000",
                "test {} --p p --method bh",
                Write(
                    string.Join(separator, Seeded.Many(100_001, i => $"c{i}"))
                        + $"{separator}p\n"
                        + string.Join(separator, new int[100_002])
                        + "\n"
                )
            );
    }
}

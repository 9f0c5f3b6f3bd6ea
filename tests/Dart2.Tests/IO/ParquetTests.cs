using Dart2.IO;

namespace Dart2.Tests;

/// <summary>tests/Samples/pages.py wrote one table with pyarrow, polars and DuckDB.</summary>
public class ParquetTests : FieldTest
{
    private static readonly int[] Rows = Indices.UpTo(2500);

    public static TheoryData<string> Ways =>
        ["default", "plain", "full_dictionary", "old", "second", "second_plain", "deltas", "gzip", "polars", "duckdb"];

    [Theory]
    [MemberData(nameof(Ways))]
    public void EveryKindOfPageHoldsTheSameTable(string way)
    {
        using InputFile file = Formats.Open(Files($"pages/{way}.parquet")[0]);
        StoredTable table = ParquetTable.Read(file);
        bool IsNull(int row) => row % 7 == 3 || row is >= 1000 and < 1400;
        double[] Numbers(int column) => ((StoredNumbers)table.Stored(column)).Values;
        Assert.Equal(Rows.Select(row => IsNull(row) ? double.NaN : row % 600 / 8.0), Numbers(0));
        Assert.Equal(Rows.Select(row => row / 100 / 4.0), Numbers(1));
        Assert.Equal(Rows.Select(row => IsNull(row) ? double.NaN : (row % 40 - 5) * 1e10), Numbers(2));
        Assert.Equal(Rows.Select(row => IsNull(row) ? double.NaN : 7), Numbers(3));
        Assert.Equal(
            Rows.Select(row => IsNull(row) ? "" : new string('é', row % 4) + $"g{row % 300}"),
            Rows.Select(table.Stored(4).Text)
        );
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void DamagedPagesAreReadOrRefused(string way)
    {
        byte[] whole = File.ReadAllBytes(Files($"pages/{way}.parquet")[0]);
        int footer = whole.Length - 8 - BitConverter.ToInt32(whole, whole.Length - 8);
        var random = new Random(1);
        int refused = 0;
        for (int attempt = 0; attempt < 30; attempt++)
        {
            byte[] bytes = [.. whole];
            for (int k = 0; k <= attempt; k++)
                bytes[random.Next(4, footer)] = (byte)random.Next(256);
            using InputFile file = Formats.Open(Write(bytes, "damaged.parquet"));
            try
            {
                Assert.All(ParquetTable.Read(file).Columns.ToArray(), column =>
                    Assert.All(Rows, row => column.Text(row))
                );
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.True(refused > 0);
    }

    [Theory]
    [InlineData("runs", "'kept' has true and false stored as runs|pyarrow's defaults")]
    [InlineData("overflow", "'hash' has integers stored as differences that overflow")]
    public void WhatTheLibraryWouldMisreadIsRefusedByCause(string name, string phrases) =>
        Refuses(phrases, $"pages/{name}.parquet --method bh");

    [Fact]
    public void AValueThatRunsPastItsPageIsRefused()
    {
        // The length of the dictionary's last string is made one more.
        byte[] bytes = File.ReadAllBytes(Files("pages/last.parquet")[0]);
        bytes[bytes.AsSpan().IndexOf("\u0004\0\0\0last"u8)]++;
        Refused("damaged", "test {} --method bh", Write(bytes, "last.parquet"));
    }

    /// <summary>The first is the example in the format's Encodings.md.</summary>
    [Theory]
    [InlineData("0388C6FA", 3, new[] { 0, 1, 2, 3, 4, 5, 6, 7 })]
    [InlineData("062C0103FF0302", 9, new[] { 300, 300, 300, 511, 257 })]
    [InlineData("04", 0, new[] { 0, 0 })]
    public void RunsAreUnpacked(string bytes, int bits, int[] expected)
    {
        int[] numbers = new int[expected.Length];
        PackedRuns.Read(Convert.FromHexString(bytes), bits, numbers);
        Assert.Equal(expected, numbers);
    }
}

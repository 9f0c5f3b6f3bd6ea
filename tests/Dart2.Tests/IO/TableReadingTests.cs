using System.Globalization;
using System.IO.Compression;
using System.Text;
using Dart2.IO;

namespace Dart2.Tests;

public class TableReadingTests : ToolTest
{
    private const string Plain = "id\tp\trank\né\t0.01\t1\nb\t0.04\t2\nc\t0.5\t3\n";

    [Theory]
    [InlineData(Plain)]
    [InlineData("id,p,rank\r\né,0.01,1\r\nb,0.04,2\r\nc,0.5,3")]
    [InlineData("id,p,rank\ré,0.01,1\rb,0.04,2\rc,0.5,3\r")]
    [InlineData("id;p;rank\né;0,01;1\nb;4,0E-02;2\nc;0,5;3\n")]
    [InlineData("sep=;\nid;p;rank\né;0.01;1\nb;0.04;2\nc;0.5;3\n")]
    [InlineData("id\tp\trank\né\t0,01\t1,125\nb\t0,04\t2\nc\t0,5\t3\n")]
    [InlineData("  ID      P   RANK \n   é   0.01      1 \n   b   0.04      2 \n   c    0.5      3 \n")]
    [InlineData("\"id\",\"p\",\"rank\"\n\"é\",\"0.01\",1\n\"b\", \"0.04\" ,2\nc,.5,+3\n")]
    [InlineData("\uFEFF\n\nid\tp\trank\n\né\t0.01\t1\n\t\t\nb\t0.04\t2\n \nc\t0.5\t3\n\n")]
    [InlineData("My p values by rank\nRun,2024,\n\nid,p,rank\né,0.01,1\nb,0.04,2\nc,0.5,3\n")]
    [InlineData("##fileformat=x\n##a\tb\tc\n#id\tp\trank\né\t0.01\t1\nb\t0.04\t2\nc\t0.5\t3\n")]
    [InlineData("\"\",\"pvalue\",\"rank\",\"padj\"\né,0.01,1,1\nb,0.04,2,1\nc,0.5,3,1\n")]
    [InlineData("P.Value\trank\tadj.P.Val\né\t0.01\t1\t1\nb\t0.04\t2\t1\nc\t0.5\t3\t1\n")]
    [InlineData("\"PValue\" \"rank\" \"FDR\"\n\"é\" 0.01 1 1\n\"b\" 0.04 2 1\n\"c\" 0.5 3 1\n")]
    [InlineData("id,pval,rank\né,0.01,1,\nb,0.04,2,\nc,0.5,3,\n")]
    [InlineData("id,p,rank,\né,0.01,1\nb,0.04,2\nc,0.5,3\n")]
    [InlineData("id,p,rank,taxon\né,0.01,1,k;p;c\nb,0.04,2,k;p;c\nc,0.5,3,k;p;c\n")]
    [InlineData("id\tnote\tp\trank\né\t\"open\t0.01\t1\nb\t5\" long\t0.04\t2\nc\t\"x\" y\t0.5\t3\n")]
    [InlineData("ID LOG10P rank\né 2 1\nb 1.3979400086720375 2\nc 0.3010299956639812 3\n")]
    public void EveryLayoutGivesTheSameAnswer(string text) => AssertAnswer(Write(text));

    [Theory]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void EveryEncodingGivesTheSameAnswer(int codePage, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        AssertAnswer(Write([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Plain)]));
    }

    [Fact]
    public void GzipOfManyMembersIsReadAndATruncatedOneIsRefused()
    {
        byte[] whole = [.. Gzip(Plain[..15]), .. Gzip(Plain[15..])];
        AssertAnswer(Write(whole));
        for (int cut = 1; cut < 25; cut++)
            Refused("truncated", "test {} --method bh", Write(whole[..^cut]));

        static byte[] Bgzip(byte[] member) =>
            [
                .. member[..3],
                4,
                .. member[4..10],
                6,
                0,
                (byte)'B',
                (byte)'C',
                2,
                0,
                (byte)(member.Length + 7),
                0,
                .. member[10..],
            ];
        AssertAnswer(
            Write([
                .. Bgzip(Gzip(Plain)),
                .. Convert.FromHexString("1f8b08040000000000ff0600424302001b0003000000000000000000"),
            ])
        );
        Refused("truncated", "test {} --method bh", Write(Bgzip(Gzip(Plain))));
    }

    [Fact]
    public void AWorkbookIsReadPastItsSheetOfNotes()
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text, int column, int row) =>
            char.IsDigit(text[0])
                ? $"<c r=\"{"ABC"[column]}{row}\"><v>{text}</v></c>"
                : $"<c r=\"{"ABC"[column]}{row}\" t=\"inlineStr\"><is><t>{text}</t></is></c>";
        string rows = string.Concat(
            new Tsv(Plain).Lines.Select(
                (cells, r) =>
                    $"<row r=\"{r + 2}\">{string.Concat(cells.Select((text, c) => Cell(text, c, r + 2)))}</row>"
            )
        );
        using (ZipArchive zip = ZipFile.Open(PathOf("book.xlsx"), ZipArchiveMode.Create))
        {
            foreach (
                (string name, string xml) in ((string, string)[])
                    [
                        (
                            "xl/workbook.xml",
                            $"<workbook {Main} xmlns:r=\"{Links}\"><sheets><sheet name=\"Notes\" sheetId=\"2\" "
                                + "r:id=\"r2\"/><sheet name=\"S\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>"
                        ),
                        (
                            "xl/_rels/workbook.xml.rels",
                            "<Relationships "
                                + "xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"><Relationship "
                                + $"Id=\"r1\" Type=\"{Links}/worksheet\" "
                                + "Target=\"worksheets/sheet1.xml\"/><Relationship Id=\"r2\" "
                                + $"Type=\"{Links}/worksheet\" Target=\"worksheets/sheet2.xml\"/></Relationships>"
                        ),
                        ("xl/worksheets/sheet1.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>"),
                        (
                            "xl/worksheets/sheet2.xml",
                            $"<worksheet {Main}><sheetData><row "
                                + $"r=\"1\">{Cell("p", 0, 1)}{Cell("The raw p-value", 1, 1)}</row></sheetData></worksheet>"
                        ),
                    ]
            )
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        AssertAnswer(PathOf("book.xlsx"));
        Refused("Excel", "test {} --method bh", Write(File.ReadAllBytes(PathOf("book.xlsx"))[..200]));
    }

    [Fact]
    public void EverySpellingOfMissingIsUntested()
    {
        string[] missing = ["", "NA", "NaN", "nan", ".", "#NA", "#N/A", "NULL"];
        Outcome outcome = Run(
            "test {} --method bh",
            Write("id\tp\nkept\t0.04\n" + string.Concat(missing.Select(cell => $"x\t{cell}\n")))
        );
        Assert.Equal((1, missing.Length), (outcome.Rejected, (int)outcome.Json["missing"]));
    }

    [Fact]
    public void OneColumnWithDecimalCommasIsNotTwo() =>
        Assert.Equal([0.02, 0.5], Run("test {} --method bh", Write("p\n0,01\n0,5\n")).Table.Numbers("q"));

    [Theory]
    [InlineData("id\tp\trank\na\t0.1\t1\nb\t1.2\t2\n", "input.tsv, line 3, column 'p'|'1.2'|from 0 to 1|Correct it")]
    [InlineData("id\tp\trank\na\t-1e-400\t1\n", "line 2|from 0 to 1")]
    [InlineData("id\tp\trank\n\n\na\tlow\t1\n", "line 4, column 'p'|'low' is not a number|NA")]
    [InlineData("id\tp\trank\na\t0.1\t1.2.3\n", "column 'rank'|not a number")]
    [InlineData("id\tp\trank\na\t0.1\t1\nb\t0.2\nc\t0.3\t3\n", "line 3|short")]
    [InlineData("id\tp\trank\na\t0.1\t1\nb\t0.2\t2\t9\nc\t0.3\t3\n", "line 3|4 cells")]
    [InlineData("id\tp\trank\na\t0.1\t999\nb\t0.2\t1,234\n", "line 3|comma")]
    [InlineData("id\tp\trank\na\t1\t999\nb\t0\t1,234\n", "line 3|thousands")]
    [InlineData("id;p;rank\na;0,1;999\nb;0,2;1.234\n", "comma|point")]
    [InlineData("id\tpadj\trank\na\t0.1\t1\n", "raw p-values|'padj'")]
    [InlineData(
        "SNP\tP_LINREG\tP_BOLT_LMM_INF\tP_BOLT_LMM\trank\na\t0.1\t0.1\t0.1\t1\n",
        "'P_LINREG', 'P_BOLT_LMM_INF', 'P_BOLT_LMM'|--p"
    )]
    [InlineData("id\tp\trank\trank\na\t0.1\t1\t2\n", "several columns are called")]
    [InlineData("id\tp\trank\n", "no rows")]
    [InlineData("", "empty")]
    [InlineData("\0\0\u0001\u0002binary\0\0\0", "not text")]
    public void BadTablesAreRefused(string text, string phrases) =>
        Refused(phrases, "test {} --order rank", Write(text));

    [Fact]
    public void DoubtfulInputIsWarnedOf()
    {
        string plink = Write("#CHROM\tPOS\tID\tTEST\tP\tFDR\nchr1\t5\tv\tADD\t0.01\t1\nchr1\t5\tv\tSEX\t0.9\t1\n");
        Assert.Contains("--where TEST=ADD", Run("test {} --position CHROM,POS", plink).Warnings);
        Assert.Contains("adjusted", Run("test {} --p fdr --method bh", plink).Warnings);
        Outcome filtered = Run("test {} --position CHROM,POS --where TEST=ADD", plink);
        Assert.Equal(["TRUE", "NA"], filtered.Table["rejected"]);
        Assert.Equal(("", 0, 1), (filtered.Warnings, (int)filtered.Json["missing"], (int)filtered.Json["excluded"]));
        Assert.Contains("several lines", Run("test {} --method bh", Write("id,p\n\"a,0.1\nb\",0.2\n")).Warnings);
    }

    /// <summary>
    /// Large enough for many blocks, whose edges then fall inside line breaks, quotes and characters.
    /// </summary>
    [Fact]
    public void BlocksNeverSplitARow() => Seeded.Check(4, random =>
        {
            string lineBreak = random.Pick("\r\n", "\n");
            string[] notes = Seeded.Many(40_000, _ =>
                random.Pick("", "中文中文", "a,b", "two" + lineBreak + "lines", "\"", new string('x', random.Next(40)))
            );
            string[] rows =
            [
                .. notes.Select(
                    (note, i) =>
                        $"{i},{(note.AsSpan().ContainsAny(",\n\"") ? $"\"{note.Replace("\"", "\"\"")}\"" : note)},1"
                ),
            ];
            string text = "id,note,p" + lineBreak + string.Concat(rows.Select(row => row + lineBreak));
            Run("test {} --method bh --out {}", Write(text), PathOf("out.csv"));
            Assert.Equal(
                "id,note,p,rejected,q\n" + string.Concat(rows.Select(row => row + ",FALSE,1\n")),
                File.ReadAllText(PathOf("out.csv"))
            );
            Refused($"line {text.Count(c => c == '\n') + 1},", "test {} --method bh", Write(text + "x,y,2\n"));
        });

    [Fact]
    public void NumbersParseWholeAndExactly() => Seeded.Check(60_000, random =>
        {
            string text =
                random.Next(2) == 0
                    ? BitConverter
                        .Int64BitsToDouble(random.NextInt64(0x7FE0000000000000))
                        .ToString(random.Pick("R", "E3", "E25"), CultureInfo.InvariantCulture)
                    : string.Concat(Seeded.Many(random.Next(2, 8), _ => "0019..eE+-x "[random.Next(12)])).Trim();
            if (text is "" or "." or "---")
                return;
            bool valid = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double wanted);
            Assert.True(
                valid == (NumberParser.Parse(Encoding.UTF8.GetBytes(text), out double value) != NumberForm.NotANumber),
                text
            );
            if (valid)
                Assert.True(wanted == value, text);
        });

    internal static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    private void AssertAnswer(string path)
    {
        Tsv table = Run("test {} --order rank --method bh", path).Table;
        Assert.Equal([0.03, 0.06, 0.5], table.Numbers("q"), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(["é", "b", "c"], table.Lines[1..].Select(cells => cells[0]));
        Assert.All(table.Lines, cells => Assert.Equal(table.Lines[0].Length, cells.Length));
    }
}

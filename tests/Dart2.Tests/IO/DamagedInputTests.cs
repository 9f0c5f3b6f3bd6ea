using System.Text;

namespace Dart2.Tests;

/// <summary>
/// A damaged file gives an answer or a clear error: never a fault, and never an allocation out of scale with the file.
/// </summary>
public class DamagedInputTests : ToolTest
{
    private const string Table = "id,p,x,g\n\"a\",0.001,1,u\nb,1e-400,2,u\nc,NA,3,v\nd,<0.5,4.5,v\ne,0.7,5,\n";

    [Theory]
    [InlineData("table", "test {} --coords x --method weighted")]
    [InlineData("table", "test {} --position g,x")]
    [InlineData("gzip", "test {} --groups g")]
    [InlineData("(('a':1,b:2e-1)90[x]:1,(c,d:0):3,e);", "test {} --newick {}")]
    [InlineData("5\na\nb 1\nc 2 3\nd 4 5 6\ne 7 8 9 1\n", "test {} --distances {}")]
    [InlineData(",a,b,d,e\na,0,1,2,3\nb,1,0,4,5\nd,2,4,0,6\ne,3,5,6,0\n", "test {} --distances {}")]
    [InlineData("id\tlayer2\tlayer3\na\t1\t1\nb\t1\t1\nd\t2\t1\ne\tNA\tNA\n", "test {} --tree {}")]
    [InlineData(
        "#NEXUS\nbegin trees; translate 1 a, 2 'b', 3 d, 4 e;\ntree t = [&U] ((1:1,2),(3,4));\nend;",
        "test {} --newick {}"
    )]
    [InlineData("b a 1\nd a 2\nd b 3\ne a 4\ne b 5\ne d 6\n", "test {} --distances {}")]
    [InlineData("4 4\na 1 2 3\nb 4 5\nd 6\ne\n", "test {} --distances {}")]
    [InlineData("vcf", "test {} --position CHROM,POS")]
    [InlineData("bed", "test {} --no-header --p 3 --position 1 --by 2")]
    [InlineData("nifti1", "test {} --stat z --report {}")]
    [InlineData("nifti2", "test {} --stat t --df 5")]
    public void DamageNeverCrashes(string source, string command)
    {
        byte[] valid = source switch
        {
            "table" => Encoding.UTF8.GetBytes(Table),
            "vcf" => File.ReadAllBytes(FieldTest.Files("tables/gwas.vcf")[0]),
            "bed" => "chr1:5\ta\t0.1\nchr1:9:A:G\tb\t0.02\n2_7\ta\t0.7\n"u8.ToArray(),
            "gzip" => TableReadingTests.Gzip(Table),
            "nifti1" or "nifti2" => ImageTests.Nifti(
                [0, 5, 1, -6, 0, 1, 0, 0, 7, 1, 0, -1],
                source == "nifti2",
                type: 16
            ),
            _ => Encoding.UTF8.GetBytes(source),
        };
        string table = Write(Table, "table.csv");
        var codes = new HashSet<int>();
        Seeded.Check(500, random =>
        {
            // Overwriting a file makes some file systems wait for the disk.
            File.Delete(PathOf("damaged"));
            File.Delete(PathOf("report.html"));
            string damaged = Write(Damage(valid, random, keepPlaces: source.StartsWith("nifti")), "damaged");
            long before = GC.GetAllocatedBytesForCurrentThread();
            Outcome outcome = Try(
                command + " --threads 1",
                source.Length > 6 ? [table, damaged] : [damaged, PathOf("report.html")]
            );
            Assert.True(outcome.Code is 0 or 2, outcome.Messages);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
            codes.Add(outcome.Code);
        });
        Assert.Equal([0, 2], codes.Order());
    }

    private static byte[] Damage(byte[] valid, Random random, bool keepPlaces)
    {
        List<byte> bytes = [.. valid];
        for (int edits = random.Next(1, keepPlaces ? 8 : 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int kind = random.Next(20);
            byte value =
                random.Next(2) == 0
                    ? random.Pick<byte>(0, 0x7F, 0xFF, 0x80, (byte)random.Next(256))
                    : "\"'(),:;[]\t\n\r -e.9<#"u8[random.Next(19)];
            if (kind == 0)
                bytes.RemoveRange(at, bytes.Count - at);
            else if (kind < 8 || keepPlaces)
                bytes[at] = value;
            else if (kind < 13)
                bytes.InsertRange(at, Enumerable.Repeat(value, random.Pick(1, 1, 12)));
            else if (kind < 17)
                bytes.RemoveAt(at);
            else
                bytes.InsertRange(at, bytes[random.Next(at)..at]);
        }

        return [.. bytes];
    }
}

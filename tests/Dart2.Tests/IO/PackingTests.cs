namespace Dart2.Tests;

public class PackingTests : ToolTest
{
    /// <summary>Each has a checksum, so damage must end in the same rows or in a refusal.</summary>
    [Theory]
    [InlineData("t.tsv.bz2")]
    [InlineData("t.tsv.xz")]
    [InlineData("t.tsv.zst")]
    [InlineData("t.zip")]
    [InlineData("zeros_between_members.tsv.gz")]
    public void DamageIsRefusedOrHarmless(string name)
    {
        byte[] whole = Bytes(name);
        string expected = Run("test {} --method bh", Write(whole)).Output;
        int refused = 0;
        Seeded.Check(300, random =>
        {
            // The first gzip member and its padding are a whole file.
            byte[] damaged = random.Next(4) == 0 ? whole[..random.Next(70, whole.Length)] : [.. whole];
            if (damaged.Length == whole.Length)
                damaged[random.Next(whole.Length)] ^= (byte)(1 << random.Next(8));
            Outcome outcome = Try("test {} --method bh", Write(damaged));
            Assert.True(outcome.Code == 2 || outcome.Output == expected, outcome.Messages);
            refused += outcome.Code / 2;
        });
        Assert.InRange(refused, 150, 300);
    }

    [Theory]
    [InlineData("t.tsv.bz2")]
    [InlineData("t.tsv.xz")]
    [InlineData("t.tsv.zst")]
    public void JoinedFilesAreReadWholeAndJunkBetweenThemIsRefused(string name)
    {
        Assert.Equal(20, (int)Run("test {} --method bh", Write([.. Bytes(name), .. Bytes(name)])).Json["tested"]);
        Refused("damaged", "test {} --method bh", Write([.. Bytes(name), .. "junk"u8, .. Bytes(name)]));
    }

    [Fact]
    public void OurGzipIsBgzfAndMayBeFollowedByPlainGzip()
    {
        string rows = string.Concat(Seeded.Many(30_000, i => $"g{i}\t{(i + 1) / 30_000.0}\n"));
        Run("test {} --method bh --out {}", Write("id\tp\n" + rows), PathOf("out.tsv.bgz"));
        byte[] packed = File.ReadAllBytes(PathOf("out.tsv.bgz"));
        int blocks = 0;
        for (int place = 0; place < packed.Length; place += BitConverter.ToUInt16(packed, place + 16) + 1, blocks++)
            Assert.Equal("BC"u8.ToArray(), packed[(place + 12)..(place + 14)]);
        Assert.InRange(blocks, 5, 100);
        Assert.Equal(
            30_001,
            (int)
                Run("test {} --method bh", Write([.. packed, .. TableReadingTests.Gzip("last\t0.5\tx\t1\n")])).Json[
                    "tested"
                ]
        );
    }

    private static byte[] Bytes(string name) => File.ReadAllBytes(FieldTest.Files("tables/" + name)[0]);
}

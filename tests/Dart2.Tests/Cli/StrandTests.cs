namespace Dart2.Tests;

/// <summary>Two traits of the same people, as PLINK 2 writes them without OMITTED.</summary>
public class StrandTests : ToolTest
{
    private const int Variants = 3000;

    private static bool IsPalindrome(int variant) => variant % 5 == 0;

    /// <summary>The first trait's weights, given the second's REF, ALT and A1, and their sign.</summary>
    private string[] Weights(bool isStacked, Func<int, (string Alleles, int Sign)?> second, bool hasPair = true)
    {
        var random = new RandomStream(1);
        double[] z = Seeded.Many(Variants, i => random.Normal() + (i % 19 == 0 ? 3 : 0));
        double[] other = Seeded.Many(Variants, i => 0.6 * z[i] + 0.8 * random.Normal() + (i % 19 == 0 ? 2 : 0));
        string Row(int i, string trait, string alleles, double score) =>
            $"rs{i}\t{trait}\t{string.Join('\t', alleles.ToCharArray())}\t{score}\n";
        string header = $"ID\ttrait\t{(hasPair ? "REF\tALT" : "u\tv")}\tA1\tz\n";
        string first =
            header + string.Concat(Seeded.Many(Variants, i => Row(i, "a", IsPalindrome(i) ? "TAA" : "GAA", z[i])));
        string rest = string.Concat(
            Seeded.Many(Variants, i => second(i) is var (alleles, sign) ? Row(i, "b", alleles, sign * other[i]) : "")
        );
        const string Command = "test {} --z z --tail both --independent ";
        Outcome outcome = isStacked
            ? Run(Command + "--by trait --borrow", Write(first + rest))
            : Run(Command + "--related {}", Write(first), Write(header + rest, "b.tsv"));
        string[] weights = outcome.Table["weight"][..Variants];
        Assert.True(weights.Distinct().Count() > 10);
        return weights;
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WhereStrandsDifferPalindromesAreMissingAndTheRestAligned(bool isStacked) =>
        Assert.Equal(
            Weights(isStacked, i => IsPalindrome(i) ? null : ("GAA", 1)),
            Weights(isStacked, i =>
                IsPalindrome(i)
                    ? (i % 2 == 0 ? "ATT" : "TAA", 1)
                    : new[] { ("GAA", 1), ("CTT", 1), ("GAG", -1), ("CTC", -1) }[i % 4]
            )
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OnOneStrandPalindromesAreUsed(bool isStacked) =>
        Assert.Equal(
            Weights(isStacked, i => (IsPalindrome(i) ? "TAA" : "GAA", 1)),
            Weights(isStacked, i => (IsPalindrome(i) ? "TAT" : "GAG", -1))
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ALoneAllelesComplementIsMissing(bool isStacked) =>
        Assert.Equal(
            Weights(isStacked, i => i % 3 == 0 ? null : ("GAA", 1), hasPair: false),
            Weights(isStacked, i => (i % 3 == 0 ? "CTT" : "GAA", 1), hasPair: false)
        );
}

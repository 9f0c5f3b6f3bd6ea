namespace Dart2.IO;

/// <summary>How two rows of one variant compare in their alleles.</summary>
/// <param name="Sign">1 if both count one allele, -1 if they count opposite ones, and NaN if that is unknown.</param>
/// <param name="IsOtherStrand">Whether they agree only once one is read on the other strand.</param>
/// <param name="IsPalindrome">Whether it is A/T or C/G, so that the other strand looks like the other allele.</param>
internal readonly record struct AlleleMatch(float Sign, bool IsOtherStrand = false, bool IsPalindrome = false)
{
    // In a genome scan, a few variants with three alleles look like the other strand by chance.
    private const double MostShareByChance = 0.01;

    public static bool StrandsDiffer(IReadOnlyCollection<AlleleMatch> matches) =>
        matches.Count(match => match.IsOtherStrand) > MostShareByChance * matches.Count(match => !match.IsPalindrome);
}

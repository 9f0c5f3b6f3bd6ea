namespace Dart2.IO;

/// <summary>Counts what became of each variant's effect, and says so.</summary>
internal sealed class AlleleNotes
{
    private int reversed;
    private int unknown;
    private int palindromes;

    /// <summary>What turns the effect to the other row's allele, or NaN if it counts as missing.</summary>
    public double Count(AlleleMatch match, bool strandsDiffer)
    {
        if (strandsDiffer && match.IsPalindrome)
        {
            palindromes++;
            return double.NaN;
        }

        reversed += match.Sign < 0 ? 1 : 0;
        unknown += float.IsNaN(match.Sign) ? 1 : 0;
        return match.Sign;
    }

    public void Tell(string file, string whose, Remarks remarks)
    {
        if (reversed > 0)
            remarks.Note(
                "reversed-alleles",
                $"{file}: {reversed:N0} effects count the other allele, and their signs were turned for borrowing."
            );
        if (unknown > 0)
            remarks.Note(
                "other-alleles",
                $"{file}: {unknown:N0} variants have other alleles than {whose}, or a lone one that may be on the "
                    + "other strand, and count as missing for borrowing."
            );
        if (palindromes > 0)
            remarks.Note(
                "other-strand",
                $"{file}: some alleles are on the other strand from {whose}, so {palindromes:N0} A/T and C/G "
                    + "variants count as missing for borrowing. Put all on one strand to use them."
            );
    }
}

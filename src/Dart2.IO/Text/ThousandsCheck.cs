namespace Dart2.IO;

/// <summary>Finds counts that a spreadsheet wrote with a point between the thousands, as in 1.012.</summary>
internal static class ThousandsCheck
{
    // One or two such numbers could be typing slips.
    private const int LeastFractions = 3;

    // Counts that reach the thousands have some in the hundreds, and a fair share that are whole.
    private const int LeastLargestWhole = 100;
    private const int MostFractionsPerWhole = 20;

    // Single precision moves the last decimal by less than this.
    private const double Rounding = 0.05;

    /// <summary>
    /// Such counts are whole up to 999. Above that they turn into numbers from 1 on, with three decimals.
    /// </summary>
    public static void Review(string source, IEnumerable<double> values, Remarks remarks)
    {
        (long wholes, long fractions, double largestWhole, double example) = (0, 0, 0, 0);
        foreach (double value in values.Where(double.IsFinite))
        {
            bool isWhole = double.IsInteger(value);
            if (value is < 0 or >= 1000 || (!isWhole && (value < 1 || HasFraction(value * 1000))))
                return;
            if (isWhole)
                (wholes, largestWhole) = (wholes + 1, Math.Max(largestWhole, value));
            else if (HasFraction(value * 100))
                (fractions, example) = (fractions + 1, value);
        }

        if (
            fractions >= LeastFractions
            && MostFractionsPerWhole * wholes > fractions
            && largestWhole >= LeastLargestWhole
        )
            remarks.Warn(
                "thousands",
                $"{source} has whole numbers up to {largestWhole:0}, and otherwise numbers like {example:0.000}, "
                    + "which were read as decimals. If the point separates thousands, take it out."
            );
    }

    private static bool HasFraction(double value) => Math.Abs(value - Math.Round(value)) > Rounding;
}

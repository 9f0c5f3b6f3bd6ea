namespace Dart2.IO;

/// <summary>Finds counts that a spreadsheet wrote with a point between the thousands, as in 1.012.</summary>
internal static class ThousandsCheck
{
    private const int LeastFractions = 3;

    /// <summary>
    /// Such counts are whole up to 999. Above that they turn into numbers from 1 on, with three decimals.
    /// </summary>
    public static void Review(string source, IEnumerable<double> values, Remarks remarks)
    {
        (long wholes, long fractions, double largestWhole, double example) = (0, 0, 0, 0);
        foreach (double value in values.Where(double.IsFinite))
        {
            bool isWhole = double.IsInteger(value);
            if (
                value is < 0 or >= 1000
                || (!isWhole && (value < 1 || Math.Abs(value * 1000 - Math.Round(value * 1000)) > 0.05))
            )
                return;
            if (isWhole)
                (wholes, largestWhole) = (wholes + 1, Math.Max(largestWhole, value));
            else if (Math.Abs(value * 100 - Math.Round(value * 100)) > 0.05)
                (fractions, example) = (fractions + 1, value);
        }

        if (fractions >= LeastFractions && 20 * wholes > fractions && largestWhole >= 100)
            remarks.Warn(
                "thousands",
                $"{source} has whole numbers up to {largestWhole:0}, and otherwise numbers like {example:0.000}, "
                    + "which were read as decimals. If the point separates thousands, take it out."
            );
    }
}

namespace Dart2;

/// <summary>
/// min(p, 1 - p), with no trace of which it was. Rounding leaves one: 1 - 0.7 is not the double 0.3, and 0.99877 has
/// lost digits that 0.0012345 keeps. So a small p-value within rounding of a large one's mirror image becomes that
/// image.
/// </summary>
internal static class Folding
{
    // Half a step of rounding, and a little for the arithmetic.
    private const double HalfStep = 0.51;

    // P-values that were rounded, or held in single precision, match their mirror images only so closely.
    private const int MostDecimals = 12;
    private const double SinglePrecision = 1.2e-7;

    /// <param name="p">The p-values, with NaN for missing.</param>
    /// <param name="masked">Folded values above this are shown to the model anyway.</param>
    public static double[] Of(double[] p, double masked)
    {
        double[] large = [.. p.Where(value => value > 0.5)];
        double tolerance = HalfStep * Resolution(large);
        double[] images = [.. large.Select(value => 1 - value).Order()];

        // Equal p-values can be computed with different last digits, too.
        double[] canonical = [.. images];
        for (int k = 1; k < images.Length; k++)
        {
            if (images[k] - canonical[k - 1] <= tolerance)
                canonical[k] = canonical[k - 1];
        }

        double Fold(double value)
        {
            double folded = Math.Min(value, 1 - value);
            int next = Array.BinarySearch(images, folded - tolerance);
            next = next < 0 ? ~next : next;
            bool isMirrored = next < images.Length && images[next] <= folded + tolerance;
            return isMirrored && folded <= masked + tolerance ? canonical[next] : folded;
        }
        return Array.ConvertAll(p, Fold);
    }

    /// <summary>The step in which the large p-values were recorded.</summary>
    private static double Resolution(double[] large)
    {
        for (int decimals = 2; decimals < MostDecimals; decimals++)
        {
            if (large.All(value => Math.Round(value, decimals) == value))
                return Math.Pow(10, -decimals);
        }
        return large.All(value => (float)value == value) ? SinglePrecision : Math.Pow(10, -MostDecimals);
    }
}

namespace Dart2.IO;

/// <summary>A matrix with a row for each hypothesis that needs one.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="Rows">Each hypothesis's values, with NaN for missing. Null where it was not tested.</param>
/// <param name="IsImage">Whether its samples are the volumes of an image.</param>
/// <param name="InSheet">Where its samples are in the design, if there is one.</param>
internal sealed record SampleMatrix(string Name, float[]?[] Rows, bool IsImage, SampleMatch? InSheet)
{
    /// <summary>
    /// The rows of a map in which no sample has 0 or NaN, which is how programs mark what they did not measure.
    /// </summary>
    public int[] Covered(int places, string noun, Remarks remarks)
    {
        int[] inside = Indices.Where(Rows.Length, i => !Array.Exists(Rows[i]!, value => value is 0 or float.NaN));
        if (inside.Length == 0)
            throw new InputException(
                $"Each of the {noun} is 0 or NaN in some sample of {Setting.Data}. Say which to test with "
                    + $"{Setting.Mask}."
            );
        if (inside.Length < places)
            remarks.Note(
                "outside-brain",
                $"{places - inside.Length:N0} of {places:N0} {noun} are 0 or NaN in some sample, and were not tested."
            );
        return inside;
    }

    public int Width => Array.Find(Rows, row => row is not null)?.Length ?? 0;
}

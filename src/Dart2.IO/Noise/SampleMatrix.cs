namespace Dart2.IO;

/// <summary>A matrix with a row for each hypothesis that needs one.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="Rows">Each hypothesis's values, with NaN for missing. Null where it was not tested.</param>
/// <param name="IsImage">Whether its samples are the volumes of an image.</param>
/// <param name="InSheet">Where its samples are in the design, if there is one.</param>
internal sealed record SampleMatrix(string Name, float[]?[] Rows, bool IsImage, SampleMatch? InSheet)
{
    public int Width => Array.Find(Rows, row => row is not null)?.Length ?? 0;
}

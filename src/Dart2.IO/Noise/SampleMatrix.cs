namespace Dart2.IO;

/// <summary>A matrix with a row for each hypothesis that needs one, and a name for each column.</summary>
/// <param name="Name">The file's name.</param>
/// <param name="Rows">Each hypothesis's values, with NaN for missing. Null where it was not tested.</param>
/// <param name="Samples">The columns' names. Null for the volumes of an image.</param>
internal sealed record SampleMatrix(string Name, float[]?[] Rows, string[]? Samples)
{
    public int Width => Array.Find(Rows, row => row is not null)?.Length ?? 0;
}

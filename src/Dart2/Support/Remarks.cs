namespace Dart2;

/// <summary>
/// What a run has to tell its user. A warning bears on whether the result holds; a note says what was done.
/// </summary>
internal sealed class Remarks
{
    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];
}

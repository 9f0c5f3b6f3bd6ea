namespace Dart2.IO;

/// <summary>What the user has said of a table's form.</summary>
/// <param name="Wanted">Names that the header is expected to hold.</param>
internal sealed record TableOptions(IReadOnlyCollection<string> Wanted)
{
    public string? Sheet { get; init; }

    public bool HasNoHeader { get; init; }

    /// <summary>Whether it is a design, whose names say nothing of where its header is.</summary>
    public bool IsOfSamples { get; init; }

    public bool MarksHeader(string cell) =>
        ColumnNames.IsPValue(cell) || Wanted.Any(name => ColumnNames.Matches([cell], name).Any());
}

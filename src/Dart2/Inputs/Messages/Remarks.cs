namespace Dart2;

/// <summary>Collects diagnostics while inputs are read or results are written.</summary>
public sealed class Remarks
{
    private readonly List<Diagnostic> all = [];

    /// <summary>The diagnostics so far, in order.</summary>
    public IReadOnlyList<Diagnostic> All => all;

    /// <summary>Adds a diagnostic, unless the same one is there already.</summary>
    public void Add(Diagnostic diagnostic)
    {
        if (!all.Contains(diagnostic))
            all.Add(diagnostic);
    }

    /// <summary>Adds a note.</summary>
    public void Note(string code, string text) => Add(Diagnostic.Note(code, text));

    /// <summary>Adds a warning.</summary>
    public void Warn(string code, string text) => Add(Diagnostic.Warning(code, text));
}

namespace Dart2;

/// <summary>How much a <see cref="Diagnostic"/> matters.</summary>
public enum DiagnosticLevel
{
    /// <summary>It says what was done.</summary>
    Note,

    /// <summary>It bears on whether the result holds.</summary>
    Warning,
}

/// <summary>The flaws of an input that void every guarantee, and can set off other checks too.</summary>
public enum InputFlaw
{
    /// <summary>The rows were picked by their results.</summary>
    Filtered,

    /// <summary>The p-values are adjusted already.</summary>
    Adjusted,

    /// <summary>Each p-value is the smallest of many.</summary>
    Selected,

    /// <summary>Several contrasts were tested as one.</summary>
    Stacked,

    /// <summary>The side information comes from the statistic.</summary>
    Circular,
}

/// <summary>Something that a run has to tell its user.</summary>
/// <param name="Code">A stable name for the kind of thing, such as <c>correlated</c>.</param>
/// <param name="Level">How much it matters.</param>
/// <param name="Text">The cause and the remedy, for a front end to spell with its own <see cref="Dialect"/>.</param>
public sealed partial record Diagnostic(string Code, DiagnosticLevel Level, string Text)
{
    /// <summary>The cause and the remedy, with settings named as the library names them.</summary>
    public string Message => Dialect.Library.Spell(Text);

    /// <summary>Whether the false discovery rate is no longer guaranteed.</summary>
    public bool VoidsGuarantee { get; init; }

    /// <summary>What is wrong with the input, if it is one of the flaws that explain others.</summary>
    public InputFlaw? Flaw { get; private init; }

    /// <summary>Whether it spares the methods that use no side information.</summary>
    public bool ConcernsOnlySideInformation { get; init; }

    /// <summary>A diagnostic that says what was done.</summary>
    public static Diagnostic Note(string code, string text) => new(code, DiagnosticLevel.Note, text);

    /// <summary>A diagnostic that puts the result in doubt.</summary>
    public static Diagnostic Warning(string code, string text) => new(code, DiagnosticLevel.Warning, text);

    /// <summary>A warning that an assumption of the guarantee is broken.</summary>
    public static Diagnostic Broken(string code, string text) => Warning(code, text) with { VoidsGuarantee = true };

    /// <summary>The warning for a flaw of the input.</summary>
    public static Diagnostic Of(InputFlaw flaw, string text) =>
        Broken(flaw.Spell(), text) with
        {
            Flaw = flaw,
            ConcernsOnlySideInformation = flaw == InputFlaw.Circular,
        };

    /// <summary>The level, the code and the message.</summary>
    public override string ToString() => $"{Level} ({Code}): {Message}";
}

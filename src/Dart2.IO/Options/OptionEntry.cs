namespace Dart2.IO;

[Flags]
internal enum Commands
{
    Test = 1,
    Compare = 2,
    Tree = 4,
    Simulations = 8,
    Analyses = Test | Compare,
    WithInput = Analyses | Tree,
    All = WithInput | Simulations,
}

/// <summary>A reason to refuse an option, given which of some others are there. It is null if all is well.</summary>
internal sealed record Rule(Setting[] Others, Func<Setting[], DatasetRequest, string?> Complaint);

/// <summary>
/// All that is known of one option. Its value goes to the property that its setting names, in
/// <see cref="DatasetRequest"/>, <see cref="AnalysisOptions"/> or <see cref="TreeOptions"/>. If there is no such
/// property, the command asks <see cref="GivenOptions"/> for it.
/// </summary>
internal sealed record OptionEntry(Setting Setting, Takes Takes, Commands TakenBy)
{
    public string Description { get; private init; } = "";
    public string[] Aliases { get; private init; } = [];
    public bool IsShellOnly { get; private init; }
    public Func<DatasetRequest, object, DatasetRequest>? Store { get; private init; }
    public Func<DatasetRequest, bool>? IsStored { get; private init; }
    public Rule[] Rules { get; private init; } = [];

    /// <summary>Adds to the help.</summary>
    public OptionEntry Help(string text) => this with { Description = $"{Description} {text}".TrimStart() };

    public OptionEntry Alias(string name) => this with { Aliases = [name] };

    /// <summary>R and Python write the outputs themselves, and have their own ways to read and subset tables.</summary>
    public OptionEntry ShellOnly() => this with { IsShellOnly = true };

    /// <summary>For a value that is more than one property of a request, or only part of one.</summary>
    public OptionEntry StoredBy(Func<DatasetRequest, object, DatasetRequest> store) => this with { Store = store };

    /// <summary>How to tell that a request has such a value.</summary>
    public OptionEntry SeenBy(Func<DatasetRequest, bool> isStored) => this with { IsStored = isStored };

    /// <summary>It needs any one of the others. <paramref name="why"/> follows its name in the message.</summary>
    public OptionEntry Needs(Setting[] others, string why, Func<DatasetRequest, bool>? unless = null) =>
        With(new(others, (given, request) => given is [] && unless?.Invoke(request) != true ? why : null));

    public OptionEntry Excludes(Setting[] others, Func<Setting, string>? why = null) =>
        With(new(others, (given, _) => given is [] ? null : why?.Invoke(given[0]) ?? Clash(given)));

    private static string Clash(IEnumerable<Setting> others) =>
        $"and {string.Join(" and ", others)} cannot be used together. Give one of them.";

    private OptionEntry With(Rule rule) => this with { Rules = [.. Rules, rule] };
}

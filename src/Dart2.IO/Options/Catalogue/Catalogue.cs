namespace Dart2.IO;

/// <summary>
/// Every option of test, compare and tree, declared once. The parser, the help, the checks and the signatures in R and
/// Python all come from here. After a change, run packaging/signatures.
/// </summary>
internal static partial class Catalogue
{
    public static IReadOnlyList<(string Task, OptionEntry[] Entries)> Groups { get; } =
    [
        ("input", Input()),
        ("side information", Side()),
        ("several results", SeveralResults()),
        ("tree", Tree()),
        ("method", Method()),
        ("samples and correlation", Samples()),
        ("output", Output()),
        ("running", Running()),
    ];

    public static IReadOnlyList<OptionEntry> All { get; } = [.. Groups.SelectMany(group => group.Entries)];

    /// <summary>Refuses the first option that lacks what it needs, or has what it excludes.</summary>
    public static void CheckRules(DatasetRequest request, Func<Setting, bool> isGiven)
    {
        foreach (OptionEntry entry in All.Where(entry => entry.Rules.Length > 0 && isGiven(entry.Setting)))
        {
            foreach (Rule rule in entry.Rules)
            {
                if (rule.Complaint([.. rule.Others.Where(isGiven)], request) is { } complaint)
                    throw new InputException($"{entry.Setting} {complaint}");
            }
        }
    }

    /// <summary>Whether a library caller's request has what an option would have put there.</summary>
    public static bool IsIn(DatasetRequest request, Setting setting) =>
        All.First(entry => entry.Setting == setting).IsStored?.Invoke(request)
        ?? typeof(DatasetRequest).GetProperty(setting.Property)?.GetValue(request)
            is not (null or false or IReadOnlyList<string> { Count: 0 });

    private static OptionEntry Entry(Setting setting, Takes takes, Commands takenBy = Commands.Analyses) =>
        new(setting, takes, takenBy);
}

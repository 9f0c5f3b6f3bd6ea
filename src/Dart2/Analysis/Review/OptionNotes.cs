namespace Dart2;

/// <summary>Notes on the options that were set but did not apply.</summary>
internal static class OptionNotes
{
    public static IEnumerable<Diagnostic> Ignored(AnalysisOptions options)
    {
        (Setting Setting, bool IsSet)[] choices =
        [
            (Setting.Refine, options.Refine is not null),
            (Setting.LayerLevel, options.LayerLevel is not null),
            (Setting.Floor, options.Floor is not null),
        ];
        return from choice in choices
            where choice.IsSet && !options.Method.Settings.Contains(choice.Setting)
            select Ignored(choice.Setting, options.Method.Title);
    }

    public static IEnumerable<Diagnostic> IgnoredByTree(SideInformation? side, TreeOptions options) =>
        side?.GivenLayers is not null && options.Children != new TreeOptions().Children
            ? [Ignored(Setting.Children, "a tree that is given outright")]
            : [];

    private static Diagnostic Ignored(Setting setting, string subject) =>
        Diagnostic.Note("ignored-option", $"{setting} does not apply to {subject}, and was ignored.");
}

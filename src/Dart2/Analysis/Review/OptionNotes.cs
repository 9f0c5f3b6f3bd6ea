namespace Dart2;

/// <summary>Notes on the options that were set but did not apply.</summary>
internal static class OptionNotes
{
    /// <summary>The estimate takes a run of small p-values for signal, and shared noise makes such runs too.</summary>
    public static IEnumerable<Diagnostic> OfLocalFdr(AnalysisOptions options, Dependence dependence)
    {
        if (options.LocalFdr && dependence.Kind != DependenceKind.Independent)
            yield return Diagnostic.Warning(
                "local-fdr",
                "The local false discovery rate is right only for independent tests. For correlated ones it can be "
                    + "several times too low, so use it to rank the tests, and do not report it as a chance."
            );
    }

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

    public static IEnumerable<Diagnostic> OfTree(SideInformation? side, MethodRun[] runs, TreeOptions options)
    {
        (Setting Setting, bool IsSet)[] choices =
        [
            (Setting.Layers, options.Layers is not null),
            (Setting.Children, options.GivenChildren is not null),
            (Setting.MaxDistance, options.MaxDistances.Count > 0),
        ];
        if (side is null || !runs.Any(run => ClimbsTree(run.Choice.Route, side)))
            return choices
                .Where(choice => choice.IsSet)
                .Select(choice => Ignored(choice.Setting, "a run that uses no tree"));
        return side.GivenLayers is not null && options.GivenChildren is not null
            ? [Ignored(Setting.Children, "a tree that is given outright")]
            : [];
    }

    /// <summary>A method that never looks at neighbours has no use for their correlation.</summary>
    public static IEnumerable<Diagnostic> OfDependence(Dependence dependence, Procedure[] methods)
    {
        if (
            dependence.Kind is not (DependenceKind.Draws or DependenceKind.Reach)
            || dependence.Draws?.Options?.GaveStatistics == true
            || methods.Any(method => method.UsesSideInformation)
        )
            return [];
        string names = string.Join(" and ", methods.Select(method => method.Title));
        return [Diagnostic.Note("ignored-option", $"{names} cannot use {dependence.Setting}, which was ignored.")];
    }

    /// <summary>Some routes take only the order of the leaves, which in an ordering no option changes.</summary>
    private static bool ClimbsTree(Route route, SideInformation side) =>
        route switch
        {
            Route.Bh or Route.Published or Route.AdaptiveBh => false,
            Route.Genome or Route.Reach or Route.CorrelatedCovariates => side is not Ordering,
            _ => true,
        };

    private static Diagnostic Ignored(Setting setting, string subject) =>
        Diagnostic.Note("ignored-option", $"{setting} does not apply to {subject}, and was ignored.");
}

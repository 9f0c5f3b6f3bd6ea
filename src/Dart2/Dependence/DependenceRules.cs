namespace Dart2;

/// <summary>What is assumed when the user says nothing of dependence, and when to warn of it.</summary>
internal static class DependenceRules
{
    public static Dependence Assumed(Problem problem)
    {
        bool usuallyCorrelated = problem.Image is not null || problem.Side?.Places?.Kind == PlaceKind.Genome;
        return problem.Dependence.Kind == DependenceKind.Unknown && usuallyCorrelated
            ? Dependence.Estimated
            : problem.Dependence;
    }

    public static IEnumerable<Diagnostic> Review(
        IEnumerable<Procedure> methods,
        Dependence dependence,
        NeighbourCorrelation? correlation
    ) =>
        from method in methods
        where
            correlation is { Detected: true } && method.UsesSideInformation && !method.Allows.Contains(dependence.Kind)
        select Diagnostic.Broken(
            "correlated",
            $"Neighbouring tests look correlated (about {correlation!.Estimate:0.00}). That voids the guarantee "
                + $"of {method.Name}, and many discoveries may be false. Use {Setting.Method.To("dart2")} "
                + $"{Setting.Correlated}, or {Setting.Method.To("bh")} or by."
        ) with
        {
            Method = method,
        };
}

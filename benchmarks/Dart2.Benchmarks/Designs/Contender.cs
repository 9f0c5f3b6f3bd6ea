namespace Dart2.Benchmarks;

/// <summary>A method, with what it is told of dependence.</summary>
internal sealed record Contender(string Name, Procedure Method, Func<Experiment, AnalysisPlan, Dependence> Knows)
{
    private static readonly AnalysisPlan NoSide = new(null, null, new TreeOptions());

    /// <summary>What it is given in place of the side information.</summary>
    public Covariate? Covariate { get; init; }

    /// <summary>Whether it has the side information. By default it does unless it has a covariate.</summary>
    public bool? KeepsSide { get; init; }

    public static Contender Given(Procedure method, Dependence dependence, string suffix = "") =>
        new(method.Title + suffix, method, (_, _) => dependence);

    public static Contender Unaware(Procedure method) =>
        Given(method, Dependence.Independent, method.UsesSideInformation ? " `--independent`" : "");

    public static Contender WithData(Procedure method) =>
        new($"{method.Title} `--data`", method, (experiment, _) => Dependence.FromDraws(experiment.Draws()));

    public static Contender WithNoOption(Procedure method) =>
        new($"{method.Title}, no option", method, (experiment, plan) =>
            AssumedDependence.Of(new Problem(experiment.Statistics, plan.Needed.Side), plan.Tree)
        );

    public TestResult Run(Experiment experiment, AnalysisPlan plan, int seed)
    {
        // No decision of the weighted method depends on the draws, so one is enough.
        var options = new AnalysisOptions { Seed = seed, Draws = Method == Procedures.Weighted ? 1 : null };
        var problem = new Problem(experiment.Statistics)
        {
            Covariates = Covariate is null ? [] : [Covariate],
            Dependence = Knows(experiment, plan),
        };
        return (KeepsSide ?? Covariate is null ? plan : NoSide).Run(Method, problem, options);
    }
}

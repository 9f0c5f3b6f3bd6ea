namespace Dart2;

/// <summary>Chooses how the weights are made, by what is known of dependence.</summary>
internal static class Weighting
{
    public static WeightedResult Run(RunContext context)
    {
        context = context.WithoutWrongMatrix();
        bool hasCovariates = context.Covariates.Count > 0 && context.Statistics.Tested >= 2;
        return context.Dependence switch
        {
            _ when !context.HasTree && !hasCovariates => Equal(context),
            { Kind: DependenceKind.Estimated } when !hasCovariates || context.Dependence.IsDefault => Equal(context),
            { IsDefault: true, Reach: double reach } when context.HasTree => GenomeRoute.Run(context, reach),
            { Kind: DependenceKind.Estimated or DependenceKind.Draws } or { Reach: not null, IsDefault: false } =>
                CorrelatedRoute.Run(context),
            _ when hasCovariates => CovariateRoute.Run(context),
            _ => FromTree(context),
        };
    }

    public static WeightedResult Equal(RunContext context) =>
        WeightedResult.Of(context.Statistics, context.Alpha, [], _ => 1);

    private static WeightedResult FromTree(RunContext context)
    {
        double[] weights = TreeWeightedBH.Weights(context.Statistics, context.Plan.Tree, context.Options);
        context.Options.Begin("Finding the q-values");
        return WeightedResult.Of(context.Statistics, context.Alpha, weights);
    }
}

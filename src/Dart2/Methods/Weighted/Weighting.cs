namespace Dart2;

/// <summary>Chooses how the weights are made, by what is known of dependence.</summary>
internal static class Weighting
{
    public static WeightedResult Run(Assignment assignment)
    {
        assignment = assignment.WithoutWrongMatrix();
        bool hasCovariates = assignment.Covariates.Count > 0 && assignment.Statistics.Tested >= 2;
        return assignment.Dependence switch
        {
            _ when !assignment.HasTree && !hasCovariates => Equal(assignment),
            { Kind: DependenceKind.Estimated } when !hasCovariates || assignment.Dependence.IsDefault => Equal(
                assignment
            ),
            { IsDefault: true, Reach: double reach } when assignment.HasTree => GenomeWeights.Run(assignment, reach),
            { Kind: DependenceKind.Estimated or DependenceKind.Draws } or { Reach: not null, IsDefault: false } =>
                RobustWeights.Run(assignment),
            _ when hasCovariates => CovariateWeights.Run(assignment),
            _ => FromTree(assignment),
        };
    }

    public static WeightedResult Equal(Assignment assignment) =>
        WeightedResult.Of(assignment.Statistics, assignment.Alpha, [], _ => 1);

    private static WeightedResult FromTree(Assignment assignment)
    {
        double[] weights = TreeWeightedBH.Weights(assignment.Statistics, assignment.Plan.Tree, assignment.Options);
        assignment.Options.Begin("Finding the q-values");
        return WeightedResult.Of(assignment.Statistics, assignment.Alpha, weights);
    }
}

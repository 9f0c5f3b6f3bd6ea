namespace Dart2;

/// <summary>How much a covariate mattered to the weights.</summary>
/// <param name="Name">The covariate.</param>
/// <param name="Folds">In how many folds' models it has a part.</param>
/// <param name="AllFolds">The number of folds.</param>
/// <param name="Evidence">
/// The log of its Bayes factor against no effect, with its interactions', as a mean over the folds.
/// </param>
public sealed record CovariateEffect(string Name, int Folds, int AllFolds, double Evidence)
{
    /// <summary>Whether most folds used it.</summary>
    public bool Mattered => 2 * Folds > AllFolds;

    internal static CovariateEffect[] Of(CrossFit fit, IEnumerable<Covariate> covariates) =>
        [
            .. covariates.Select(
                (covariate, k) =>
                {
                    Term[][] terms =
                    [
                        .. fit.Models.Select(model =>
                            Array.FindAll(model.Odds.Terms, term => term.Key.First == k || term.Key.Second == k)
                        ),
                    ];
                    return new CovariateEffect(
                        covariate.Name,
                        terms.Count(used => used.Length > 0),
                        terms.Length,
                        terms.Average(used => used.Sum(term => term.Evidence))
                    );
                }
            ),
        ];
}

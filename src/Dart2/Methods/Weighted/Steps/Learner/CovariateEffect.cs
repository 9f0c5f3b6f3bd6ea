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

    internal static CovariateEffect[] Of(CrossFit fit, Study study)
    {
        // The learner's first features are the sound covariates.
        Covariate[] sound = study.Covariates;
        CovariateEffect Effect(Checked<Covariate> covariate)
        {
            int k = Array.IndexOf(sound, covariate.Evidence);
            Term[][] terms = Array.ConvertAll(fit.Models, model =>
                Array.FindAll(model.Odds.Terms, term => term.Key.First == k || term.Key.Second == k)
            );
            double evidence = terms.Average(used => used.Sum(term => term.Evidence));
            return new(covariate.Evidence.Name, terms.Count(used => used.Length > 0), terms.Length, evidence);
        }
        return [.. study.GivenCovariates.Select(Effect)];
    }
}

namespace Dart2.Benchmarks;

/// <summary>Ordinary studies in which the evidence could hold the tests' own noise.</summary>
internal static class OwnNoiseStudies
{
    public delegate Planted Design(SharedSignal signal, RandomStream random);

    /// <param name="noise">The rows for the studies of groups, with at least 32 samples.</param>
    public static IEnumerable<(string Name, Design Make)> All(double[][] noise) => Simulated().Concat(OfGroups(noise));

    private static IEnumerable<(string Name, Design Make)> Simulated()
    {
        (string, OwnNoiseDesigns.Test)[] skewed =
        [
            ("Exact binomial tests", OwnNoiseDesigns.Binomial),
            ("Fisher's tests, 500 against 4,500", OwnNoiseDesigns.Fisher),
            ("A skewed statistic", OwnNoiseDesigns.Exponential),
        ];
        foreach ((string name, OwnNoiseDesigns.Test test) in skewed)
        {
            yield return ($"{name}, `--no-overlap --independent`", (signal, random) =>
                OwnNoiseDesigns.Skewed(test, signal, random, true).With(Dependence.Independent)
            );
            yield return ($"{name}, `--no-overlap`", (signal, random) =>
                OwnNoiseDesigns.Skewed(test, signal, random, true)
            );
            yield return ($"{name}, with the overlap estimated", (signal, random) =>
                OwnNoiseDesigns.Skewed(test, signal, random, false)
            );
        }
        yield return ("Beside a meta-analysis that holds the study", OwnNoiseDesigns.InMetaAnalysis);
        yield return ("P-values capped at 0.5, with a covariate", OwnNoiseDesigns.Capped);
        yield return ("DART2 in the order of the standard errors, `--data`", OwnNoiseDesigns.OrderedByError);
        yield return ("One against three, one-sided, with the mean, `--data`", OwnNoiseDesigns.OneAgainstThree);
    }

    private static IEnumerable<(string Name, Design Make)> OfGroups(double[][] noise)
    {
        double[][] arms = GroupStudy.AllPairs(4)[..3];
        GroupStudy three = new(noise, [1, 1, 1], GroupStudy.AllPairs(3));
        GroupStudy besideJoint = three with
        {
            Contrasts =
            [
                [-1, 1, 0],
                [-1, 0, 1],
                [-1, 1, 0],
            ],
            Joint = 2,
        };
        GroupStudy joint = besideJoint with { Joint = 0 };
        GroupStudy welch = new(noise, [2, 1, 1, 1], arms) { IsWelch = true };

        // The groups are untreated and treated, in a quiet genotype and then in a noisy one.
        GroupStudy interaction = new(noise, [1, 1, 3, 3], [1, -1, -1, 1], [-1, 1, 0, 0], [0, 0, -1, 1])
        {
            MeansOf = effects => [0, effects[1], effects[2], effects.Sum()],
        };
        (string, GroupStudy)[] studies =
        [
            ("All pairs of 3 groups", three),
            ("All pairs of 4 groups", new(noise, [1, 1, 1, 1], GroupStudy.AllPairs(4))),
            ("All pairs of 3 groups of 4, by Welch's test", three with { IsWelch = true, PerGroup = 4 }),
            ("A t-test beside an F test with its effect", besideJoint),
            ("That F test beside the t-tests", joint),
            ("Three arms by Welch's test, the control's sd doubled", welch),
            ("A 2 by 2's interaction, one genotype's sd tripled", interaction),
        ];
        foreach ((string name, GroupStudy study) in studies)
        {
            yield return (name, study.Make);
            yield return ($"{name}, `--data`", (study with { HasMatrix = true }).Make);
        }
    }
}

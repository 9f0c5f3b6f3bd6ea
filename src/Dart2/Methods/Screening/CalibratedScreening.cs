namespace Dart2;

/// <summary>
/// DART2 or DART held to null draws (docs/dependence.md). Layer 1 stays BH. The higher layers keep their discoveries
/// only if the same thresholds find few on the draws.
/// </summary>
internal static class CalibratedScreening
{
    /// <summary>With fewer, the draws are too poor a picture of the noise to vouch for any higher layer.</summary>
    public const int LeastDf = 4;

    // When all is null BH may spend the whole of alpha, so the higher layers get little.
    private const double ShareOfAlpha = 0.1;
    private const double GateScale = 0.125;
    private const double MostInflation = 3;

    // The levels to try, from the paper's own down. Steps of four keep them few.
    private static readonly double[] Scales = [1, 1 / 4.0, 1 / 16.0, 1 / 64.0, 1 / 256.0];

    /// <summary>Runs both stages, on the draws too if there are any.</summary>
    public static Screenings Run(
        Study study,
        ScreeningPlan plan,
        AnalysisOptions options,
        Func<ScreenedMembers, Screenings> refine
    )
    {
        TestStatistics real = study.Statistics;
        if (study.Noise is null)
            return refine(plan.Screen(real, options));
        Screenings onlyBh = refine((plan with { Tree = plan.Tree.Truncate(1) }).Screen(real));
        var draws = DrawStream.Of(study.Noise, options, vouches: true);

        // A factor that all tests share swamps the large nodes, so the depth comes from the draws alone.
        float[][] variances = DrawnSpread.Variances(plan.Tree, draws);
        int depth =
            1
            + Math.Max(
                Math.Min(1, variances.Length),
                variances.TakeWhile(layer => layer.Average() <= MostInflation).Count()
            );
        plan = plan with { Tree = plan.Tree.Truncate(depth), NewSpread = () => new DrawnSpread(variances) };

        Screenings[] candidates =
        [
            .. Scales
                .Select(scale => refine(plan.Scaled(scale).Screen(real)))
                .TakeWhile(candidate => candidate.Extra > 0),
        ];

        // Each candidate is a chance for noise to pass, so one fixed test must pass first. It treats the real data and
        // the draws alike.
        if (candidates.Length > 0 && !StandsOut(real, draws, plan.Scaled(GateScale)))
            candidates = [];
        (int Bh, int[] Extra)[] noise =
        [
            .. draws.Select(DrawKind.Noise, DrawStream.Counting, draw => CountOn(draw, plan, onlyBh, candidates)),
        ];
        foreach ((int k, Screenings candidate) in candidates.Index())
        {
            // The real data count as one more draw.
            double expectedFalse = (noise.Sum(draw => (double)draw.Extra[k]) + candidate.Extra) / (draws.Count + 1);

            if (expectedFalse <= options.Alpha * candidate.Extra)
                return candidate with { Calibration = new([.. noise.Select(draw => draw.Bh + draw.Extra[k])], true) };
        }
        return onlyBh with { Calibration = new([.. noise.Select(draw => draw.Bh)], false) };
    }

    /// <summary>Whether the higher layers add something, and the real tests stand out among the draws.</summary>
    private static bool StandsOut(TestStatistics tests, DrawStream draws, ScreeningPlan plan)
    {
        DiscoveryCounts CountsOf(TestStatistics statistics)
        {
            int[] byLayer = Refining.Run(plan.Screen(statistics), RefineRule.Robust, plan.Rules.Alpha).RejectedByLayer;
            return new DiscoveryCounts(byLayer.Sum(), byLayer[0]);
        }

        DiscoveryCounts real = CountsOf(tests);
        return real.Found > real.ByBh && draws.StandsOut(real, CountsOf, ShareOfAlpha * plan.Rules.Alpha);
    }

    /// <summary>What BH's threshold finds on a draw, and what each candidate's thresholds add.</summary>
    private static (int Bh, int[] Extra) CountOn(
        TestStatistics draw,
        ScreeningPlan plan,
        Screenings onlyBh,
        Screenings[] candidates
    )
    {
        int[] extra = new int[candidates.Length];

        // A stricter candidate finds nothing where a looser one did not.
        for (int k = 0; k < extra.Length && (k == 0 || extra[k - 1] > 0); k++)
        {
            ScreeningPlan frozen = plan with { Rules = plan.Rules with { Frozen = candidates[k].Screened.Layers } };
            extra[k] = candidates[k].Refine(frozen.Screen(draw)).RejectedByLayer.Skip(1).Sum();
        }
        double threshold = onlyBh.Screened.Layers[0].Threshold;
        return (Indices.Count(draw.Count, i => draw.P[i] <= threshold), extra);
    }
}

namespace Dart2;

/// <summary>
/// DART2 or DART held to null draws (docs/dependence.md). Layer 1 stays BH. The higher layers keep their discoveries
/// only if the same thresholds find few on the draws.
/// </summary>
internal static class CalibratedScreening
{
    // When all is null BH may spend the whole of alpha, so the higher layers get little.
    private const double ShareOfAlpha = 0.2;
    private static readonly double MostInflation = Knob.Of("INFL", 3);

    private static readonly double[] Scales = [1, 1 / 4.0, 1 / 16.0, 1 / 64.0, 1 / 256.0];

    /// <summary>Runs both stages, on the draws too if the assignment has any.</summary>
    public static Screenings Run(Assignment assignment, ScreeningPlan plan, Func<ScreenedMembers, Screenings> refine)
    {
        TestStatistics real = assignment.Statistics;
        if (assignment.Draws is not { } draws || plan.Tree.LeafCount == 0)
            return refine(plan.Screen(real));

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
                .Select(scale => refine((plan with { Rules = plan.Rules with { Scale = scale } }).Screen(real)))
                .TakeWhile(candidate => candidate.Extra > 0),
        ];
        Screenings onlyBh = refine((plan with { Tree = plan.Tree.Truncate(1) }).Screen(real));
        (int Bh, int[] Extra)[] OnDraws(DrawKind kind, string stage) =>
            [.. draws.Select(kind, stage, draw => CountOn(draw, plan, onlyBh, candidates))];

        var noise = OnDraws(DrawKind.Noise, "Counting on the draws");
        var peers = candidates.Length == 0 ? [] : OnDraws(DrawKind.Exchangeable, "Testing against the draws");
        foreach ((int k, Screenings candidate) in candidates.Index())
        {
            // Both count the real data as one more draw.
            double expectedFalse = (noise.Sum(draw => (double)draw.Extra[k]) + candidate.Extra) / (draws.Count + 1);
            double chance = (peers.Count(draw => draw.Extra[k] >= candidate.Extra) + 1.0) / (draws.Count + 1);
            if (
                expectedFalse <= assignment.Alpha * candidate.Extra
                && chance <= ShareOfAlpha * assignment.Alpha * (1 + 1e-9)
            )
                return candidate with { Calibration = new([.. noise.Select(draw => draw.Bh + draw.Extra[k])], true) };
        }
        return onlyBh with { Calibration = new([.. noise.Select(draw => draw.Bh)], false) };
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

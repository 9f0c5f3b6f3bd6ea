using Dart2.Simulation;

namespace Dart2.Reports;

/// <summary>The figures that show the findings, each where it applies.</summary>
internal static class FiguresSection
{
    private const int MostCovariates = 6;

    public static void AddVolcano(Page page, Run run)
    {
        if (run.Input.Layout is not null || run.Input.Grid is not null || run.Analysis.Problem.Surfaces.Count > 0)
            return;
        if (run.Analysis.Problem.Effect is not { } effect || Volcano.Of(run, effect) is not { } draw)
            return;
        page.Add("h2", "Effects and evidence");
        page.Figure("volcano", "Each dot is a test. Those beyond the axes are drawn at the edge.", draw);
    }

    public static void AddPlaces(Page page, Run run)
    {
        Problem problem = run.Analysis.Problem;
        if (problem is not { Side: { } side, By: null } || run.Statistics.Tested == 0)
            return;
        if (problem.Surfaces.Count > 0)
        {
            page.Add("h2", "Where the discoveries lie");
            const string Caption = "Each hemisphere from outside and from the midline. Dark grey was not tested.";
            page.Figure("surface", Caption, new SurfaceViews(run).Draw);
        }
        if (run.Input.Layout is { } layout && new ArrayFigure(run, layout) is { CanDraw: true } figure)
        {
            page.Add("h2", "Where the discoveries lie");
            page.Figure("array", figure.Caption, figure.Draw);
        }

        bool isGraph = run.Input.Request.Side is { Kind: IO.SideKind.Graph };
        if (problem.Surfaces.Count > 0 || run.Input.Layout is not null || isGraph)
            return;
        AggregationTree tree = run.Analysis.Tree
            ?? AggregationTree.Build(side, run.Statistics, new TreeOptions { Layers = side.Places is null ? null : 1 });
        if (tree.LeafCount == 0)
            return;
        page.Add("h2", "Where the discoveries lie");
        if (problem.Image is { } image)
            page.Figure(
                "slices",
                "Slices through the largest clusters' peaks, with the subject's left on the left. Only "
                    + "discoveries are coloured.",
                width => new ImageSlices(run, image).Draw(width)
            );
        else if (side.Places is { } places)
            page.Figure("map", DiscoveryMap.Caption(run, places), new DiscoveryMap(run, places, tree).Draw);
        else
            page.Figure(
                "tree",
                "The tree, with a mark beside each discovery. The strongest clades are named, with their "
                    + "discoveries and tests.",
                width => new TreeFigure(run, Hierarchy.Of(side, run.Statistics, tree), width).Draw()
            );
    }

    public static void AddWeights(Page page, Run run)
    {
        bool usedSide = run.Records[0].UsedSideInformation;
        if (run.Main.Result is not WeightedResult result || !usedSide || !WeightFigure.Varies(result))
            return;
        Problem problem = run.Analysis.Problem;
        IEnumerable<Covariate> ordering = problem.Side?.Places is { Kind: PlaceKind.Rank } ranks
            ? [Adopt.Numbers(run.Input.Request.Side?.Value ?? "ordering", ranks.Axes[0])]
            : [];
        var byEvidence = problem.Covariates.Zip(result.Effects).OrderByDescending(pair => pair.Second.Evidence);
        Covariate[] columns = [.. ordering, .. byEvidence.Select(pair => pair.First).Take(MostCovariates)];
        if (columns.Length == 0)
            return;
        page.Add("h2", "The weights");
        page.Figure(
            "weights",
            "The median weight, with the middle 80% in grey, and the p-value that it lets pass. Above the dashed "
                + "line, a test needs less evidence than BH asks for.",
            WeightFigure.Of(run, result, columns)
        );
    }

    public static void AddEvidence(Page page, Run run, Reruns reruns)
    {
        if (run.Main.Result is QValueResult adjusted && run.Main.Method != Procedures.Bh)
        {
            page.Add("h2", "At other targets");
            const string Caption =
                "Discoveries at each target false discovery rate. Choose the target before you look at this.";
            page.Figure("targets", Caption, EvidenceFigures.ByAlpha(run, adjusted, reruns.BhQValues));
        }

        page.Add("h2", "The p-values");
        page.Figure(
            "p-values",
            "With no signal the bars would follow the dashed line. A peak on the left is signal; a hump "
                + "elsewhere suggests that the test is miscalibrated.",
            EvidenceFigures.Histogram(run)
        );
    }
}

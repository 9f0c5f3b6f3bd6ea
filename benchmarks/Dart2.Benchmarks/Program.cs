using Dart2.Benchmarks;

// Each part measures something, prints its table, and puts it in place of the old one in the docs.
(string Name, string Page, bool Slow, Func<Workspace, string> Measure)[] parts =
[
    ("peers", "benchmarks.md", false, Peers.Measure),
    ("parquet", "benchmarks.md", false, Peers.OnParquet),
    ("sensors", "benchmarks.md", true, Peers.OnArrays),
    ("scaling", "benchmarks.md", false, Scaling.Measure),
    ("trees", "benchmarks.md", false, Trees.Measure),
    ("adapt", "benchmarks.md", false, Studies.MeasureAdapt),
    ("kernels", "benchmarks.md", false, _ => Kernels.Measure()),
    ("draws", "benchmarks.md", false, Scaling.MeasureDraws),
    ("networks", "benchmarks.md", false, Scaling.MeasureGraphs),
    ("learning", "benchmarks.md", false, Scaling.MeasureCovariates),
    ("by", "benchmarks.md", false, Scaling.MeasureStrata),
    ("huge", "benchmarks.md", true, Scaling.MeasureHuge),
    ("study", "benchmarks.md", true, Studies.MeasureGrid),
    ("checks", "checks.md", true, _ => CheckRates.Measure()),
    ("mismatch", "data.md", true, MismatchRates.Measure),
    ("covariates", "error-rates.md", true, _ => CovariateRates.Simulated()),
    ("tables", "covariates.md", true, CovariateRates.OnTables),
    ("real", "error-rates.md", true, RealErrorRates.OfWeighted),
    ("blocks", "error-rates.md", true, RealErrorRates.OfBlocks),
    ("graphs", "error-rates.md", true, RealErrorRates.OfGraphs),
    ("arrays", "error-rates.md", true, RealErrorRates.OfArrays),
    ("bounds", "error-rates.md", true, RealErrorRates.OfBounds),
    ("others", "error-rates.md", true, RealErrorRates.OfOthers),
    ("studies", "error-rates.md", true, PeerCounts.OnStudies),
    ("twofold", "error-rates.md", true, PeerCounts.WithTwofoldCut),
    ("planted", "error-rates.md", true, PeerCounts.OnPlanted),
    ("unsigned", "error-rates.md", true, RealErrorRates.OfOwnDraws),
    ("tests", "error-rates.md", true, OtherTestRates.Measure),
    ("subjects", "error-rates.md", true, SubjectRates.Measure),
    ("genome", "error-rates.md", true, RealErrorRates.OfGenome),
    ("adaptive", "error-rates.md", true, RealErrorRates.OfAdaptive),
    ("local", "local-fdr.md", true, LocalRates.Measure),
    ("borrowed", "borrowing.md", true, BorrowingStudies.Counts),
    ("replication", "borrowing.md", true, BorrowingStudies.Replication),
    ("sharing", "borrowing.md", true, BorrowingStudies.BesidePeers),
    ("contrasts", "benchmarks.md", false, Scaling.MeasureBorrowing),
    ("motrpac", "borrowing.md", true, BorrowingRates.OnMotrpac),
    ("useless", "borrowing.md", true, BorrowingRates.WhenUseless),
    ("pairs", "benchmarks.md", false, Scaling.MeasurePairs),
    ("melanoma", "borrowing.md", true, BorrowingRates.OnMelanoma),
    ("own-noise", "error-rates.md", true, OwnNoiseRates.Table),
    ("choice", "which-method.md", true, ChoiceFigure.Draw),
    ("smooth", "error-rates.md", true, SmoothErrorRates.Measure),
    ("fdr", "error-rates.md", true, ErrorRates.Measure),
];

if (args.Except([.. parts.Select(part => part.Name), "all"]).Any())
{
    Console.Error.WriteLine(
        $"The parts are {string.Join(", ", parts.Select(part => part.Name))}, and all. With none named, the "
            + "quick ones run."
    );
    return 2;
}

var workspace = new Workspace();
foreach (
    var part in parts.Where(part => args.Length == 0 ? !part.Slow : args.Contains(part.Name) || args.Contains("all"))
)
{
    try
    {
        string table = part.Measure(workspace);
        Console.WriteLine($"\n{part.Name}\n\n{table}");
        Markdown.ReplaceSection(Path.Join(workspace.Root, "docs", part.Page), part.Name, table);
    }
    catch (MissingDataException missing)
    {
        Console.Error.WriteLine($"Skipped {part.Name}: {missing.Message}");
    }
}

return 0;

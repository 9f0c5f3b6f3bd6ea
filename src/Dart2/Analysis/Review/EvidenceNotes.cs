namespace Dart2;

/// <summary>What a run has to say of the evidence that its method was given.</summary>
internal static class EvidenceNotes
{
    public static IEnumerable<Diagnostic> Of(MethodRun run, Study study)
    {
        Diagnostic?[] ofWeights =
        [
            .. study.GivenCovariates.Select(covariate => covariate.Warning),
            study.GivenSide?.Warning,
            .. study.Related.Columns.Select(column => column.Diagnostic),
        ];

        // An ordering by another study's p-values is the use that the published methods were made for.
        Diagnostic?[] said =
            run.Method.TakesCovariates ? ofWeights
            : run.Method.UsesSideInformation && study.GivenSide is { LooksLikeResult: false } side ? [side.Warning]
            : [];
        return said.OfType<Diagnostic>().Select(one => one with { Method = run.Method });
    }
}

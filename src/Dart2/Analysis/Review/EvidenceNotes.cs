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
        Diagnostic?[] said =
            run.Method.TakesCovariates ? ofWeights
            : run.Method.UsesSideInformation ? [study.GivenSide?.Warning]
            : [];
        return said.OfType<Diagnostic>().Select(one => one with { Method = run.Method });
    }
}

namespace Dart2.IO;

/// <summary>Computes the statistics that <c>--tested</c> asks for.</summary>
internal static class OwnTests
{
    public static LinearFit Fit(SampleMatrix matrix, DatasetRequest request, Remarks remarks)
    {
        if (!matrix.IsImage && Adopt.AreCounts(matrix.Rows))
            throw new InputException(
                $"{matrix.Name} holds raw counts, for which an ordinary t test is wrong. Test them with DESeq2, "
                    + $"edgeR or limma-voom, and give that result as the input, with the counts as {Setting.Data}."
            );
        DesignTable? design = matrix.InSheet is { } match ? new(match, request, remarks) : null;
        var options = new DataOptions { Terms = design?.Read() ?? [], Subjects = design?.Subjects() };
        string wanted = request.Tested!;
        int? term = design?.PlaceOf(wanted);
        if (term is null && !wanted.Equals("mean", StringComparison.OrdinalIgnoreCase))
            throw new InputException(
                design is null
                    ? $"{Setting.Tested.To(wanted)} names a term of {Setting.Design}. Give that too, or test "
                        + $"against zero with {Setting.Tested.To("mean")}."
                    : $"The model has no term {InputException.Quote(wanted)}. Give {Setting.Tested} one of: "
                        + $"{InputException.List([.. design.TermNames, "mean"])}."
            );
        LinearFit fit = Adopt.Fit(matrix.Rows, options, term, request.TailFor(StatisticKind.T));
        foreach (Diagnostic doubt in fit.Diagnostics)
            remarks.Add(doubt);
        if (fit.Estimates is null && request.Tail is Tail.Upper or Tail.Lower)
            throw new InputException(
                $"These are {fit.Description}, which have no direction. Leave {Setting.Tail} out."
            );
        if (
            Indices.Count(matrix.Rows.Length, i => matrix.Rows[i] is not null && !fit.Statistics.IsTested(i))
            is > 0
                and var left
        )
            remarks.Note(
                "not-fitted",
                $"{left:N0} row(s) of {Setting.Data} do not vary or have too few values, and were not tested."
            );
        return fit;
    }
}

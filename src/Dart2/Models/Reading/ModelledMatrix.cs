namespace Dart2;

/// <summary>A matrix as it was read: on its scale, and with its model removed.</summary>
/// <param name="Residuals">The rows.</param>
/// <param name="Options">What the user said of it, with every column of the model as its design.</param>
/// <param name="Terms">The named part of that model.</param>
/// <param name="Notes">What was done to choose the samples and the terms.</param>
internal sealed record ModelledMatrix(Residuals Residuals, DataOptions Options, Model Terms, Diagnostic[] Notes)
    : INoiseSource
{
    // These depend on the samples alone, so every subset of the rows shares them.
    public TestedModel Model { get; } =
        new(Residuals.Space.Samples, Residuals.Space.DegreesOfFreedom, Terms.Described, null);

    public TermShares Shares { get; } = new(Terms, Residuals.Space.Samples);

    public INoiseSource Among(int[] rows) => Among(rows, Options.Among(rows));

    /// <summary>Some of the rows, for other statistics.</summary>
    public ModelledMatrix Among(int[] rows, DataOptions theirs) =>
        this with
        {
            Residuals = Residuals.Among(rows),
            Options = Options with { Tested = theirs.Tested, Ties = theirs.Ties },
        };

    NoiseModel INoiseSource.Fit(TestStatistics statistics) => Fit(statistics);

    public MatrixFit Fit(TestStatistics statistics)
    {
        Require.SameCount(Residuals.Rows.Length, statistics.Count, nameof(statistics));
        if (Indices.Where(statistics.Count, i => statistics.IsTested(i) && Residuals.Rows[i] is null) is [int row, ..])
            throw new InputException($"{Setting.Data} has no row for test {row + 1}. It needs one for each test.");
        return new(this, statistics);
    }

    /// <summary>See <see cref="TestedRows.Units"/>.</summary>
    public string[]? Individuals()
    {
        if (Options.Subjects?.Cells is not { } subjects)
            return null;
        if (subjects.Distinct().Count() == subjects.Length)
            return subjects;
        DesignColumn[] factors =
        [
            .. Terms
                .Variables.Where(variable => variable.Numbers is null)
                .OrderBy(variable => variable.Name, StringComparer.Ordinal),
        ];
        string Individual(string subject, int j) =>
            string.Join('\t', [subject, .. factors.Select(one => one.Cells[j])]);
        return [.. subjects.Select(Individual)];
    }

    /// <summary>Each guess that was made in reading it.</summary>
    public IEnumerable<Diagnostic> Guesses()
    {
        foreach (Diagnostic note in Notes.Append(Residuals.Scale.Note).OfType<Diagnostic>())
            yield return note;
        foreach (DesignColumn variable in Terms.Variables.Where(variable => variable.MayBeLabels))
        {
            string coding = variable.Numbers is null
                ? $"labels, which reproduces the statistics better. {Setting.Numbers}"
                : $"a number, since labels reproduce the statistics no better. {Setting.Factors}";
            yield return Diagnostic.Note(
                "coding",
                $"{InputException.Quote(variable.Name)} is whole numbers that repeat. It was taken as {coding} "
                    + "overrules that."
            );
        }
        if (Residuals.ConstantRows > 0)
            yield return Diagnostic.Note(
                "constant-rows",
                $"{Residuals.ConstantRows:N0} row(s) of {Setting.Data} do not vary, and were taken to be "
                    + "independent of the rest."
            );
    }
}

namespace Dart2;

/// <summary>
/// How a term is tested where subjects have several samples (docs/arrays.md). Each subject is reduced to its own
/// effect, so that the error is that between subjects. The test and the reading of its matrix share this.
/// </summary>
internal sealed class SubjectPlan
{
    private readonly OwnEffects? effects;
    private readonly OwnLevels? levels;
    private readonly DesignColumn? condition;
    private readonly Dictionary<int[], Lazy<double[][]>> columns;

    /// <param name="terms">The model.</param>
    /// <param name="named">The one of those that is tested, or null for the mean.</param>
    /// <param name="subjects">Each sample's subject.</param>
    public SubjectPlan(IReadOnlyList<DesignColumn[]> terms, DesignColumn[]? named, DesignColumn subjects)
    {
        bool NamesSubjects(DesignColumn[] term) =>
            term is [var only]
            && (only.Numbers is null || only.Name == subjects.Name)
            && only.SamplesByLevel.Length == subjects.SamplesByLevel.Length
            && !only.VariesWithin(subjects.SamplesByLevel);
        if (named is not null && NamesSubjects(named))
            throw new InputException(
                $"{Setting.Tested} names a term that only tells the subjects apart. Name another."
            );
        List<DesignColumn[]> kept = [.. terms.Where(term => !NamesSubjects(term))];
        Model = Model.Of(kept);
        Term = named is null ? null : Model.Terms[kept.IndexOf(named)];
        columns = Model.Terms.ToDictionary(
            term => term,
            term => new Lazy<double[][]>(() => [.. Model.ColumnsOf(term)])
        );

        IEnumerable<int> involved = Model
            .Terms.Where(term => term.Intersect(Term ?? []).Any())
            .SelectMany(term => term);
        (Subjects, Warning) = StraySubjects.Split(subjects, [.. involved.Distinct().Select(k => Model.Variables[k])]);

        int[] WithinPart(int[] term) =>
            Array.FindAll(term, k => Model.Variables[k].VariesWithin(Subjects.SamplesByLevel));
        int[] within = WithinPart(Term ?? []);
        int[][] related = [.. Model.Terms.Select(WithinPart).Where(part => part.Intersect(within).Any())];
        if (within is [int one] && Model.Variables[one].Numbers is null && related.All(part => part.Length == 1))
            condition = Model.Variables[one];
        else if (within.Length > 0)
            effects = new OwnEffects(Model, Term!, within, related, Subjects.SamplesByLevel);
        else if (Term is not null)
        {
            int[][] crossed = [.. Model.Terms.Where(term => !Term.Except(term).Any()).Select(WithinPart)];
            levels = Model.ColumnsUnder(crossed, but: []) is [_, ..] own ? new OwnLevels(own) : null;
        }
    }

    /// <summary>The model of the samples, without the subjects.</summary>
    public Model Model { get; }

    /// <summary>The one of its terms that is tested, or null for the mean.</summary>
    public int[]? Term { get; }

    public DesignColumn Subjects { get; }

    public Diagnostic? Warning { get; }

    public bool IsWithin => condition is not null || effects is not null;

    public bool TakesMeans => effects is null && levels is null;

    /// <summary>Whether a subject has several effects, whose errors are pooled.</summary>
    public bool AssumesSphericity => condition?.SamplesByLevel.Length > 2 || effects?.Count > 1;

    /// <summary>Null unless these statistics were computed here, from subjects with several samples.</summary>
    public static SubjectPlan? OfOwnTests(DataOptions options)
    {
        DesignColumn[]? named = options.TestedTerm is int place ? options.Terms[place] : null;
        return options.GaveStatistics && Reading.Repeated(options) is { } subjects
            ? new(options.Terms, named, subjects)
            : null;
    }

    public double[][] ColumnsOf(int[] term) => columns[term].Value;

    /// <summary>What each subject gives from these samples. One that has nothing to give is left out.</summary>
    public SubjectPart[] PartsOf(bool[] isPresent) =>
        [
            .. Subjects
                .SamplesByLevel.Select(samples => Array.FindAll(samples, sample => isPresent[sample]))
                .Select((samples, subject) => samples.Length == 0 ? null : PartOf(subject, samples))
                .OfType<SubjectPart>(),
        ];

    private SubjectPart? PartOf(int subject, int[] samples)
    {
        if (effects is not null)
            return effects.Of(subject, samples);
        if (levels is not null)
            return levels.Of(subject, samples);
        SubjectCell[] means =
        [
            .. samples
                .GroupBy(sample => condition?.Cells[sample] ?? "")
                .Select(trials => SubjectCell.Mean((subject, trials.Key), [.. trials])),
        ];
        return new(means, [.. means.Select(cell => (cell.Samples, SampleSpace.Of(cell.Samples.Length, [])))]);
    }
}

namespace Dart2;

/// <summary>A linear model.</summary>
/// <param name="Variables">The columns of the design that it uses.</param>
/// <param name="Terms">Each term's places among those.</param>
internal sealed record Model(DesignColumn[] Variables, int[][] Terms)
{
    // With a column for each of more levels, the work grows with the square of their number.
    private const int MostLevels = 20;

    public static Model Of(IReadOnlyList<DesignColumn[]> terms)
    {
        DesignColumn[] used = [.. terms.SelectMany(term => term).Distinct()];
        if (terms.Any(term => term.Length == 0) || used.Any(column => column.Cells.Length != used[0].Cells.Length))
            throw new InputException(
                $"Each of {Setting.Terms} needs a column, and each column a value for every sample."
            );
        return new(used, [.. terms.Select(term => Array.ConvertAll(term, column => Array.IndexOf(used, column)))]);
    }

    /// <summary>
    /// Whether a factor with many levels is removed by its means. It cannot then be the one that was tested.
    /// </summary>
    public bool Absorbs { get; init; } = true;

    /// <summary>For a model of subjects' cells: that of their samples, which has the same terms.</summary>
    public Model? Source { get; init; }

    /// <summary>The columns of those terms that do not follow from the variables here.</summary>
    public Dictionary<int[], double[][]>? Given { get; init; }

    public double[][] Columns => [.. Terms.Where(term => term != Absorbed).SelectMany(ColumnsOf)];

    /// <summary>The samples of each level of that factor. Null if there is none.</summary>
    public int[][]? Blocks => Absorbed is [int factor] ? Variables[factor].SamplesByLevel : null;

    public int[]? Absorbed =>
        !Absorbs || Terms.Length < 2
            ? null
            : Terms
                .Where(term =>
                    term is [int only] && Variables[only] is { Numbers: null, SamplesByLevel.Length: > MostLevels }
                )
                .MaxBy(term => Variables[term[0]].SamplesByLevel.Length);

    /// <summary>With a factor as a term of its own, in place of any other coding of it.</summary>
    public Model With(DesignColumn factor) => Of([.. Without(variable => variable.Name == factor.Name), [factor]]);

    /// <summary>The model of some groups' means. A factor that varies within a group has no place in it.</summary>
    public Model Averaged(int[][] groups)
    {
        Dictionary<DesignColumn, DesignColumn> means = Variables.ToDictionary(
            variable => variable,
            variable => variable.Averaged(groups)
        );
        bool IsLost(DesignColumn variable) =>
            variable.Numbers is null
            && (means[variable].SamplesByLevel.Length == groups.Length || variable.VariesWithin(groups));
        return Of([.. Without(IsLost).Select(term => Array.ConvertAll(term, variable => means[variable]))]);
    }

    private IEnumerable<DesignColumn[]> Without(Func<DesignColumn, bool> isLeftOut) =>
        Terms.Select(term => Array.ConvertAll(term, k => Variables[k])).Where(term => !term.Any(isLeftOut));

    public DesignTerm[] Described =>
        Array.ConvertAll(Terms, term => new DesignTerm(
            string.Join(':', term.Select(k => Variables[k].Name)),
            (Source?.Terms.Contains(term) == true ? Source : this).LevelsOf(term)
        ));

    public Model WithFactor(int place) =>
        this with
        {
            Variables = [.. Variables.Select((variable, k) => k == place ? variable.AsFactor() : variable)],
        };

    /// <summary>As in R, a factor loses its first level only if the model has the term without it.</summary>
    public IEnumerable<double[]> ColumnsOf(int[] term) =>
        Given?.GetValueOrDefault(term)
        ?? Crossed(term.Select(place => Variables[place].Columns(skipped: HasMargin(term, place) ? 1 : 0)));

    /// <summary>Whether the model has the term without this variable.</summary>
    public bool HasMargin(int[] term, int place) =>
        term.Length == 1 || Terms.Any(other => other.Order().SequenceEqual(term.Except([place]).Order()));

    /// <summary>The columns of some variables' interaction, each factor without its first level.</summary>
    public double[][] CodedColumns(int[] places) => Crossed(places.Select(k => Variables[k].Columns(skipped: 1)));

    /// <summary>Those of some interactions and of all their parts, but for one.</summary>
    public double[][] ColumnsUnder(int[][] interactions, int[] but) =>
        [
            .. interactions
                .SelectMany(Subsets)
                .Where(part => part.Length > 0 && !part.SequenceEqual(but.Order()))
                .DistinctBy(part => string.Join(' ', part))
                .SelectMany(CodedColumns),
        ];

    private static IEnumerable<int[]> Subsets(int[] places) =>
        Enumerable
            .Range(0, 1 << places.Length)
            .Select(subset => places.Order().Where((_, k) => (subset >> k & 1) == 1).ToArray());

    /// <summary>Every product of one column from each variable.</summary>
    private static double[][] Crossed(IEnumerable<double[][]> variables) =>
        variables.Aggregate(
            (left, right) => [.. from a in left from b in right select a.Zip(b, (x, y) => x * y).ToArray()]
        );

    private string[]? LevelsOf(int[] term)
    {
        DesignColumn[] factors = [.. term.Select(k => Variables[k]).Where(variable => variable.Numbers is null)];
        string Cell(int sample) => string.Join(':', factors.Select(factor => factor.Cells[sample]));
        return factors.Length == 0
            ? null
            : DesignColumn.FromLabels("", [.. factors[0].Cells.Select((_, j) => Cell(j))]).Levels;
    }
}

namespace Dart2;

/// <summary>A linear model.</summary>
/// <param name="Variables">The columns of the design that it uses.</param>
/// <param name="Terms">Each term's places among those.</param>
internal sealed record Model(DesignColumn[] Variables, int[][] Terms)
{
    public static Model Of(IReadOnlyList<DesignColumn[]> terms)
    {
        DesignColumn[] used = [.. terms.SelectMany(term => term).Distinct()];
        if (terms.Any(term => term.Length == 0) || used.Any(column => column.Cells.Length != used[0].Cells.Length))
            throw new InputException(
                $"Each of {Setting.Terms} needs a column, and each column a value for every sample."
            );
        return new(used, [.. terms.Select(term => Array.ConvertAll(term, column => Array.IndexOf(used, column)))]);
    }

    public double[][] Columns => [.. Terms.SelectMany(ColumnsOf)];

    public DesignTerm[] Described =>
        Array.ConvertAll(Terms, term => new DesignTerm(
            string.Join(':', term.Select(k => Variables[k].Name)),
            LevelsOf(term)
        ));

    public Model WithFactor(int place) =>
        this with
        {
            Variables = [.. Variables.Select((variable, k) => k == place ? variable.AsFactor() : variable)],
        };

    /// <summary>As in R, a factor loses its first level only if the model has the term without it.</summary>
    public IEnumerable<double[]> ColumnsOf(int[] term)
    {
        bool HasMargin(int place) =>
            term.Length == 1 || Terms.Any(other => other.Order().SequenceEqual(term.Except([place]).Order()));
        return term.Select(place => Variables[place].Columns(skipped: HasMargin(place) ? 1 : 0))
            .Aggregate((left, right) => [.. from a in left from b in right select a.Zip(b, (x, y) => x * y).ToArray()]);
    }

    private string[]? LevelsOf(int[] term)
    {
        DesignColumn[] factors = [.. term.Select(k => Variables[k]).Where(variable => variable.Numbers is null)];
        string Cell(int sample) => string.Join(':', factors.Select(factor => factor.Cells[sample]));
        return factors.Length == 0
            ? null
            : DesignColumn.FromLabels("", [.. factors[0].Cells.Select((_, j) => Cell(j))]).Levels;
    }
}

namespace Dart2;

/// <summary>The strata of one table, each as a related result for the others. Tests are matched by their ids.</summary>
internal sealed class SiblingStudies
{
    // The work grows with the square of this.
    private const int Most = 500;

    private readonly Problem[] parts;
    private readonly StudyScores[] studies;

    // Ids are numbered across the strata. Each stratum has its tests' numbers, and each number's place in it.
    private readonly int[][] numbers;
    private readonly int[][] places;

    public SiblingStudies(Problem whole, int[][] categories)
    {
        if (!whole.Ties.HasIds)
            throw new InputException(
                $"{Setting.Borrow} matches the tests by id, and they have none. Name them with {Setting.Id}."
            );
        if (categories.Length is < 2 or > Most)
            throw new InputException(
                $"{Setting.Borrow} needs from 2 to {Most} values of {Setting.By}, and "
                    + $"{whole.By!.Column.Description} has {categories.Length:N0}."
            );

        var numberOf = new Dictionary<ulong, int>();
        int Number(int row) =>
            numberOf.TryAdd(whole.Ties.HashOf(row), numberOf.Count)
                ? numberOf.Count - 1
                : numberOf[whole.Ties.HashOf(row)];
        numbers = Array.ConvertAll(categories, rows => Array.ConvertAll(rows, Number));
        parts = Parallelism.MapRanges(categories.Length, (k, _) => whole.By!.Of(whole, categories[k]), 1);
        places = [.. parts.Select((part, k) => PlacesOf(numbers[k], numberOf.Count, part.Stratum!))];
        studies = Parallelism.MapRanges(
            parts.Length,
            (k, _) => StudyScores.Of(parts[k].Statistics, parts[k].Effect, parts[k].Dependence.Draws),
            1
        );
    }

    /// <summary>One stratum's problem, with the others to borrow from.</summary>
    public Problem this[int stratum] =>
        parts[stratum] with
        {
            Borrowing = parts[stratum].Borrowing! with
            {
                Siblings = () =>
                    Enumerable
                        .Range(0, parts.Length)
                        .Where(other => other != stratum)
                        .Select(other => Matched(stratum, other)),
            },
        };

    private Source Matched(int stratum, int other)
    {
        int[] matches = Indices.Gather(places[other], numbers[stratum]);
        var source = new Source(parts[other].Stratum!, studies[other], matches);
        return parts[stratum].Borrowing!.IsReversed is { } own && parts[other].Borrowing!.IsReversed is { } theirs
            ? source with
            {
                IsReversed = i => own[i] != theirs[matches[i]],
            }
            : source;
    }

    private static int[] PlacesOf(int[] numbers, int count, string stratum)
    {
        int[] places = Arrays.Filled(count, -1);
        foreach ((int place, int number) in numbers.Index())
            places[number] =
                places[number] < 0
                    ? place
                    : throw new InputException(
                        $"An id is repeated within {InputException.Quote(stratum)}, so {Setting.Borrow} cannot "
                            + $"match it. Name a unique column with {Setting.Id}, or add to {Setting.By} the "
                            + "column that tells the rows apart."
                    );
        return places;
    }
}

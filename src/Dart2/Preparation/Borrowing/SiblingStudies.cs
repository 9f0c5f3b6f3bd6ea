namespace Dart2;

/// <summary>One stratum's scores, and the other strata as results that it may borrow from.</summary>
internal sealed record Siblings(StudyScores Own, Source[] Others);

/// <summary>The strata of one table, each as a related result for the others. Tests are matched by their ids.</summary>
internal sealed class SiblingStudies
{
    // The work grows with the square of this.
    private const int Most = 500;

    private readonly Problem[] parts;
    private readonly Study[] fitted;
    private readonly StudyScores[] scores;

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

        numbers = new int[categories.Length][];
        int[] all = Labels.InOrderOfAppearance(categories.SelectMany(rows => rows).Select(whole.Ties.HashOf));
        for (int k = 0, first = 0; k < categories.Length; first += categories[k++].Length)
            numbers[k] = all[first..(first + categories[k].Length)];
        int features = all.Max() + 1;
        parts = Parallelism.Map(categories.Length, k => whole.By!.Of(whole, categories[k]));
        places = [.. parts.Select((part, k) => PlacesOf(numbers[k], features, part.Stratum!))];
        fitted = Parallelism.Map(parts.Length, k => Prepare.Fit(CappedPValues.Spread(parts[k])));
        scores = Parallelism.Map(parts.Length, k =>
            StudyScores.Of(fitted[k].Statistics, parts[k].Effect, (fitted[k].Noise as MatrixFit)?.Rows)
        );
    }

    public (Problem Problem, Study Fitted, Siblings Siblings) this[int stratum] =>
        (
            parts[stratum],
            fitted[stratum],
            new(scores[stratum], [.. Indices.UpTo(parts.Length).Except([stratum]).Select(k => Matched(stratum, k))])
        );

    private Source Matched(int stratum, int other)
    {
        int[] matches = Indices.Gather(places[other], numbers[stratum]);
        var source = new Source(parts[other].Stratum!, scores[other], matches);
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

using System.Globalization;

namespace Dart2.IO;

/// <summary>A column that could hold the ids.</summary>
/// <param name="Column">Its place in its table.</param>
/// <param name="Cells">All of a second table's, or a sample of the input's.</param>
/// <param name="Shared">How many of the input's sampled ids then have a label in the other file.</param>
/// <param name="IsRowNumbers">Whether it only numbers the rows.</param>
internal sealed record IdColumn(int Column, string[] Cells, int Shared, bool IsRowNumbers)
{
    /// <summary>Whether they are numbers that would match about as well if they were other numbers.</summary>
    public bool IsByChance { get; init; }
}

/// <summary>Which of several columns is taken as the ids, in the input and in a table that is joined to it.</summary>
internal static class IdRules
{
    /// <summary>So many ids tell a column that matches from one that does not.</summary>
    public const int MostSampled = 2000;

    // A column that matches this share as many labels as the best one could as well be the ids.
    public const double Tie = 0.95;

    // A column that is expected to hold the ids is believed if it matches this share of what it could.
    private const double Enough = 0.5;

    // Two counts that differ by fewer standard errors than this are alike.
    private const double ErrorsOfChance = 3;

    public static bool IsEnough(int shared, int possible) => shared >= Enough * possible;

    /// <summary>Numbers meet other numbers by chance. Then each id's successor matches as often as it does.</summary>
    public static bool IsByChance(string[] ids, string[] labels, int shared)
    {
        string[] next =
        [
            .. ids.Select(id =>
                    long.TryParse(id, out long number) ? (number + 1).ToString(CultureInfo.InvariantCulture) : null
                )
                .OfType<string>(),
        ];
        if (shared == 0 || !IsEnough(next.Length, ids.Length))
            return false;
        int byChance = IdMatcher.CountShared(next, labels);
        return shared - byChance < ErrorsOfChance * Math.Sqrt(shared + byChance);
    }

    /// <summary>
    /// The input's columns that match another file best, or none. A count or a rank can match numbered labels by
    /// chance, so row numbers come last, and a well-known name is preferred to a better match.
    /// </summary>
    public static int[] InInput(IdColumn[] columns, int[] wellKnown)
    {
        int most = columns.Max(one => one.Shared);
        if (most == 0)
            return [];
        IdColumn[] good = Array.FindAll(columns, one => IsEnough(one.Shared, most));
        good = Preferring(good, one => !one.IsRowNumbers);
        good = Preferring(good, one => !one.IsByChance);
        good = Preferring(good, one => wellKnown.Contains(one.Column));
        int best = good.Max(one => one.Shared);
        return [.. good.Where(one => one.Shared >= Tie * best).Select(one => one.Column)];
    }

    /// <summary>
    /// In annotations or related results, a column with the name of the input's ids is tried first. Row numbers are
    /// the last resort, and only for ids that the user named.
    /// </summary>
    public static IdColumn InLookUp(
        Table other,
        IdColumn? namesake,
        IEnumerable<IdColumn> columns,
        int sampled,
        bool isVouchedFor
    )
    {
        bool MayJoin(IdColumn one) => isVouchedFor || !one.IsRowNumbers;
        bool isNamesakeGood = namesake is not null && MayJoin(namesake) && IsEnough(namesake.Shared, sampled);
        if (isNamesakeGood && (isVouchedFor || !namesake!.IsByChance))
            return namesake!;
        IdColumn[] matching = [.. columns.Where(one => one.Shared > 0)];
        if (matching.Length == 0)
            return namesake ?? columns.First();
        if (!matching.Any(MayJoin))
            throw other.File.Error(
                $"only its {other.Describe(matching[0].Column)} matches the ids, and that seems to number its rows, "
                    + "which would pair unrelated tests. Give both tables a column of ids, and name it with "
                    + $"{Setting.Id}. If the numbers are the ids, name the input's column of them."
            );
        matching = Preferring([.. matching.Where(MayJoin)], one => !one.IsByChance);
        if (isNamesakeGood && matching[0].IsByChance)
            return namesake!;
        int most = matching.Max(one => one.Shared);
        matching = Preferring([.. matching.Where(one => IsEnough(one.Shared, most))], one => !one.IsRowNumbers);
        (IdColumn best, int? rival) = Best(matching, isFinal: _ => false);
        return rival is int column
            ? throw other.File.Error(
                $"{other.Describe(best.Column)} and {other.Describe(column)} match the ids equally well. Give "
                    + "the right one the name that the input's ids have."
            )
            : best;
    }

    /// <summary>Null if the header matches better, so that the matrix has a row for each sample.</summary>
    public static IdColumn? InMatrix(IEnumerable<IdColumn> columns, int sharedByHeader, int sampled)
    {
        (IdColumn best, _) = Best(IsEnough(sharedByHeader, sampled) ? columns.Take(1) : columns, isFinal: one =>
            one.Shared == sampled && !one.IsRowNumbers
        );
        return sharedByHeader > best.Shared ? null : best;
    }

    /// <summary>
    /// The first column that shares the most ids, and any other that shares as many. Row numbers lose a tie, as they
    /// may happen to match ids that are numbers. Columns are read one at a time, as each can be large.
    /// </summary>
    private static (IdColumn Best, int? Rival) Best(IEnumerable<IdColumn> columns, Func<IdColumn, bool> isFinal)
    {
        IdColumn? best = null;
        int? rival = null;
        foreach (IdColumn next in columns)
        {
            if (best is null || next.Shared > best.Shared)
                (best, rival) = (next, null);
            else if (next.Shared == best.Shared && next.Shared > 0 && !next.Cells.SequenceEqual(best.Cells))
                (best, rival) = best.IsRowNumbers && !next.IsRowNumbers ? (next, best.Column) : (best, next.Column);
            if (isFinal(best))
                break;
        }

        return (best!, rival);
    }

    private static IdColumn[] Preferring(IdColumn[] columns, Predicate<IdColumn> isBetter) =>
        Array.FindAll(columns, isBetter) is [_, ..] better ? better : columns;
}

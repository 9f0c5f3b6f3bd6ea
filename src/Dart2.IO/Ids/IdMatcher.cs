using System.Text;

namespace Dart2.IO;

/// <summary>What the other file is to the input, which says how strictly they are matched.</summary>
internal enum MatchKind
{
    /// <summary>A tree or distances. Each id has a label of its own.</summary>
    Side,

    /// <summary>The same, but one file may have a version, such as .12, where the other has none.</summary>
    Matrix,

    /// <summary>Annotations or related results. They may also lack an id, and serve several rows with one.</summary>
    LookUp,
}

/// <summary>
/// Matches a table's ids to another file's labels: exactly first, then with _ and space alike, then as R would respell
/// them.
/// </summary>
internal static class IdMatcher
{
    private const int Unmatched = -1;
    private const int Repeated = -2;
    private const int Shown = 5;

    /// <summary>Each needed row's index in <paramref name="labels"/>, and -1 for the other rows.</summary>
    public static int[] Match(
        IdSource ids,
        MatchKind kind,
        IReadOnlyList<string> labels,
        string source,
        Remarks remarks,
        int firstLabel = 0
    )
    {
        Dictionary<string, int> exact = Index(labels, label => label);
        Dictionary<string, int>? loose = null;
        Dictionary<string, int>? asInR = null;
        Dictionary<string, int>? unversioned = null;
        (string Id, string Label)? versioned = null;

        // Two versions are one gene only in Ensembl. Elsewhere they are as likely two transcripts.
        bool TryVersions(string id, out int label)
        {
            label = Unmatched;
            bool found =
                kind != MatchKind.Side
                && (
                    exact.TryGetValue(WithoutVersion(id), out label)
                    || (unversioned ??= Index(labels, WithoutVersion)).TryGetValue(
                        id.StartsWith("ENS", StringComparison.Ordinal) ? WithoutVersion(id) : id,
                        out label
                    )
                );
            versioned ??= found && label >= 0 ? (id, labels[label]) : null;
            return found;
        }
        int[] matches = Arrays.Filled(ids.Count, Unmatched);
        int[] rowOfLabel = Arrays.Filled(labels.Count, Unmatched);
        var absent = new List<int>();
        foreach (int row in ids.InStrata())
        {
            string id = ids.IdOf(row) ?? "";
            if (
                !exact.TryGetValue(id, out int label)
                && !(loose ??= Index(labels, Loosely)).TryGetValue(Loosely(id), out label)
                && !(asInR ??= Index(labels, AsInR)).TryGetValue(AsInR(id), out label)
                && !TryVersions(id, out label)
            )
            {
                absent.Add(row);
                continue;
            }

            if (label == Repeated)
                throw new InputException(
                    $"{source}: the label {InputException.Quote(id)} is "
                        + $"repeated{(exact.ContainsKey(id) ? "" : ", in other spellings or versions")}, so the "
                        + "id cannot be matched. "
                        + "Make the labels unique."
                );
            if (kind != MatchKind.LookUp && rowOfLabel[label] != Unmatched && ids.ShareStratum(rowOfLabel[label], row))
            {
                throw new InputException(
                    $"{ids.Name}, {ids.PlaceOf(row)}: the id {InputException.Quote(id)} is repeated "
                        + $"(first on {ids.PlaceOf(rowOfLabel[label])}), and each must match one entry of {source}. "
                        + $"Keep one row for each id, for instance with {Setting.Where}."
                );
            }

            matches[row] = label;
            rowOfLabel[label] = row;
        }

        if (absent.Count > 0 && !(kind == MatchKind.LookUp && matches.Any(match => match >= 0)))
        {
            string accents = Ascii.IsValid(ids.IdOf(absent[0]))
                ? ""
                : " An accented letter can be encoded in two ways: both files need the same one.";
            string cases = MatchCheck.InOtherCase([ids.IdOf(absent[0]) ?? ""], labels) is [var (own, theirs)]
                ? $" {InputException.Quote(own)} and {InputException.Quote(theirs)} differ only in case."
                : "";
            throw new InputException(
                $"{ids.Name}: {absent.DistinctBy(ids.IdOf).Count():N0} id(s) are not in {source}: "
                    + $"{InputException.List(absent.Select(row => ids.IdOf(row) ?? "").Distinct(), Shown)}. "
                    + $"Its labels look like {InputException.List(labels.Skip(firstLabel), 3)}. "
                    + $"Name the matching column with {Setting.Id}, or remove those rows."
                    + cases
                    + accents
            );
        }

        if (versioned is var (example, itsLabel))
            remarks.Note(
                "versions",
                $"{source}: ids were matched without their versions, as {InputException.Quote(example)} to "
                    + $"{InputException.Quote(itsLabel)}."
            );
        if (kind != MatchKind.LookUp && rowOfLabel.AsSpan().Count(Unmatched) - firstLabel is > 0 and var extra)
            remarks.Note(
                "pruned",
                $"{source}: {extra:N0} of {labels.Count - firstLabel:N0} labels have no tested row, and were pruned."
            );
        return matches;
    }

    /// <summary>How many of the ids have a label that could be theirs.</summary>
    public static int CountShared(string[] ids, string[] labels)
    {
        HashSet<string> missing = [.. ids];
        missing.ExceptWith(labels);
        if (missing.Count == 0)
            return ids.Length;
        HashSet<string> known = [.. labels.Select(AsInR), .. labels.Select(WithoutVersion)];
        return ids.Count(id => known.Contains(AsInR(id)) || known.Contains(id) || known.Contains(WithoutVersion(id)));
    }

    private static string WithoutVersion(string id) =>
        id.LastIndexOf('.') is > 0 and var dot
        && id.Length - dot is > 1 and <= 4
        && id[(dot + 1)..].All(char.IsAsciiDigit)
        && !char.IsAsciiDigit(id[0])
            ? id[..dot]
            : id;

    /// <summary>R's make.names puts an X before a digit, and a dot for each sign.</summary>
    private static string AsInR(string label) =>
        (label is [>= '0' and <= '9', ..] ? "X" : "")
        + string.Concat(label.TrimStart('\'').Select(c => char.IsLetterOrDigit(c) ? c : '.'));

    /// <summary>A leading apostrophe may be the guard that CSV output puts before a formula.</summary>
    private static string Loosely(string label) => label.TrimStart('\'').Replace('_', ' ');

    private static Dictionary<string, int> Index(IReadOnlyList<string> labels, Func<string, string> spell)
    {
        var index = new Dictionary<string, int>(labels.Count, StringComparer.Ordinal);
        for (int k = 0; k < labels.Count; k++)
        {
            if (labels[k].Length > 0 && !index.TryAdd(spell(labels[k]), k))
                index[spell(labels[k])] = Repeated;
        }

        return index;
    }
}

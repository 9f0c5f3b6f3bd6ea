using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>Where a NEXUS file's first tree starts, and the names that its tips' numbers stand for.</summary>
internal sealed partial record Nexus(int TreeStart, bool HasMoreTrees, Dictionary<string, string> Names)
{
    /// <summary>Null if it holds no tree.</summary>
    public static Nexus? Read(byte[] text)
    {
        var names = new Dictionary<string, string>();
        List<Match> command = [];
        int? start = null;

        // Latin-1 keeps a character for each byte, so that places carry over.
        string latin = System.Text.Encoding.Latin1.GetString(text);
        foreach (Match token in Token().Matches(latin).Where(token => token.Value[0] != '['))
        {
            bool Is(string word) =>
                command.Count > 0 && command[0].Value.Equals(word, StringComparison.OrdinalIgnoreCase);
            if (
                token.Value == "="
                && (Is("tree") || Is("utree"))
                && command.TrueForAll(earlier => earlier.Value != "=")
            )
            {
                if (start is not null)
                    return new Nexus(start.Value, true, names);
                start = token.Index + 1;
            }

            if (token.Value != ";")
            {
                command.Add(token);
                continue;
            }

            foreach (
                Match[] pair in Is("translate") && start is null
                    ? command.Skip(1).Where(word => word.Value != ",").Chunk(2)
                    : []
            )
                names[pair[0].Value] = Unquoted(Cells.Text(text.AsSpan(pair[^1].Index, pair[^1].Length)));
            command.Clear();
        }

        return start is null ? null : new Nexus(start.Value, false, names);
    }

    private static string Unquoted(string word) =>
        word is ['\'', .. var inside, '\''] ? inside.Replace("''", "'", StringComparison.Ordinal) : word;

    [GeneratedRegex(@"\[[^\]]*\]?|'(?:[^']|'')*'|[;=,]|[^ \t\r\n;=,\[]+")]
    private static partial Regex Token();
}

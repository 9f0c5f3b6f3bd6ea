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
        string[] taxa = [];
        int? start = null;
        string Name(Match word) => Unquoted(Cells.Text(text.AsSpan(word.Index, word.Length)));

        // With no table to translate by, a number that is no taxon's name is a place in the TAXA block.
        Dictionary<string, string> Translation() =>
            names.Count > 0
                ? names
                : taxa.Index()
                    .ExceptBy(taxa, taxon => $"{taxon.Index + 1}")
                    .ToDictionary(taxon => $"{taxon.Index + 1}", taxon => taxon.Item);

        // Latin-1 keeps a character for each byte, so that places carry over.
        string latin = System.Text.Encoding.Latin1.GetString(text);
        foreach (Match token in Token().Matches(latin).Where(token => token.Value[0] != '['))
        {
            bool Is(string word) =>
                command.Count > 0 && command[0].Value.Equals(word, StringComparison.OrdinalIgnoreCase);
            bool isTree = Is("tree") || Is("utree");
            if (token.Value == "=" && isTree && command.TrueForAll(earlier => earlier.Value != "="))
            {
                if (start is not null)
                    return new Nexus(start.Value, true, Translation());
                start = token.Index + 1;
            }

            if (token.Value != ";")
            {
                command.Add(token);
                continue;
            }

            IEnumerable<Match> translated = Is("translate") && start is null ? command.Skip(1) : [];
            foreach (Match[] pair in translated.Where(word => word.Value != ",").Chunk(2))
                names[pair[0].Value] = Name(pair[^1]);
            if (Is("taxlabels") && start is null)
                taxa = [.. command.Skip(1).Select(Name)];
            command.Clear();
        }

        return start is null ? null : new Nexus(start.Value, false, Translation());
    }

    private static string Unquoted(string word) =>
        word is ['\'', .. var inside, '\''] ? inside.Replace("''", "'", StringComparison.Ordinal) : word;

    [GeneratedRegex(@"\[(?>[^\[\]]+|(?<open>\[)|(?<-open>\]))*\]?|'(?:[^']|'')*'|[;=,]|[^ \t\r\n;=,\[]+")]
    private static partial Regex Token();
}

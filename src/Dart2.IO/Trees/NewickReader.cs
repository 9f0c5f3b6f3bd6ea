using System.Text;

namespace Dart2.IO;

/// <summary>A phylogeny as written: nodes in the file's order, each after its parent, and the tips' labels.</summary>
internal sealed record NewickTree(int[] Parents, double[] Lengths, int[] Tips, string[] TipLabels);

/// <summary>Reads the first tree of a Newick file with a loop, so that no depth can overflow the stack.</summary>
internal sealed class NewickReader
{
    private readonly InputFile file;
    private readonly byte[] text;
    private readonly List<int> parents = [];
    private readonly List<int> tips = [];
    private readonly List<double> lengths = [];
    private readonly List<string> labels = [];
    private int at;
    private int negative;
    private int absent;
    private int splitLengths;

    // Where the last branch length that was a whole number ends.
    private int wholeLengthEnd = -2;

    private NewickReader(InputFile file)
    {
        if (file.Bytes.Length > Limits.NewickBytes)
            throw file.Error($"it is larger than the limit of {Limits.NewickBytes >> 20} MiB for a Newick file.");
        this.file = file;
        text = file.Bytes.Read(file.Start, Limits.NewickBytes);
    }

    private int Next => at < text.Length ? text[at] : -1;

    public static NewickTree Read(InputFile file, Remarks remarks)
    {
        file.Decode(remarks);
        var reader = new NewickReader(file);
        Nexus? nexus = reader.FindNexusTree();
        reader.ReadTree();
        int branches = reader.parents.Count - 1;
        if (nexus?.HasMoreTrees ?? reader.Next >= 0)
            remarks.Warn("several-trees", $"{file.Name} holds more than one tree. Only the first was used.");
        if (reader.splitLengths > 0)
        {
            remarks.Warn(
                "decimal-commas",
                $"{file.Name} seems to have decimal commas, as in a:0,5. Newick reads that as a length of 0 "
                    + "and a tip called 5, and so it was read. If they are decimal commas, write the tree again "
                    + "with points."
            );
        }

        if (reader.negative > 0)
            remarks.Warn(
                "negative-lengths",
                $"{file.Name} has {reader.negative} negative branch length(s), which were taken as 0."
            );
        if (reader.absent > 0 && reader.absent == branches)
            remarks.Note("missing-lengths", $"{file.Name} has no branch lengths, so each counts as 1.");
        else if (reader.absent > reader.splitLengths)
            remarks.Warn(
                "missing-lengths",
                $"{file.Name}: {reader.absent:N0} of {branches:N0} branches have no length, and count as 1, which "
                    + "may be far longer than the rest. Give every branch a length."
            );
        return new NewickTree(
            [.. reader.parents],
            [.. reader.lengths],
            [.. reader.tips],
            [.. reader.labels.Select(label => nexus?.Names.GetValueOrDefault(label) ?? label)]
        );
    }

    /// <summary>Null if the file is not NEXUS.</summary>
    private Nexus? FindNexusTree()
    {
        SkipSpace();
        if (!Ascii.EqualsIgnoreCase(text.AsSpan(at, Math.Min(6, text.Length - at)), "#NEXUS"u8))
            return null;
        Nexus nexus = Nexus.Read(text) ?? throw Fault("this NEXUS file holds no tree. Check that it is complete.");
        at = nexus.TreeStart;
        return nexus;
    }

    private void ReadTree()
    {
        SkipSpace();

        // Some programs put a count or a name before the tree.
        int first = at;
        string name = ReadLabel();
        if (Next != '(' && (Next is not (';' or ':') || name.Length == 0))
            throw Fault("there is no Newick tree here. One looks like (a:1,(b:1,c:2):1);");
        if (Next != '(')
            at = first;

        for (int parent = -1; ; )
        {
            for (SkipSpace(); Next == '('; SkipSpace())
            {
                parent = AddNode(parent);
                at += 1;
            }
            int node = AddNode(parent);
            tips.Add(node);
            bool afterWholeLength = at == wholeLengthEnd + 1;
            labels.Add(ReadLabel());
            if (afterWholeLength && Next != ':' && NumberParser.IsNumber(labels[^1]))
                splitLengths++;
            for (ReadLength(node); Next == ')' && parent >= 0; ReadLength(node))
            {
                node = parent;
                parent = parents[parent];
                at += 1;
                ReadLabel();
            }

            if (parent < 0 && Next is ';' or -1)
                break;
            if (Next != ',' || parent < 0)
                throw Fault(
                    Next is ';' or -1
                        ? "the tree ends before every '(' is closed. Check that the file is complete."
                        : $"'{(char)Next}' is out of place. Check the brackets, and put quotes around labels "
                            + "that hold ( ) , : or ;"
                );
            at++;
        }

        for (; Next == ';'; SkipSpace())
            at++;
    }

    private int AddNode(int parent)
    {
        parents.Add(parent);
        lengths.Add(1);
        return parents.Count - 1;
    }

    private string ReadLabel()
    {
        SkipSpace();
        var label = new List<byte>();
        if (Next is '\'' or '"' && ClosingQuote() is int closing)
        {
            byte quote = text[at];
            for (at++; at < closing; at += text[at] == quote ? 2 : 1)
                Keep(label, text[at]);
            at++;
            SkipSpace();
        }
        else
        {
            while (Next is not (-1 or '(' or ')' or ',' or ':' or ';'))
            {
                if (Next == '[')
                    SkipComment();
                else
                    Keep(label, text[at++]);
            }
        }

        return Cells.Text([.. label]);
    }

    /// <summary>Line breaks inside a label are only wrapping.</summary>
    private static void Keep(List<byte> label, byte next)
    {
        if (next is not ((byte)'\n' or (byte)'\r'))
            label.Add(next);
    }

    /// <summary>Where the quote at hand closes, or null if it is an apostrophe that starts a bare label.</summary>
    private int? ClosingQuote()
    {
        for (int i = at + 1; i < text.Length; i++)
        {
            if (text[i] != text[at])
                continue;
            ReadOnlySpan<byte> after = text.AsSpan(i + 1);
            if (!after.StartsWith(text[at]))
                return after.TrimStart(" \t\r\n"u8) is not [var next, ..] || ":,);["u8.Contains(next) ? i : null;
            i++;
        }

        return null;
    }

    private void ReadLength(int node)
    {
        string written = "";
        if (Next == ':')
        {
            at++;
            written = ReadLabel();
        }

        if (written.Length == 0)
        {
            absent += node > 0 ? 1 : 0;
            return;
        }

        if (NumberParser.Parse(written, out double length) == NumberForm.NotANumber || !(Math.Abs(length) < 1e90))
            throw Fault(
                $"{InputException.Quote(written)} is not a branch length. Correct it, or put quotes around a "
                    + "label that holds a colon."
            );
        if (!written.Contains('.', StringComparison.Ordinal))
            wholeLengthEnd = at;
        negative += length < 0 && node > 0 ? 1 : 0;
        lengths[node] = Math.Max(length, 0);
    }

    private void SkipSpace()
    {
        while (Next is (>= 0 and <= ' ') or '[')
        {
            if (Next == '[')
                SkipComment();
            else
                at++;
        }
    }

    private void SkipComment()
    {
        for (int i = at, depth = 0; i < text.Length; i++)
        {
            if (text[i] == '[')
                depth++;
            if (text[i] != ']' || --depth > 0)
                continue;
            at = i + 1;
            return;
        }

        throw Fault("a comment opens with '[' and never closes. Add the ']', or put quotes around the label.");
    }

    private InputException Fault(string message)
    {
        ReadOnlySpan<byte> before = text.AsSpan(0, Math.Min(at, text.Length));
        return new InputException(
            $"{file.Name}, line {before.Count((byte)'\n') + 1}, character "
                + $"{before.Length - before.LastIndexOf((byte)'\n')}: {message}"
        );
    }
}

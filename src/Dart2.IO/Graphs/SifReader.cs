namespace Dart2.IO;

/// <summary>
/// Cytoscape's SIF: a node, a kind of edge, and any number of targets on each line. A node may stand alone.
/// </summary>
internal static class SifReader
{
    private const int BytesToTry = 1 << 16;

    /// <summary>Null if the file is not of this form.</summary>
    public static ListedEdges? TryRead(InputFile file, NodeIndex nodes)
    {
        byte[] head = file.Bytes.Read(file.Start, BytesToTry);
        head = head.Length < BytesToTry ? head : head[..LineBreaks.WholeLines(head)];
        byte separator = Array.Find([.. "\t,;"u8], mark => head.Contains(mark)) is > 0 and var found
            ? found
            : (byte)' ';
        List<string[]> lines = [];
        for (var cells = new RecordSplitter(head, separator); cells.Next(); )
        {
            if (!cells.IsBlank && cells[0] is not [(byte)'#', ..])
                lines.Add([.. cells.Texts().Reverse().SkipWhile(cell => cell == "").Reverse()]);
        }

        if (!IsSif(lines, nodes, FileNames.HasExtension(file.Name, ".sif")))
            return null;
        List<int> from = [];
        List<int> to = [];
        foreach (TextBlock block in new TextBlocks(file, file.Start, 1, separator).Blocks)
        {
            using var bytes = new PooledBytes(file.Bytes, block.Offset, block.Length);
            for (var cells = new RecordSplitter(bytes.Span, separator); cells.Next(); )
            {
                for (int target = 2; target < cells.Count && cells[0] is not [(byte)'#', ..]; target++)
                {
                    if (Cells.Trim(cells[target]).IsEmpty)
                        continue;
                    from.Add(nodes.Find(Cells.Trim(cells[0])));
                    to.Add(nodes.Find(Cells.Trim(cells[target])));
                }
            }
        }

        return new([.. from], [.. to], "was read as SIF, with a node, a kind of edge and its targets on each line");
    }

    private static bool IsSif(List<string[]> lines, NodeIndex nodes, bool isNamedSo)
    {
        string[] Column(int column) => [.. lines.Where(line => line.Length > column).Select(line => line[column])];
        int Ids(int column) => Column(column).Distinct().Count(nodes.Has);
        bool hasKinds =
            Ids(0) > 0 && Ids(2) > 0 && !Column(1).Any(cell => nodes.Has(cell) || NumberParser.IsNumber(cell));
        if (!hasKinds || lines.Any(line => line.Length == 2))
            return false;

        // Where every line has a fourth cell, it may be a score. Targets are as varied as the first ones, and no number
        // among names.
        bool isRagged = lines.Skip(1).Any(line => line.Length != lines[^1].Length);
        bool hasHeader =
            !lines[0].Any(nodes.Has) && Column(1).Count(kind => kind == lines[0].ElementAtOrDefault(1)) == 1;
        bool IsOfTargets(int column) => 2 * Ids(column) > Ids(2);
        IEnumerable<int> further = Enumerable.Range(3, Math.Max(0, lines[0].Length - 3));
        return isNamedSo || isRagged || (!hasHeader && further.All(IsOfTargets));
    }
}

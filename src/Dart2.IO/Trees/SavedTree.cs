using System.Text;

namespace Dart2.IO;

/// <summary>
/// A tree as a table of id, layer2, layer3 and so on. A blank node moves up alone; a row of blanks is not in the tree.
/// </summary>
/// <param name="Ids">Each row's id.</param>
/// <param name="Columns">Each layer's node codes, from the top layer down.</param>
internal sealed record SavedTree(string[] Ids, int[][] Columns)
{
    public static SavedTree Read(InputFile file, Remarks remarks)
    {
        Table table = Formats.OpenTable(file, new TableOptions(["id", "layer2"]), remarks);
        int id = ColumnNames.Matches(table.Names, "id").FirstOrDefault();
        var layers = new List<LabelColumn>();
        while (ColumnNames.Matches(table.Names, $"layer{layers.Count + 2}").Any())
            layers.Add(new LabelColumn(table, table.Find($"layer{layers.Count + 2}", Setting.Tree)));
        int offered = table.Names.Count(name => name.StartsWith("layer", StringComparison.OrdinalIgnoreCase));
        bool hasOnlyOthers = layers.Count == 0 && table.Names.Length > 1;
        if (offered != layers.Count || layers.Count >= TreeOptions.MostLayers || hasOnlyOthers)
        {
            throw file.Error(
                "a saved tree has the columns id, layer2, layer3 and so on up to at most "
                    + $"layer{TreeOptions.MostLayers}, with none left out, and this has "
                    + $"{InputException.List(table.Names)}. Save one again, or use {Setting.Newick} or "
                    + $"{Setting.Groups}."
            );
        }

        var ids = new LabelColumn(table, id, missingIsBlank: false);
        table.Read(null, [ids, .. layers]);
        int[][] codes = [.. layers.Select(layer => layer.Codes())];
        for (int k = 0; k + 1 < codes.Length; k++)
            RequireNested(table, layers[k], codes[k], layers[k + 1], codes[k + 1]);
        return new SavedTree([.. Enumerable.Range(0, table.Rows).Select(row => ids[row] ?? "")], [.. codes.Reverse()]);
    }

    /// <summary>Takes each hypothesis's row in this tree, or -1.</summary>
    public SideInformation ToGroups(int[] rows) =>
        Adopt.Groups(
            rows.Length,
            [.. Columns.Select(codes => Array.ConvertAll(rows, row => row < 0 ? Labels.Blank : codes[row]))],
            new TieBreaker(
                Array.ConvertAll(rows, row => row < 0 ? 0 : TieBreaker.Hash(Encoding.UTF8.GetBytes(Ids[row])))
            )
        );

    /// <summary>Writes a row for each hypothesis that <paramref name="idOf"/> names.</summary>
    public static void Write(Stream stream, byte separator, AggregationTree tree, Func<int, string?> idOf)
    {
        int[][] layers = [.. Enumerable.Range(2, tree.Layers - 1).Select(tree.NodesOn)];
        string[] names = ["id", .. layers.Select((_, k) => $"layer{k + 2}")];
        TableWriter.WriteNew(stream, separator, names, tree.Count, (row, output) =>
        {
            if (idOf(row) is not { } id)
                return;
            TableWriter.AddGuarded(output, Encoding.UTF8.GetBytes(id), separator);
            foreach (int[] nodes in layers)
            {
                output.Add(separator);
                if (nodes[row] == 0)
                    output.Add("NA"u8);
                else
                    output.AddInteger(nodes[row]);
            }

            output.Add((byte)'\n');
        });
    }

    /// <summary>Each row's id for <see cref="Write"/>, or null for one to leave out.</summary>
    public static Func<int, string?> IdsOf(Table table, LabelColumn ids, Func<int, bool> isTested)
    {
        var seen = new HashSet<string>();
        foreach (int row in Indices.Where(table.Rows, isTested).Where(row => ids[row] is not { } id || !seen.Add(id)))
            throw table.Error(
                row,
                ids.Column,
                $"the id {InputException.Quote(ids[row] ?? "")} is blank or repeated, so a saved tree could "
                    + $"not be matched to the table. Name a unique column with {Setting.Id}, or use {Setting.Where}."
            );

        // An untested row is listed too, with no nodes, unless its id would be a second one.
        string? Listed(int row) => ids[row] is { } id && (isTested(row) || seen.Add(id)) ? id : null;
        string?[] listed = [.. Indices.UpTo(table.Rows).Select(Listed)];
        return row => listed[row];
    }

    private static void RequireNested(Table table, LabelColumn lower, int[] nodes, LabelColumn upper, int[] parents)
    {
        var firstRow = new Dictionary<int, int>();
        for (int row = 0; row < nodes.Length; row++)
        {
            if (nodes[row] == Labels.Blank || firstRow.TryAdd(nodes[row], row))
                continue;
            int first = firstRow[nodes[row]];
            if (parents[first] == parents[row])
                continue;
            throw table.Error(
                row,
                upper.Column,
                $"the layers do not nest. Node {InputException.Quote(lower[row]!)} of "
                    + $"{table.Describe(lower.Column)} lies in {InputException.Quote(upper[row] ?? "")} here, but in "
                    + $"{InputException.Quote(upper[first] ?? "")} on {table.Place(first)}. Give each node "
                    + "one parent, or save the tree again."
            );
        }
    }
}

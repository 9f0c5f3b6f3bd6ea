namespace Dart2.IO;

/// <summary>The edges that a file lists, as rows of the table. An end that was not tested is -1.</summary>
/// <param name="From">Each edge's one end.</param>
/// <param name="To">Its other end.</param>
/// <param name="Reading">How the file was read, for the summary.</param>
internal sealed record ListedEdges(int[] From, int[] To, string Reading)
{
    /// <summary>Empty if all are alike.</summary>
    public double[] Lengths { get; init; } = [];
}

/// <summary>Reads a graph in any of its forms: a list of edges, Cytoscape's SIF, or an adjacency matrix.</summary>
internal static class GraphReader
{
    public static EdgeList Read(InputFile file, IdSource ids, TieBreaker ties, Remarks remarks)
    {
        var nodes = new NodeIndex(ids, ties, file.Name);
        ListedEdges listed = Listed(file, nodes, remarks);
        int[] kept = Indices.Where(listed.From.Length, edge => listed.From[edge] >= 0 && listed.To[edge] >= 0);
        if (kept.Length == 0 && nodes.Count > 0)
            throw file.Error(
                "no edge joins two tested ids. Its ids look like "
                    + $"{InputException.List(Labels(file).Take(40).TakeLast(3), 3)}, and the table's like "
                    + $"{InputException.List(ids.InStrata().Select(row => ids.IdOf(row) ?? ""), 3)}. Name "
                    + $"the matching column with {Setting.Id}."
            );
        var edges = new EdgeList(
            nodes.NodeOf,
            Indices.Gather(listed.From, kept),
            Indices.Gather(listed.To, kept),
            listed.Lengths.Length == 0 ? [] : Indices.Gather(listed.Lengths, kept)
        );
        if (listed.From.Length - kept.Length is > 0 and var left)
            remarks.Note(
                "pruned",
                $"{file.Name}: {left:N0} edge(s) have an end that was not tested, and were left out."
            );
        remarks.Note(
            "edges",
            $"{file.Name} {listed.Reading}{(nodes.SawSpecies ? ", each after the number of a species" : "")}. "
                + $"{edges.Joined(ids.Count):N0} of the {nodes.Count:N0} tested ids have an edge."
        );
        return edges;
    }

    /// <summary>The words in the file's first part that could be ids.</summary>
    public static IEnumerable<string> Labels(InputFile file)
    {
        const int MostRows = 100_000;
        const int MostBytes = 8 << 20;
        if (Formats.TryOpenStored(file) is { } table)
            return table
                .CellsOf(Indices.UpTo(Math.Min(MostRows, table.Rows)), table.Names.Length)
                .Values.SelectMany(cells => cells);
        file.Decode(new Remarks());
        RefuseOtherForms(file);
        string text = Cells.Text(file.Bytes.Read(file.Start, MostBytes));
        return text.Split(
                ['\t', ',', ';', '\r', '\n', '"'],
                StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
            )
            .SelectMany(cell => cell.Split(' ').Append(cell).Distinct())
            .Select(cell => Cells.Text(NodeIndex.Plain(System.Text.Encoding.UTF8.GetBytes(cell))));
    }

    private static ListedEdges Listed(InputFile file, NodeIndex nodes, Remarks remarks)
    {
        Table? table = Formats.TryOpenStored(file);
        if (table is null)
        {
            file.Decode(remarks);
            RefuseOtherForms(file);
            if (SifReader.TryRead(file, nodes) is { } sif)
                return sif;
            table = new TextTable(file, TableLayout.DetectEdges(file, nodes.Has), remarks);
        }

        return AdjacencyReader.TryRead(table, nodes) ?? EdgeListReader.Read(table, nodes, remarks);
    }

    private static void RefuseOtherForms(InputFile file)
    {
        string head = Cells.Text(file.Bytes.Read(file.Start, 4096));
        string[] words = head.ToUpperInvariant().Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        bool Holds(string mark) => head.Contains(mark, StringComparison.Ordinal);
        static string WithNetworkx(string reader) =>
            "Convert it in Python, with "
            + $"networkx.to_pandas_edgelist(networkx.read_{reader}(file)).to_csv(\"edges.csv\")";
        (bool Is, string Name, string Remedy)[] forms =
        [
            (Holds("<graphml"), "GraphML", WithNetworkx("graphml")),
            (Holds("<gexf"), "GEXF", WithNetworkx("gexf")),
            (
                head is ['<' or '{', ..] or ['[', '{' or '\n' or ' ', ..],
                "XML or JSON, such as XGMML or CX",
                "In Cytoscape, export the network as SIF"
            ),
            (words.Zip(words.Skip(1)).Any(pair => pair is ("GRAPH", "[") or ("GRAPH[", _)), "GML", WithNetworkx("gml")),
            (words.Any(word => word is "*VERTICES" or "*NETWORK"), "a Pajek network", WithNetworkx("pajek")),
            (
                words is ["GRAPH" or "DIGRAPH" or "STRICT", ..] && Holds("{"),
                "Graphviz's DOT",
                "Write two ids on each line, for instance with gvpr"
            ),
            (
                words is [var first, ..]
                    && first.Contains("SUID", StringComparison.Ordinal)
                    && Holds(" (")
                    && !words[0].Contains("SOURCE", StringComparison.Ordinal),
                "Cytoscape's table of edges, with both ends in one cell",
                "In Cytoscape, export the network as SIF"
            ),
        ];
        if (Array.Find(forms, form => form.Is) is (true, var name, var remedy))
            throw file.Error(
                $"this is {name}, and {Setting.Graph} takes a list of edges or an adjacency matrix. {remedy}."
            );
    }
}

namespace Dart2.Tests;

public class EdgeListTests : FieldTest
{
    private const string Options = " --method weighted --independent";

    [Theory]
    [InlineData("net.tsv --id number", "edges_numbers.tsv", 72)]
    [InlineData("net.tsv --id symbol", "edges_symbols.tsv", 72)]
    [InlineData("net.tsv", "edges_symbols.tsv", 72)]
    [InlineData("net.tsv", "edges_numbers.tsv", 72)]
    [InlineData("net.tsv --id number", "edges_serial_first.tsv", 72)]
    [InlineData("net.tsv --id symbol", "edges_serial_first.tsv", 72)]
    [InlineData("net.tsv --id number", "adjacency_numbers.csv.gz", 72)]
    [InlineData("net.tsv --id symbol", "edges_r_rownames.tsv", 72)]
    [InlineData("net.tsv --id symbol", "edges_taxon_prefix.txt", 72)]
    [InlineData("ring.tsv", "ring_plain.txt", 86)]
    [InlineData("ring.tsv", "ring_pandas01.txt", 86)]
    [InlineData("ring.tsv", "ring_weightmid.txt", 86)]
    [InlineData("ring.tsv", "ring_sif_multi.txt", 86)]
    [InlineData("ring.tsv", "ring_sif_lone.txt", 86)]
    public void EachFormGivesTheCleanCount(string table, string graph, int found) =>
        Assert.Equal(
            (found, ""),
            Test($"graphs/{table} --graph graphs/{graph}{Options}") is var outcome
                ? (outcome.Rejected, outcome.Warnings)
                : default
        );

    [Fact]
    public void ARaggedSifKeepsItsFurtherTargets() =>
        Assert.Equal(
            Test(
                $"graphs/ring.tsv --graph {Write(Text("graphs/ring_plain.txt") + "1\t2\n1\t3\n", "g.txt")}{Options}"
            ).Output,
            Test($"graphs/ring.tsv --graph graphs/ring_sif_ragged.txt{Options}").Output
        );

    /// <summary>A row's {0} and {1} are its ends, {2} its number, and {3} a weight from 1 to 9.</summary>
    [Theory]
    [InlineData("", "{0} {1}\n")]
    [InlineData("\uFEFFSource;Target;Weight\r\n", "{0};{1};0,{3}\r\n")]
    [InlineData("Table S2,,\n,,\nGene 1,Gene 2,\n", "{0},{1},\n")]
    [InlineData("\"from\" \"to\"\n", "\"{2}\" {0} {1}\n")]
    [InlineData("\"\",\"V1\",\"V2\"\n", "\"{2}\",{0},{1}\n")]
    [InlineData("# Undirected graph\n# Nodes: 600\n# FromNodeId\tToNodeId\n", "{0}\t{1}\n")]
    [InlineData("% sym unweighted\n", "{0} {1}\n")]
    [InlineData("a\tb\n", "{0}\t{1}\n# checked\n\n")]
    [InlineData("", "{2}\t{0}\t{1}\n")]
    [InlineData("", "{0}\t{3}\t{1}\n")]
    [InlineData("n,u,w,v\n", "{2},{0},{3},{1}\n")]
    [InlineData("", "{0}.0 {1}.000000000000000000e+00\n")]
    [InlineData("", "{0} {1} {{}}\n")]
    [InlineData("", "{0} binds {1}\n")]
    [InlineData("", "{0}\tbinds\t{1}\t{3}\n")]
    [InlineData("source\tkind\ttarget\tpapers\n", "{0}\tbinds\t{1}\t{3}\n")]
    [InlineData("from|via|to\n", "{0}|{1}|{1}\n")]
    public void AnEdgeListMayBeSavedInAnyWay(string header, string row)
    {
        string[][] edges = new Tsv(Text("graphs/ring_plain.txt")).Lines[1..];
        string text =
            header
            + string.Concat(
                edges.Select(
                    (edge, k) =>
                        string.Format(
                            System.Globalization.CultureInfo.InvariantCulture,
                            row,
                            edge[0],
                            edge[1],
                            k + 1,
                            1 + k * 7 % 9
                        )
                )
            );
        Outcome outcome = Test($"graphs/ring.tsv --graph {Write(text, "g.txt")}{Options}");
        Assert.Equal(
            ("", Test($"graphs/ring.tsv --graph graphs/ring_plain.txt{Options}").Output),
            (outcome.Warnings, outcome.Output)
        );
    }

    [Theory]
    [InlineData("\t", "")]
    [InlineData("id\t", "")]
    [InlineData("", "")]
    [InlineData("", null)]
    public void AnAdjacencyMatrixMayHaveNames(string corner, string hasRowNames)
    {
        string[] ids = new Tsv(Text("graphs/net.tsv"))["symbol"];
        HashSet<(string, string)> edges =
        [
            .. new Tsv(Text("graphs/edges_symbols.tsv")).Lines.Select(edge => (edge[0], edge[1])),
        ];
        string Row(string id) =>
            (hasRowNames is null ? "" : $"{id}\t")
            + string.Join('\t', ids.Select(other => edges.Contains((id, other)) ? "0.7" : "0"));
        string matrix = Write($"{corner}{string.Join('\t', ids)}\n{string.Join('\n', ids.Select(Row))}\n", "g.tsv");
        Assert.Equal(72, Test($"graphs/net.tsv --id symbol --graph {matrix}{Options}").Rejected);
    }

    [Fact]
    public void TheSummaryNamesTheEndsAndCountsTheTestsThatHaveOne()
    {
        int joined = new Tsv(Text("graphs/edges_numbers.tsv")).Lines[1..].SelectMany(edge => edge).Distinct().Count();
        Assert.Matches(
            $"column 'Gene Interactor A' and column 'Gene Interactor B'. {joined} of the \\d+ tested ids",
            Test("graphs/net.tsv --id number --graph graphs/edges_serial_first.tsv").Messages
        );
    }

    [Fact]
    public void ATieIsRefused()
    {
        Refuses("'symbol', 'number'|--id", "graphs/net.tsv --graph graphs/edges_serial_first.tsv");
        string three = string.Concat(
            new Tsv(Text("graphs/edges_symbols.tsv")).Lines[1..].Select(edge => $"{edge[0]} {edge[1]} {edge[0]}\n")
        );
        Refuses("equally well|'from' and 'to'", $"graphs/net.tsv --id symbol --graph {Write(three, "g.txt")}");
    }

    [Fact]
    public void ScoresWithoutAHeaderGetAWarning() =>
        Assert.Contains(
            "confidence scores",
            Test($"graphs/net.tsv --graph graphs/edges_scores_bare.tsv{Options}").Warnings
        );

    [Fact]
    public void AValueWithNoEdgeGetsBh()
    {
        Outcome outcome = Test($"graphs/by_small.tsv --by a --graph graphs/by_edges.tsv{Options}");
        string alone = (string)outcome.Json["by"].AsArray().Single(one => (string)one["route"] == "bh")["value"];
        Assert.Contains($"In '{alone}': No two of its tests are neighbours", outcome.Warnings);
    }

    [Theory]
    [InlineData("graphs/edges.graphml", "GraphML|read_graphml")]
    [InlineData("graphs/edges_cytoscape.csv", "Cytoscape|SIF")]
    [InlineData("graph [\n node [ id 0 ]\n]\n", "GML|read_gml")]
    [InlineData("*Vertices 2\n1 \"G40\"\n", "Pajek|read_pajek")]
    public void AnotherFormIsNamed(string graph, string phrases) =>
        Refuses(phrases, $"graphs/net.tsv --graph {(graph.Contains('/') ? graph : Write(graph, "g.txt"))}");
}

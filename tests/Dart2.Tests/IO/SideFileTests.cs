using Dart2.IO;

namespace Dart2.Tests;

public class SideFileTests : ToolTest
{
    private const string Table = "id\tp\na_1\t0.1\nb\t0.2\nc\t0.3\nd\t0.4\n";

    [Theory]
    [InlineData("(A:1,B:2.5e-1)90:7;", "A=1|B=0.25")]
    [InlineData("('it''s, (odd)':1,'':2,\"x;y\");", "it's, (odd)=1|=2|x;y=1", "1 of 3 branches")]
    [InlineData("(O'Brien's frog:1, 'tis here :0);", "O'Brien's frog=1|'tis here=0")]
    [InlineData("[&R; x [nested]] (A[a;b]:[c]1[&&NHX:S=x],\r\n B\n:2)0.95/80;", "A=1|B=2")]
    [InlineData("(A,B,C,(D))", "A=1|B=1|C=1|D=1")]
    [InlineData("A;", "A=1")]
    [InlineData("(A:-0.5,B:1);", "A=0|B=1", "negative")]
    [InlineData("(A:0,5,B:1);", "A=0|5=1|B=1", "decimal commas")]
    [InlineData("(1:2,3:4);", "1=2|3=4")]
    [InlineData("(A,B);\n(C,D);", "A=1|B=1", "more than one tree")]
    public void NewickFormsAreRead(string text, string tips, string warning = null)
    {
        var remarks = new Remarks();
        using InputFile file = Formats.Open(Write(text));
        NewickTree tree = NewickReader.Read(file, remarks);
        Assert.Equal(tips, string.Join('|', tree.Tips.Select((tip, k) => $"{tree.TipLabels[k]}={tree.Lengths[tip]}")));
        if (warning is null)
            Assert.Empty(remarks.All.Where(one => one.Level == DiagnosticLevel.Warning).Select(one => one.Message));
        else
            Assert.Contains(
                warning,
                Assert.Single(remarks.All.Where(one => one.Level == DiagnosticLevel.Warning).Select(one => one.Message))
            );
    }

    [Fact]
    public void ALadderDoesNotOverflowTheStack()
    {
        const int Depth = 100_000;
        string newick =
            new string('(', Depth) + "t0" + string.Concat(Enumerable.Range(1, Depth).Select(i => $",t{i})")) + ";";
        int[] nodes = Seeded.Partition(
            Run(
                "tree {} --newick {}",
                Write("id\n" + string.Concat(Enumerable.Range(0, Depth + 1).Select(i => $"t{i}\n"))),
                Write(newick, "t.nwk")
            ).Table["layer2"]
        );
        // Neighbouring rungs tie, so each tip is alone or with one of its neighbours.
        Assert.All(Enumerable.Range(1, Depth), i => Assert.InRange(nodes[i] - nodes[i - 1], 0, 1));
        Assert.InRange(nodes[^1], Depth / 2, 2 * Depth / 3);
    }

    /// <summary>In each, a_1 is nearest to c, and b to d.</summary>
    [Theory]
    [InlineData("--newick", "((('a 1':1,extra:1):0,c:1):5,(b:1,d:2):5);")]
    [InlineData("--newick", "((a_1:1,c:1):5,('a 1':1,b:1,d:2):5);")]
    [InlineData("--distances", "\ta_1\tb\tc\td\na_1\t0\t9\t1\t9\nb\t9\t0\t9\t2\nc\t1\t9\t0\t9\nd\t9\t2\t9\t0\n")]
    [InlineData("--distances", "id,d,c,b,a_1\r\nb,2,9,0,9\r\na_1,9,1,9,0\r\nd,0,9,2,9\r\nc,9,0,9,1.0000001\r\n")]
    [InlineData(
        "--distances",
        "\"a_1\" \"b\" \"c\" \"d\"\n\"a_1\" 0 9 1 9\n\"b\" 9 0 9 2\n\"c\" 1 9 0 9\n\"d\" 9 2 9 0\n"
    )]
    [InlineData("--distances", ";a_1;b;c;d\na_1;0;9;1,5;9\nb;9;0;9;2\nc;1,5;9;0;9\nd;9;2;9;0\n")]
    [InlineData("--distances", "  4\na_1 0 9\n 1 9\nb 9 0 9 2\nc 1 9 0 9\nd 9 2 9 0\n")]
    [InlineData("--distances", "4\na_1\nb\t9\nc\t1\t9\nd\t9\t2\t9\n")]
    [InlineData("--distances", "4\na_1 0\nb 9 0\nc 1 9 0\nd 9 2 9 0\n")]
    [InlineData("--distances", "4\na 1       0 9 1 9\nb         9 0 9 2\nc         1 9 0 9\nd         9 2 9 0\n")]
    [InlineData("--tree", "id\tlayer2\nd\tright\nc\tleft\nb\tright\na_1\tleft\nspare\tleft\n")]
    public void EveryFormGivesTheSameTree(string option, string text) =>
        Assert.Equal(
            [0, 1, 0, 1],
            Seeded.Partition(
                Run($"tree {{}} {option} {{}} --layers 2", Write(Table), Write(text, "side")).Table["layer2"]
            )
        );

    [Theory]
    [InlineData("--newick", "((a_1,b),(c,d);", "character 15|closed")]
    [InlineData("--newick", "(a_1,b),(c,d));", "out of place")]
    [InlineData("--newick", "(a_1:x,b,c,d);", "'x' is not a branch length")]
    [InlineData("--newick", "(a_1[,b,c,d);", "never closes")]
    [InlineData("--newick", "#NEXUS\nbegin trees;", "NEXUS")]
    [InlineData("--newick", "", "no Newick tree")]
    [InlineData("--newick", "(a_1,b,x,y);", "2 id(s) are not in|'c', 'd'")]
    [InlineData("--newick", "(a_1,b,c,d,d);", "'d' is repeated")]
    [InlineData("--distances", ",a,b\na,0,1\nb,2,0\n", "not symmetric")]
    [InlineData("--distances", ",a,b\na,0,-1\nb,-1,0\n", "negative")]
    [InlineData("--distances", ",a,b\na,0,NA\nb,1,0\n", "missing")]
    [InlineData("--distances", ",a,b\na,,1\nb,1,0\n", "'a' to 'a' is missing")]
    [InlineData("--distances", ",a,b\na,1,0.3\nb,0.3,1\n", "diagonal")]
    [InlineData("--distances", ",a,b,c\na,0,1,1\nb,1,0,1\n", "incomplete")]
    [InlineData("--distances", ",a,b\na,0,1\nb,1\n", "line 3|incomplete")]
    [InlineData("--distances", ",a,b\na,0,1\nc,1,0\n", "'c' has no column")]
    [InlineData("--distances", ",a,a\na,0,1\na,1,0\n", "repeated")]
    [InlineData("--distances", "\ta\tb\na\t0\t1,234\nb\t1,234\t0\n", "line 2|'1,234'|thousands")]
    [InlineData("--distances", "\ta\tb\na\t0.0\t1,5\nb\t1,5\t0\n", "line 2|'1,5'|have a point")]
    [InlineData("--distances", "2\na\nb 1,234\n", "line 3|'1,234'|thousands")]
    [InlineData("--distances", "3\na 0 1 1\nb 1 0 1\n", "incomplete")]
    [InlineData("--distances", "2000000000\na 0\n", "limit is 40,000")]
    [InlineData("--distances", "30000\na 0\n", "too short")]
    [InlineData("--tree", "id\tlayer2\tlayer3\na_1\t1\t1\nb\t1\t2\nc\t2\t2\nd\t2\t2\n", "line 3|do not nest")]
    [InlineData("--tree", "id\tlayer2\tlayer4\na_1\t1\t1\n", "none left out")]
    public void BadSideFilesAreRefused(string option, string text, string phrases) =>
        Refused(phrases, $"test {{}} {option} {{}}", Write(Table), Write(text, "side"));

    [Fact]
    public void RepeatedIdsAreRefusedOnlyWhereTheyMustMatch()
    {
        string input = Write("id\tp\tx\na\t0.01\t1\nb\t0.2\t2\na\t0.3\t3\n");
        Refused("line 4|'a' is repeated (first on line 2)", "test {} --newick {}", input, Write("(a,b);", "t.nwk"));
        Refused("repeated", "tree {} --order x", input);
        Assert.Equal(1, Run("test {} --order x", input).Rejected);
    }

    [Fact]
    public void NumbersServeAsMatrixLabels() =>
        Assert.Equal(
            [0, 1, 0],
            Seeded.Partition(
                Run(
                    "tree {} --distances {} --layers 2",
                    Write("id\n1\n2\n3\n"),
                    Write("1\t2\t3\n1\t0\t5\t1\n2\t5\t0\t5\n3\t1\t5\t0\n", "m.tsv")
                ).Table["layer2"]
            )
        );
}

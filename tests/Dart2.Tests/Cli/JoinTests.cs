namespace Dart2.Tests;

/// <summary>Which columns join two tables, and what is said of a bad match.</summary>
public class JoinTests : FieldTest
{
    private const int Genes = 400;

    /// <summary>Null results sorted by p. A row's first cells are made from its gene and its rank.</summary>
    private static string Sorted(int seed, string header, Func<int, int, string> first, bool hasGaps = false)
    {
        var random = new RandomStream(seed);
        var rows = Seeded.Many(Genes, gene => (Gene: gene, Z: random.Normal())).OrderBy(row => -Math.Abs(row.Z));
        return $"{header},logFC,pvalue\n"
            + string.Concat(
                rows.Select(
                    (row, rank) =>
                        hasGaps && row.Gene % 3 == 0
                            ? ""
                            : $"{first(row.Gene, rank)},{row.Z:F4},{2 * NormalTail.Probability(Math.Abs(row.Z)):G5}\n"
                )
            );
    }

    private string[] Pair(string header, Func<int, int, string> first, bool hasGaps = false) =>
        [Write(Sorted(1, header, first, hasGaps), "a.csv"), Write(Sorted(2, header, first, hasGaps), "b.csv")];

    [Theory]
    [InlineData("", 1, false)]
    [InlineData("", 0, true)]
    [InlineData("X", 1, true)]
    [InlineData("Unnamed: 0", 0, false)]
    [InlineData("...1", 1, true)]
    [InlineData("id", 1, true)]
    [InlineData("Nr", 1, false)]
    public void RowNumbersNeverJoinTwoResults(string name, int from, bool hasGaps)
    {
        const string Related = "test {} --related {} --no-overlap";
        string[] files = Pair($"{name},Protein", (gene, rank) => $"{rank + from},Q{gene}", hasGaps);
        Outcome outcome = Run(Related, files);
        Assert.Equal(Run(Related + " --id Protein", files).Output, outcome.Output);
        Assert.Contains("ids in column 'Protein'", outcome.Messages);
        Refused("number the rows|--id", Related, Pair(name, (_, rank) => $"{rank + from}", hasGaps));
    }

    [Fact]
    public void NumbersThatWereKeptThroughSortingAreNoIdsEither()
    {
        string[] files = Pair(",Symbol", (gene, _) => $"{gene},Q{gene}", hasGaps: true);
        Assert.Contains("ids in column 'Symbol'", Run("test {} --related {}", files).Messages);
        Refused("number the rows|--id", "test {} --related {}", Pair("", (gene, _) => $"{gene}", hasGaps: true));
    }

    [Fact]
    public void AnnotationsAreJoinedByNamesThoughRowNumbersMatchMore()
    {
        string input = Pair(",Symbol", (gene, rank) => $"{rank + 1},Q{gene}")[0];
        string notes = ",Symbol,kind\n" + string.Concat(Seeded.Many(Genes, k => $"{k + 1},Q{k + 250},k{k % 2}\n"));
        Outcome outcome = Run("test {} --annotations {} --covariates kind", input, Write(notes, "notes.csv"));
        Assert.Contains("matched 150 of the 400 tests, by its column 'Symbol'", outcome.Messages);
    }

    [Fact]
    public void AMatrixIsJoinedByNamesThoughRowNumbersHaveGaps()
    {
        var random = new RandomStream(3);
        string input = Pair(",Symbol", (gene, rank) => $"{rank + 1},Q{gene}", hasGaps: true)[0];
        string Row(int gene) =>
            $"{gene + 1},Q{gene},{string.Join(',', Seeded.Many(8, _ => $"{random.Normal():F3}"))}\n";
        string matrix = Write(",Symbol,a,b,c,d,e,f,g,h\n" + string.Concat(Seeded.Many(Genes, Row)), "m.csv");
        Assert.Contains(
            "taken from column 'Symbol'",
            Run("test {} --method weighted --data {}", input, matrix).Messages
        );
    }

    [Theory]
    [InlineData("", 97, "")]
    [InlineData("entrez", 97, "")]
    [InlineData("gene", 1, "")]
    [InlineData("X", 1, " --id X")]
    public void IdsThatAreNumbersStillJoin(string name, int step, string option)
    {
        Outcome outcome = Run(
            "test {} --related {} --no-overlap" + option,
            Pair(name, (gene, _) => $"{gene * step + 1}")
        );
        Assert.Empty(outcome.Codes);
        Assert.Contains("matched 400", outcome.Messages);
    }

    [Fact]
    public void RanksThatAreNamedAsIdsVoidTheGuarantee()
    {
        string[] files = Pair("X", (_, rank) => $"{rank + 1}");
        Assert.Contains("ranks-as-ids", Run("test {} --related {} --id X", files).Codes);
    }

    [Fact]
    public void GeneNumbersDoNotMeetTheOtherTablesRowNumbers() =>
        Refused(
            "number its rows|--id",
            "test {} --related {}",
            Write(Sorted(1, "gene", (gene, _) => $"{2 * gene + 1}"), "a.csv"),
            Write(Sorted(2, ",Symbol", (gene, rank) => $"{rank + 1},Q{gene}"), "b.csv")
        );

    [Fact]
    public void StrataThatAreEachNumberedAfreshAreJoinedByNames()
    {
        string Part(int seed) => Sorted(seed, ",Symbol,arm", (gene, rank) => $"{rank},Q{gene},a{seed}");
        string input = Write(Part(1) + Part(2).Split('\n', 2)[1], "long.csv");
        const string Borrow = "test {} --by arm --borrow";
        Outcome outcome = Run(Borrow, input);
        Assert.Equal(Run(Borrow + " --id Symbol", input).Output, outcome.Output);
        Assert.Contains("taken from column 'Symbol'", outcome.Messages);
    }

    [Theory]
    [InlineData("joins/null_sorted.csv --related joins/earlier_sorted.csv", "Symbol")]
    [InlineData("joins/ours_entrez.tsv --related joins/earlier_spots.tsv --no-overlap", "Symbol")]
    [InlineData("joins/proteins_row_numbers.csv --by Label --borrow", "Protein")]
    public void TheRealIdsAreFound(string arguments, string ids)
    {
        Outcome outcome = Test(arguments);
        Assert.Empty(outcome.Codes);
        Assert.Equal(Test($"{arguments} --id {ids}").Output, outcome.Output);
    }

    [Theory]
    [InlineData("joins/ours.tsv --related joins/earlier_capitals.tsv", "differ only in case")]
    [InlineData("joins/ours_entrez.tsv --related joins/earlier_spots.tsv --id GeneID", "--id Symbol")]
    public void APoorMatchNamesItsCause(string arguments, string phrase)
    {
        Outcome outcome = Test(arguments + " --no-overlap");
        Assert.Contains("poor-match", outcome.Codes);
        Assert.Contains(phrase, outcome.Warnings);
    }

    [Fact]
    public void ASmallMatchIsToldThoughItsCauseIsUnknown()
    {
        string input = Write(Sorted(1, "gene", (gene, _) => $"Q{gene}"), "a.csv");
        string other = Write(Sorted(2, "gene", (gene, _) => $"Q{gene + 380}"), "b.csv");
        Assert.Contains("matched 20 of the 400", Run("test {} --related {} --no-overlap", input, other).Warnings);
    }

    /// <summary>Each study has 40% to 100% of the features, as names, sparse numbers or numbers from 1.</summary>
    [Fact]
    public void SoundJoinsAreLeftAlone() => Seeded.Check(90, random =>
        {
            Func<int, string> idOf = random.Pick<Func<int, string>>(k => $"Q{k}", k => $"{k * k + 7}", k => $"{k + 1}");
            string Study(string name)
            {
                double share = 0.4 + 0.6 * random.NextDouble();
                string[] lines = Sorted(random.Next(), "gene", (gene, _) => idOf(gene)).Split('\n');
                return Write(string.Join('\n', lines.Where((_, k) => k == 0 || random.NextDouble() < share)), name);
            }

            Assert.DoesNotContain("poor-match", Run("test {} --related {}", Study("a.csv"), Study("b.csv")).Codes);
        });
}

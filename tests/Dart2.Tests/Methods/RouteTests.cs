namespace Dart2.Tests;

/// <summary>Walks the table of docs/routes.md, so that the page and the code cannot part.</summary>
public class RouteTests
{
    private const int Genes = 400;
    private static readonly MadeUpStudy Made = MadeUpStudy.Of(Genes, 3);
    private static readonly double[] Places = Seeded.Many(Genes, i => 50_000.0 * i);
    private static readonly Problem Bare = new(TestStatistics.FromPValues(Made.P));
    private static readonly Problem Ordered = Bare with { Side = SideInformation.FromOrder(Places) };
    private static readonly Covariate[] Level = [Covariate.FromNumbers("level", Places)];

    private static Problem OnGenome =>
        Bare with
        {
            Side = SideInformation.FromPositions(Seeded.Many(Genes, _ => "1"), Places),
        };

    private static Borrowing Related =>
        new() { Related = [new("other", TestStatistics.FromPValues(MadeUpStudy.Of(Genes, 4).P))], HasNoOverlap = true };

    /// <summary>For each row, the start of its condition and a problem that meets no earlier row's.</summary>
    private static (string When, Problem Problem)[] Cases =>
        [
            ("Always", Ordered),
            ("Always", Ordered),
            ("There is no side information", Bare),
            ("Fewer than two", Bare with { Side = SideInformation.FromOrder(Seeded.Many(Genes, _ => double.NaN)) }),
            ("The tests may be correlated", Ordered with { Dependence = Matrix(MadeUpStudy.Of(Genes, 5)) }),
            ("`--position`", OnGenome),
            ("`--data` or `--nulls`, with neighbours", Ordered with { Dependence = Matrix(Made) }),
            ("`--reach`", OnGenome with { Dependence = Dependence.WithinReach(2e5) }),
            ("Any other `--data`", Bare with { Covariates = Level, Dependence = Matrix(Made) }),
            ("Related results", Ordered with { Covariates = Level, Borrowing = Related }),
            ("`--covariates`", Bare with { Covariates = Level }),
            ("Otherwise", Ordered),
            (
                "`--data` or `--nulls` that cannot be used",
                Ordered with
                {
                    Dependence = Matrix(MadeUpStudy.Of(Genes, 5)),
                }
            ),
            (
                "The matrix shows",
                Bare with
                {
                    Side = SideInformation.FromOrder(Made.Errors),
                    Dependence = Matrix(Made),
                }
            ),
            ("`--data` or `--nulls`", Ordered with { Dependence = Matrix(Made) }),
            ("`--reach` or `--position`", OnGenome),
            ("`--correlated`", Ordered with { Dependence = Dependence.Estimated }),
            ("Otherwise", Ordered),
        ];

    private static string[][] Table =>
        [
            .. File.ReadLines(Path.Join(Paths.Root, "docs", "routes.md"))
                .Where(line => line.StartsWith("| "))
                .Skip(2)
                .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1]),
        ];

    [Fact]
    public void EachRowOfTheTableIsTheRouteThatRuns()
    {
        Assert.Equal(Table.Length, Cases.Length);
        Assert.All(Table.Zip(Cases), pair =>
        {
            (string[] row, (string when, Problem problem)) = pair;
            Assert.StartsWith(when, row[1]);
            Procedure[] methods =
            [
                .. Procedures.All.Where(one => row[0].Split(", ").Contains(one.Title.Split(' ')[0])),
            ];
            Assert.NotEmpty(methods);
            Assert.All(methods, method =>
                Assert.Equal(
                    row[2],
                    $"`{Analysis.Run(problem, new() { Method = method }).Main.Records[0].Route.Spell()}`"
                )
            );
        });
    }

    [Fact]
    public void TheTableHasEveryRoute() =>
        Assert.Equal(
            Enum.GetValues<Route>().Select(route => $"`{route.Spell()}`").Order(),
            Table.Select(row => row[2]).Distinct().Order()
        );

    [Fact]
    public void AStudyCanBeRunAgainAndTransformed()
    {
        Problem problem = Ordered with { Covariates = Level, Dependence = Matrix(Made) };
        Study study = Prepare.Both(problem, Geometry.Of(problem.Side, problem.Statistics, new()));
        IReadOnlyList<double> Weights(Study any) =>
            ((WeightedResult)Procedures.Weighted.RunOn(any, new()).Result).Weights;
        IReadOnlyList<double> first = Weights(study);
        Assert.Equal(
            Route.CorrelatedCovariates,
            RouteChoice.Of(Procedures.Weighted, study with { GivenSide = null }).Route
        );
        Procedures.Dart2.RunOn(study, new());
        Assert.Equal(first, Weights(study));
        Assert.Equal(first, ((WeightedResult)Analysis.Run(problem).Main.Result).Weights);
    }

    private static Dependence Matrix(MadeUpStudy study) =>
        Dependence.FromDraws(NullDraws.FromData(study.Rows, new() { Design = [MadeUpStudy.Groups] }));
}

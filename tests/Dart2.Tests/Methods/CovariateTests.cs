using Dart2.Simulation;

namespace Dart2.Tests;

public class CovariateTests : ToolTest
{
    /// <summary>
    /// The proof's step 3: in each fold, the weights that the counted tests would get if small sum to at most n (1 -
    /// lambda).
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheBudgetHoldsInEachFold(bool withTree)
    {
        int unequal = 0;
        double tightest = 0;
        Seeded.Check(12, random =>
        {
            Problem problem = Case(random, 160) with
            {
                Side = withTree ? SideInformation.FromOrder(Seeded.Many(160, i => (double)i)) : null,
            };
            double[] p = [.. problem.Statistics.PValues];
            Study study = Prepare.Both(problem, withTree ? Geometry.Of(problem.Side, null, new()) : null);
            int[] all = study.ByCovariates();
            CrossFit fit = CovariateRoute.Learn(study, all, Indices.Gather(p, all)).Fit;
            foreach ((int fold, FoldModel model) in fit.Models.Index())
            {
                int[] members = [.. all.Where((_, k) => fit.Folds.Of[k] == fold)];
                double[] weights =
                [
                    .. members
                        .Where(i => p[i] > model.Lambda)
                        .Select(i => Weigh(problem, [.. p[..i], 1e-9, .. p[(i + 1)..]]).Weights[i]),
                ];
                double used = weights.Sum() / (members.Length * (1 - model.Lambda));
                Assert.InRange(used, 0, 1 + 1e-9);
                unequal += weights.Length > 1 && weights.Max() > 2 * weights.Min() ? 1 : 0;
                tightest = Math.Max(tightest, used);
            }
        });
        Assert.True(
            unequal >= 15 && tightest > 0.98,
            $"{unequal} folds had unequal weights, using at most {tightest}."
        );
    }

    /// <summary>The proof's step 1, also where tau descends.</summary>
    [Theory]
    [InlineData("One useful")]
    [InlineData("Five useless, sparse")]
    public void MovingARejectablePValueChangesNoWeight(string name)
    {
        Problem problem = Design(name).Make(1).Problem;
        double[] p = [.. problem.Statistics.PValues];
        WeightedResult before = Weigh(problem, p);
        var random = new Random(1);
        double[] moved =
        [
            .. p.Select((value, i) => before.Weights[i] > 0 ? value * Math.Pow(random.NextDouble(), 4) : value),
        ];
        Assert.Equal(before.Weights, Weigh(problem, moved, alpha: 0.2).Weights);
        Assert.Equal(name.Contains("sparse"), p.Where((_, i) => before.Weights[i] > 0).Max() <= 0.1);
    }

    [Theory]
    [InlineData("Three useful", 12, 1.1)]
    [InlineData("An interaction alone", 12, 1.1)]
    [InlineData("Five useless, 50 tests", 1000, 0)]
    [InlineData("All null, 50 tests", 3000, 0)]
    public void TheRateHoldsAndSeveralBeatOne(string name, int repetitions, double leastGain)
    {
        CovariateDesign design = Design(name);
        (Estimate fdr, Estimate sensitivity) = design.Measure(repetitions, ..);
        Assert.InRange(fdr.Mean, 0, 0.05 + 2 * fdr.StandardError);
        if (leastGain > 0)
            Assert.InRange(sensitivity.Mean / design.Measure(repetitions, ..1).Sensitivity.Mean, leastGain, 9);
        else if (name.Contains("useless"))
            Assert.InRange(sensitivity.Mean / design.Measure(repetitions, ..0).Sensitivity.Mean, 0.95, 9);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--order flat")]
    [InlineData("--position chr,pos")]
    [InlineData("--position chr,pos --independent")]
    [InlineData("--folds chr")]
    public void AwkwardColumnsAreUsedAndRowsThreadsAndSeedChangeNothing(string options)
    {
        var random = new Random(1);
        var noise = new RandomStream(1);
        string Row(int i)
        {
            int tier = random.Next(4);
            double p = NormalTail.Probability(noise.Normal() + (random.Next(6) < tier * tier / 2 ? 2.5 : 0));
            return $"g{i}\t{p}\t{(i % 9 == 0 ? "NA" : Math.Pow(10, 3 * tier))}\tlevel{random.Next(1500)}\t7\tNA\t{(i < 200 ? "X" : i / 500)}\t{i * 1e5}\n";
        }

        string[] rows = Seeded.Many(3000, Row);
        Outcome With(IEnumerable<string> order, string more) =>
            Run(
                $"test {{}} --method weighted --covariates skewed,many,flat,empty,chr {options} {more}",
                Write("id\tp\tskewed\tmany\tflat\tempty\tchr\tpos\n" + string.Concat(order))
            );
        Outcome first = With(rows, "--threads 1");
        Assert.Contains("strongest first: 'skewed'", first.Messages);
        Assert.True((bool)first.Json["guaranteed"]);
        Assert.InRange(first.Rejected, 1.15 * (int)first.Json["bh_rejected"], 3000);
        Assert.Equal(
            first.Output.Split('\n').Order(),
            With(rows.Reverse(), "--threads 3 --seed 9").Output.Split('\n').Order()
        );
    }

    [Fact]
    public void WrongCallsAndCircularColumnsAreCaught()
    {
        var random = new RandomStream(1);
        string input = Write(
            "p\tshift\tx\n"
                + string.Concat(
                    Seeded.Many(500, i =>
                        random.Normal() is var z
                            ? $"{2 * NormalTail.Probability(Math.Abs(z))}\t{z}\t{(i == 7 ? "low" : i)}\n"
                            : ""
                    )
                )
        );
        Refused("--method weighted", "test {} --method dart2 --covariates shift", input);
        Refused("own column", "test {} --method weighted --covariates p", input);
        Refused("line 9|'low' is not a number", "test {} --method weighted --covariates x", input);
        Assert.Equal(["circular"], Run("test {} --method weighted --covariates shift", input).Codes);
    }

    [Fact]
    public void CovariatesFollowASharedFactorUnlessCorrelationIsAllowedFor()
    {
        const int Rows = 600;
        const int Studies = 500;
        int[] errors = new int[4];
        Seeded.Check(Studies, seeds =>
        {
            var random = new RandomStream(seeds.Next());
            double[] factor = Noise.Independent(16, random);
            double[][] rows = Seeded.Many(Rows, i =>
                Array.ConvertAll(factor, shared => random.Normal() + (i < 100 ? 1.2 : 0) * shared)
            );
            Experiment experiment = Experiment.Of(rows, Experiment.RandomGroups(16, random), new double[Rows]);
            var problem = new Problem(experiment.Statistics)
            {
                Covariates = [Covariate.FromNumbers("x", Seeded.Many(Rows, i => (double)i))],
            };
            var options = new AnalysisOptions { Method = Procedures.Weighted, Draws = 99 };
            AnalysisResult calibrated = Analysis.Run(
                problem with
                {
                    Dependence = Dependence.FromDraws(experiment.Draws()),
                },
                options
            );
            errors[0] += Math.Sign(calibrated.BhRejectedCount);
            errors[1] += Math.Sign(Analysis.Run(problem, options with { Draws = null }).RejectedCount);
            errors[2] += Math.Sign(calibrated.RejectedCount);
            errors[3] += Math.Sign(
                Analysis
                    .Run(problem with { Dependence = Dependence.Estimated }, options with { Draws = null })
                    .RejectedCount
            );
        });
        Assert.True(
            errors[1] > 2 * errors[0] && errors[2] <= errors[0] + 0.03 * Studies && errors[3] < errors[1],
            string.Join(' ', errors)
        );
    }

    [Theory]
    [InlineData("enigma_ph", "ubiquity,mean_abun --alpha 0.2", 150)]
    [InlineData("airway", "covariate --alpha 0.1", 5923)]
    [InlineData("estrogen", "ord_high", 700)]
    public void PublicTablesGainAndStayQuiet(string name, string options, int least)
    {
        Outcome outcome = Run(
            "test {} --method weighted --independent --covariates " + options,
            Paths.Data($"tables/{name}.tsv")
        );
        Assert.InRange(outcome.Rejected, least, int.MaxValue);
        Assert.Empty(outcome.Codes);
    }

    private static CovariateDesign Design(string name) =>
        CovariateDesign.Tuning.Concat(CovariateDesign.HeldOut).Single(design => design.Name == name);

    private static WeightedResult Weigh(Problem problem, double[] p, double alpha = 0.05) =>
        (WeightedResult)
            new AnalysisPlan(problem.Side, null, new TreeOptions()).Run(
                Procedures.Weighted,
                problem with
                {
                    Statistics = TestStatistics.FromPValues(p),
                    Dependence = Dependence.Independent,
                },
                new AnalysisOptions { Alpha = alpha }
            );

    private static Problem Case(Random random, int count)
    {
        double[] z = random.Scores(count);
        double[] x = Seeded.Many(count, _ => random.NextDouble());
        return new Problem(TestStatistics.FromZ([.. z.Select((score, i) => score + 4 * x[i] * x[i] - 1)]))
        {
            Covariates =
            [
                Covariate.FromNumbers("x", x),
                Covariate.FromCategories("kind", Seeded.Many(count, _ => random.Pick("a", "b", null))),
            ],
        };
    }
}

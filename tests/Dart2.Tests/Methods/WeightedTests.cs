using Dart2.Simulation;

namespace Dart2.Tests;

public class WeightedTests
{
    /// <summary>The inequality that the guarantee rests on.</summary>
    [Fact]
    public void TheBudgetHolds()
    {
        double tightest = 0;
        int unequal = 0;
        Seeded.Check(250, random =>
        {
            (double[] p, AggregationTree tree) = Case(random, random.Next(2, 100));
            double WeightIfSmall(int i) =>
                TreeWeightedBH.Run(TestStatistics.FromPValues([.. p[..i], 0.001, .. p[(i + 1)..]]), tree).Weights[i];
            double[] large = [.. tree.Leaves.Where(i => p[i] > 0.5).Select(WeightIfSmall)];
            double outside = Enumerable.Range(0, p.Length).Except(tree.Leaves).Sum(WeightIfSmall);
            double used = large.Sum() / (tree.Leaves.Length / 2.0);
            Assert.True(tree.Leaves.Length < 2 || used <= 1 + 1e-9, $"{used} of the budget");
            Assert.Equal(p.Length - tree.Leaves.Length, outside);

            // A flat model spends the budget exactly whatever the predictor does, so it shows nothing.
            if (large.Length > 1 && large.Max() > 2 * large.Min())
            {
                unequal++;
                tightest = Math.Max(tightest, used);
            }
        });
        Assert.True(
            unequal >= 50 && tightest > 0.98,
            $"Only {unequal} cases had unequal weights, using at most {tightest}."
        );
    }

    /// <summary>The formula of docs/weighted.md, step 2.</summary>
    [Fact]
    public void UIsTheDocumentedFunctionOfThePredictedSignal()
    {
        foreach (TreeModel model in ModelList.Models)
        {
            double mu = model.Shape.Mean;
            foreach ((int state, double x) in model.Shape.Signal.Index())
            {
                double expected =
                    1 / (Math.Pow((1 - x) / (x + 0.005), 1 + 1.5 / (1 + 0.7 * mu * mu)) + Math.Pow(mu, 2.2) / 40);
                Assert.Equal(1, model.U(StateVector.From(k => k == state ? 1 : 0)) / expected, 1e-12);
            }
        }
    }

    /// <summary>The proof's other step.</summary>
    [Fact]
    public void MovingARejectablePValueChangesNoWeight() => Seeded.Check(50, random =>
        {
            (double[] p, AggregationTree tree) = Case(random, 150);
            WeightedResult before = TreeWeightedBH.Run(TestStatistics.FromPValues(p), tree);
            double[] moved = [.. p.Select(value => value <= 0.2 ? 0.2 * random.NextDouble() : value)];
            Assert.Equal(before.Weights, TreeWeightedBH.Run(TestStatistics.FromPValues(moved), tree, 0.2).Weights);
            Assert.All(tree.Leaves.Where(i => p[i] > 0.2), i => Assert.Equal(1, before.QValues[i]));
        });

    [Fact]
    public void QValuesAreBhOnTheWeightedPValues() => Seeded.Check(50, random =>
        {
            (double[] p, AggregationTree tree) = Case(random, 80);
            WeightedResult result = TreeWeightedBH.Run(TestStatistics.FromPValues(p), tree, 0.1);
            double[] scores = [.. p.Zip(result.Weights, (value, weight) => value / weight)];
            for (int i = 0; i < p.Length; i++)
            {
                Assert.Equal(
                    Math.Min(
                        1,
                        scores.Where(s => s >= scores[i]).Min(s => s * p.Length / scores.Count(other => other <= s))
                    ),
                    result.QValues[i],
                    1e-12
                );
                Assert.Equal(result.QValues[i] <= 0.1, result.Rejected[i]);
            }
        });

    [Fact]
    public void EachLeafGetsTheModelThatIsLikeliestWithItTurnedLarge() => Seeded.Check(25, random =>
        {
            (double[] p, AggregationTree source) = Case(random, 60);
            var tree = CollapsedTree.Of(source, p);
            TreePrediction prediction = TreePredictor.Predict(tree, ModelList.Models);
            foreach (int leaf in Enumerable.Range(0, tree.Bins.Length).Where(leaf => tree.Bins[leaf] == 0).Take(5))
            {
                var turned = CollapsedTree.Of(source, [.. p.Select((value, i) => i == tree.Leaves[leaf] ? 1 : value)]);
                TreeModel best = ModelList.Models.MaxBy(model =>
                    -model.Penalty
                    + (
                        model.IsFlat
                            ? turned.Bins.Sum(bin => Math.Log(model.Emission[bin][0]))
                            : new TreePasses(turned, model).LogLikelihood()
                    )
                );
                Assert.Equal(TreePredictor.Predict(tree, [best]).U[leaf], prediction.U[leaf]);
                Assert.Same(best, ModelList.Models[prediction.ModelOf[leaf]]);
            }
        });

    [Fact]
    public void ThePassesEqualFullEnumeration() => Seeded.Check(60, random =>
        {
            int count = random.Next(2, 12);
            var side = SideInformation.FromGroups([
                Seeded.Many(count, _ => $"{random.Next(2)}"),
                Seeded.Many(count, _ => random.Pick("", "", "a")),
            ]);
            TreeModel model = random.Pick([.. ModelList.Models.Where(model => !model.IsFlat)]);
            var tree = CollapsedTree.Of(
                AggregationTree.Build(side),
                Seeded.Many(count, _ => random.Pick(0.1, 0.3, 0.9))
            );
            byte[] bins = tree.Bins;

            Subtrees.Subtree[] nodes = [.. tree.Nodes.ToArray().Select(node => tree.Subtrees.All[node])];
            int states = model.Shape.Signal.Length;
            int[] parent = new int[nodes.Length];
            int[] holder = new int[count];
            var open = new Stack<int>();
            for (int n = 0; n < nodes.Length; open.Push(n++))
            {
                for (int k = 0; k < nodes[n].InnerChildren; k++)
                    parent[open.Pop()] = n;
                Array.Fill(holder, n, nodes[..n].Sum(node => node.LeafCount), nodes[n].LeafCount);
            }

            double likelihood = 0;
            double[,] withoutOwn = new double[count, states];
            for (int code = 0; code < Math.Pow(states, nodes.Length); code++)
            {
                int State(int n) => code / (int)Math.Pow(states, n) % states;
                double chance = model.Prior[State(nodes.Length - 1)];
                for (int n = 0; n < nodes.Length - 1; n++)
                    chance *= model.Rows(nodes[n].SizeClass)[State(parent[n])][State(n)];
                for (int leaf = 0; leaf < count; leaf++)
                    chance *= model.Emission[bins[leaf]][State(holder[leaf])];
                for (int leaf = 0; leaf < count; leaf++)
                    withoutOwn[leaf, State(holder[leaf])] += chance / model.Emission[bins[leaf]][State(holder[leaf])];
                likelihood += chance;
            }

            var passes = new TreePasses(tree, model);
            Assert.Equal(Math.Log(likelihood), passes.LogLikelihood(), 1e-10);
            var predicted = new StateVector[count];
            passes.Predict((leaf, in state) => predicted[leaf] = state, withMiddling: true);
            for (int leaf = 0; leaf < count; leaf++)
            {
                double total = Enumerable.Range(0, states).Sum(state => withoutOwn[leaf, state]);
                for (int state = 0; state < states; state++)
                    Assert.Equal(withoutOwn[leaf, state] / total, predicted[leaf][state], 1e-10);
            }
        });

    /// <summary>Large enough for subtrees to repeat, slots to be reused, and threads to share the way down.</summary>
    [Theory]
    [InlineData(2, 2)]
    [InlineData(2, 8)]
    [InlineData(3, 8)]
    [InlineData(7, 2)]
    public void ThePassesEqualAPlainRecursionOnALargeTree(int children, int states)
    {
        const int Count = 9001;
        var random = new Random(children);
        double[] p = [.. TestStatistics.FromZ(random.Scores(Count)).PValues];
        var side = SideInformation.FromOrder(Seeded.Many(Count, i => (double)i));
        AggregationTree source = AggregationTree.Build(side, options: new TreeOptions { Children = children });
        TreeModel model = ModelList.Models.Last(model => model.Shape.Signal.Length == states);
        static double LogSum(double[] logs) => logs.Max() + Math.Log(logs.Sum(log => Math.Exp(log - logs.Max())));
        double Expected(double[] values)
        {
            // The log-likelihood of the leaves under a node, for each state of its parent.
            double[] Message(int layer, int node)
            {
                if (layer == 1)
                    return Seeded.Many(states, k => Math.Log(model.Emission[Bin.Of(values[node])][k]));
                int[] offsets = source.ChildOffsets(layer);
                double[][] below = Seeded.Many(offsets[node + 1] - offsets[node], k =>
                    Message(layer - 1, offsets[node] + k)
                );
                if (below.Length == 1)
                    return below[0];
                int size = source.LeafRange(layer, node).GetOffsetAndLength(Count).Length;
                StateVector Law(int from) =>
                    layer == source.Layers ? model.Prior : model.Rows((int)Math.Log2(size + size / 2))[from];
                double[] own = Seeded.Many(states, k => below.Sum(message => message[k]));
                return Seeded.Many(states, from => LogSum(Seeded.Many(states, k => Math.Log(Law(from)[k]) + own[k])));
            }
            return Message(source.Layers, 0)[0];
        }

        var tree = CollapsedTree.Of(source, p);
        var passes = new TreePasses(tree, model);
        double whole = Expected(p);
        Assert.Equal(whole, passes.LogLikelihood(), 1e-7);
        var predicted = new StateVector[Count];
        passes.Predict((leaf, in state) => predicted[leaf] = state, withMiddling: true);
        foreach (int leaf in (int[])[0, Count / 2, Count - 1])
        {
            int turnedTo = tree.Bins[leaf] == Bin.Large ? Bin.Small : Bin.Large;
            double Chance(int bin) => (predicted[leaf] * model.Emission[bin]).Sum();
            Assert.Equal(
                Expected([.. p.Select((value, i) => i == tree.Leaves[leaf] ? turnedTo / 2.0 : value)]) - whole,
                Math.Log(Chance(turnedTo) / Chance(tree.Bins[leaf])),
                1e-7
            );
        }
    }

    [Fact]
    public void EveryModelIsTotallyPositive()
    {
        foreach (TreeModel model in ModelList.Models.Where(model => !model.IsFlat))
        {
            for (int k = 1; k < model.Shape.Signal.Length; k++)
            {
                for (int bin = 1; bin < 3; bin++)
                    Assert.True(
                        model.Emission[bin - 1][k] * model.Emission[bin][k - 1]
                            >= model.Emission[bin][k] * model.Emission[bin - 1][k - 1]
                    );
                for (int size = 0; size < 32; size++)
                {
                    StateVector lower = model.Rows(size)[k - 1];
                    StateVector upper = model.Rows(size)[k];
                    for (int j = 1; j < model.Shape.Signal.Length; j++)
                        Assert.True(lower[j - 1] * upper[j] >= lower[j] * upper[j - 1] * (1 - 1e-12));
                }
            }
        }
    }

    [Fact]
    public void HugeGroupsDoNotUnderflow()
    {
        var random = new Random(1);
        double[] p = Seeded.Many(60_000, i => i < 20_000 ? 0.01 * random.NextDouble() : random.NextDouble());
        var tree = AggregationTree.Build(
            SideInformation.FromGroups([Seeded.Many(p.Length, i => i < 20_000 ? "hot" : $"cold{i / 4}")])
        );
        WeightedResult result = TreeWeightedBH.Run(TestStatistics.FromPValues(p), tree);
        Assert.All(result.Weights, weight => Assert.True(double.IsFinite(weight)));
        Assert.InRange(result.RejectedCount, 20_000, 21_000);
    }

    [Theory]
    [InlineData("Paper, misleading level 0", 200, 0.33, 0)]
    [InlineData("Paper, misleading level 1", 400, 0, 0.95)]
    [InlineData("40 runs of 5 at mean 3", 30, 0.55, 0)]
    [InlineData("2 runs of 10 at mean 3", 60, 0.55, 0)]
    [InlineData("Useless order: 10% at mean 2.5", 30, 0, 0.95)]
    [InlineData("Useless order: m = 20, 25% at mean 3", 2000, 0, 0.95)]
    [InlineData("All null, m = 20", 4000, 0, 0)]
    public void TheRateHoldsAndThePowerIsThere(
        string name,
        int repetitions,
        double leastSensitivity,
        double leastShareOfBh
    )
    {
        Scenario scenario = Scenarios.All().Single(scenario => scenario.Name == name);
        (Estimate fdr, Estimate sensitivity) = scenario.Measure(Procedures.Weighted, new Dart2Options(), repetitions);
        Assert.True(fdr.Mean <= 0.05 + 2 * fdr.StandardError, $"FDR {fdr}");
        if (leastSensitivity + leastShareOfBh == 0)
            return;
        Assert.InRange(
            sensitivity.Mean,
            Math.Max(
                leastSensitivity,
                leastShareOfBh * scenario.Measure(Procedures.Bh, new Dart2Options(), repetitions).Sensitivity.Mean
            ),
            1
        );
    }

    private static (double[] P, AggregationTree Tree) Case(Random random, int count) =>
        (
            [.. TestStatistics.FromZ(random.Scores(count)).PValues],
            AggregationTree.Build(random.Side(count), options: new TreeOptions { Children = random.Next(2, 7) })
        );
}

using Dart2.IO;

namespace Dart2.Benchmarks;

/// <summary>The whole of <c>dart2 tree</c>, up to the root, on easy and awkward shapes.</summary>
internal static class Trees
{
    public static string Measure(Workspace workspace)
    {
        string output = workspace.Scratch("out.tsv");
        string paper = workspace.Scratch("paper.tsv");
        Cost Build(int rounds, params string[] options) =>
            Cost.Medians(
                rounds,
                output,
                [workspace.Native, "tree", .. options, "--method", "weighted", "--out", output]
            )[0];
        Func<int, string[]> Points(string shape, Func<int, int, RandomStream, (double, double, double)> point) =>
            count => [workspace.Points(shape, count, (i, random) => point(i, count, random)), "--coords", "x,y,z"];

        (string Name, Func<int, string[]> Options)[] shapes =
        [
            ("Random points in 3-D", Points("random", (_, _, random) => InCube(random))),
            ("A 3-D grid", Points("grid", (i, count, _) => OnGrid(i, (int)Math.Ceiling(Math.Cbrt(count))))),
            (
                "Random points and one far outlier",
                Points("outlier", (i, _, random) => i == 0 ? (1e6, 0, 0) : InCube(random))
            ),
            ("Points that are all equal", Points("equal", (_, _, _) => (1, 1, 1))),
            ("A star phylogeny", count => [workspace.Ids(count), "--newick", workspace.Star(count)]),
            ("A ladder phylogeny", count => [workspace.Ids(count), "--newick", workspace.Ladder(count)]),
        ];
        string growth = Markdown.Table(
            ["Shape", "100,000", "1,000,000", "Growth", "Peak memory at 1,000,000"],
            shapes.Select(shape =>
            {
                Cost small = Build(3, shape.Options(100_000));
                Cost large = Build(1, shape.Options(1_000_000));
                return (string[])
                    [shape.Name, small.Time, large.Time, $"{large.Seconds / small.Seconds:0.0}", large.Memory];
            })
        );

        Cost.Once([workspace.Native, "simulate", "--out", paper]);
        string[] matrix = [workspace.Ids(10_000), "--distances", workspace.Matrix(10_000)];
        List<(string Name, Cost Cost)> singles =
        [
            ("The paper's 1,000 points", Build(11, paper, "--coords", "x,y")),
            ("A 10,000-square matrix", Build(3, matrix)),
            ("The same matrix, only read and checked (`--layers 1`)", Build(3, [.. matrix, "--layers", "1"])),
        ];
        try
        {
            string phylogeny = workspace.PublicData("trees/Smith_2001_angiosperms.newick");
            using InputFile file = Formats.Open(phylogeny);
            string[] tips = NewickReader.Read(file, new Remarks()).TipLabels;
            singles.Add(
                (
                    $"A phylogeny of {tips.Length:N0} flowering plants",
                    Build(3, workspace.Ids("plants", tips), "--newick", phylogeny)
                )
            );
        }
        catch (MissingDataException missing)
        {
            Console.Error.WriteLine($"Skipped the real phylogeny: {missing.Message}");
        }

        return growth
            + "\n"
            + Markdown.Timed(
                ["Input", "Time", "Peak memory"],
                singles.Select(one => (string[])[one.Name, one.Cost.Time, one.Cost.Memory])
            );
    }

    private static (double, double, double) InCube(RandomStream random) =>
        (random.Uniform(), random.Uniform(), random.Uniform());

    private static (double, double, double) OnGrid(int index, int side) =>
        (index % side, index / side % side, index / side / side);
}

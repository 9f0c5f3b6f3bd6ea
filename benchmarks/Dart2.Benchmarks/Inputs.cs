namespace Dart2.Benchmarks;

/// <summary>Seeded input files.</summary>
internal static class Inputs
{
    /// <summary>id, p and rank, in random order. The chance of a signal, of mean 2.5, is 0.4 (rank/m)^3.</summary>
    public static string Ranked(this Workspace workspace, int rows) =>
        workspace.Input($"ranked-{rows}.tsv", (writer, random) =>
        {
            int[] ranks = Indices.UpTo(rows);
            random.Shuffle<int>(ranks);
            writer.Write("id\tp\trank\n");
            for (int row = 0; row < rows; row++)
                writer.Write($"g{row + 1}\t{PValue((ranks[row] + 1.0) / rows, random):G15}\t{ranks[row] + 1}\n");
        });

    /// <summary>
    /// Two groups, whose rows share one weak factor: the arguments that name its p-values, matrix and design.
    /// </summary>
    public static string[] TwoGroups(this Workspace workspace, int rows, int samples)
    {
        double[] groups = Arrays.Of(samples, j => (double)(j % 2));
        double[] factor = Noise.Independent(samples, new RandomStream(-1));
        double[] Row(int row)
        {
            var random = new RandomStream(row);
            double effect = random.Uniform() < 0.4 * Math.Pow((row + 1.0) / rows, 3) ? 6 / Math.Sqrt(samples) : 0;
            return
            [
                .. factor.Select((shared, j) => Math.Round(random.Normal() + 0.1 * shared + effect * groups[j], 3)),
            ];
        }
        string Table(string name, IEnumerable<string> lines) => workspace.Lines($"{name}-{rows}-{samples}.tsv", lines);
        IEnumerable<int> all = Enumerable.Range(0, rows);
        return
        [
            Table(
                "tested",
                all.Select(row => $"g{row}\t{Experiment.Regress([Row(row)], groups).P[0]:G8}\t{row}")
                    .Prepend("id\tp\trank")
            ),
            "--data",
            Table("matrix", MatrixLines(rows, samples, Row)),
            "--design",
            Table("design", groups.Select((group, j) => $"s{j}\t{group}").Prepend("sample\tgroup")),
        ];
    }

    /// <summary>
    /// Every other sample of each subject is treated: the arguments that name the results, matrix and design.
    /// </summary>
    public static string[] Repeated(this Workspace workspace, int rows, int subjects, int each)
    {
        IEnumerable<int> samples = Enumerable.Range(0, subjects * each);
        double[] groups = [.. samples.Select(j => (double)(j % 2))];
        var space = SampleSpace.Of(groups.Length, [groups], [.. samples.Chunk(each)]);
        double[] Row(int row)
        {
            var random = new RandomStream(row);
            double[] own = Noise.Independent(subjects, random);
            return
            [
                .. samples.Select(j =>
                    Math.Round(
                        own[j / each]
                            + random.Normal()
                            + (row < rows / 10 ? 6 / Math.Sqrt(groups.Length) : 0) * groups[j],
                        2
                    )
                ),
            ];
        }

        double T(double[] row) =>
            Products.Dot(row, space.Basis[1]) * Math.Sqrt(space.DegreesOfFreedom) / space.Remove(row);
        double P(double[] row) => TestStatistics.FromT([T(row)], space.DegreesOfFreedom, Tail.Both).P[0];
        string Table(string name, IEnumerable<string> lines) =>
            workspace.Lines($"repeated-{name}-{rows}-{subjects}.tsv", lines);
        IEnumerable<int> all = Enumerable.Range(0, rows);
        return
        [
            Table("results", all.Select(row => $"g{row}\t{P(Row(row)):G8}\t{row}").Prepend("id\tp\trank")),
            "--data",
            Table("matrix", MatrixLines(rows, groups.Length, Row)),
            "--design",
            Table("design", samples.Select(j => $"s{j}\td{j / each}\t{groups[j]}").Prepend("sample\tdonor\tgroup")),
        ];
    }

    private static string Lines(this Workspace workspace, string name, IEnumerable<string> lines) =>
        workspace.Input(name, (writer, _) =>
        {
            foreach (string line in lines)
                writer.Write(line + "\n");
        });

    /// <summary>Arms that share a control: the arguments that name their results, matrix and design.</summary>
    public static string[] ManyArms(this Workspace workspace, int features, int arms, int perArm)
    {
        int[] armOf = Arrays.Of((arms + 1) * perArm, sample => sample / perArm);
        double[] Row(int feature)
        {
            var random = new RandomStream(feature);
            double[] effects =
            [
                0,
                .. Enumerable.Range(0, arms).Select(_ => feature % 10 == 0 && random.Uniform() < 0.7 ? 2 : 0),
            ];
            return Array.ConvertAll(armOf, arm => Math.Round(random.Normal() + effects[arm], 3));
        }

        IEnumerable<string> Results(int feature)
        {
            double[][] groups = [.. Row(feature).Chunk(perArm)];
            int df = groups.Length * (perArm - 1);
            double error = Math.Sqrt(
                groups.Sum(group => MathNet.Numerics.Statistics.ArrayStatistics.Variance(group))
                    / groups.Length
                    * 2
                    / perArm
            );
            double[] t = [.. groups.Select(group => (group.Average() - groups[0].Average()) / error)];
            return TestStatistics
                .FromT(t, df, Tail.Both)
                .PValues.Select((p, arm) => $"g{feature}\ta{arm:00}\t{t[arm]:G6}\t{p:G8}")
                .Skip(1);
        }

        string Table(string name, IEnumerable<string> lines) =>
            workspace.Lines($"arms-{name}-{features}-{arms}-{perArm}.tsv", lines);

        IEnumerable<int> all = Enumerable.Range(0, features);
        return
        [
            Table("results", all.SelectMany(Results).Prepend("id\tarm\tt\tp")),
            "--data",
            Table("matrix", MatrixLines(features, armOf.Length, Row)),
            "--design",
            Table("design", armOf.Select((arm, j) => $"s{j}\ta{arm:00}").Prepend("sample\tarm")),
        ];
    }

    public static string WithCovariates(this Workspace workspace, int rows) =>
        workspace.Input($"covariates-{rows}.tsv", (writer, random) =>
        {
            writer.Write("id\tp\ta\tb\tc\td\te\n");
            for (int row = 0; row < rows; row++)
            {
                double[] x = [.. Enumerable.Range(0, 5).Select(_ => Math.Round(random.Uniform(), 6))];
                writer.Write(
                    $"g{row + 1}\t{PValue(Math.Cbrt(x[0] * x[1] * x[2]), random):G15}\t{string.Join('\t', x)}\n"
                );
            }
        });

    public static double PValue(double rankShare, RandomStream random) =>
        NormalTail.Probability(random.Normal() + (random.Uniform() < 0.4 * Math.Pow(rankShare, 3) ? 2.5 : 0));

    public static string Points(
        this Workspace workspace,
        string shape,
        int count,
        Func<int, RandomStream, (double, double, double)> point
    ) => workspace.Input($"{shape}-{count}.tsv", (writer, random) =>
        {
            writer.Write("id\tx\ty\tz\n");
            for (int i = 0; i < count; i++)
            {
                (double x, double y, double z) = point(i, random);
                writer.Write($"t{i}\t{x:G9}\t{y:G9}\t{z:G9}\n");
            }
        });

    public static string Ids(this Workspace workspace, string name, IEnumerable<string> ids) =>
        workspace.Input($"ids-{name}.tsv", (writer, _) =>
        {
            writer.Write("id\tnote\n");
            foreach (string id in ids)
                writer.Write($"{id}\t1\n");
        });

    public static string Ids(this Workspace workspace, int count) =>
        workspace.Ids($"{count}", Enumerable.Range(0, count).Select(i => $"t{i}"));

    public static string Star(this Workspace workspace, int tips) =>
        workspace.Input($"star-{tips}.nwk", (writer, _) =>
            writer.Write($"({string.Join(',', Enumerable.Range(0, tips).Select(tip => $"t{tip}:1"))});")
        );

    public static string Ladder(this Workspace workspace, int tips) =>
        workspace.Input($"ladder-{tips}.nwk", (writer, _) =>
            writer.Write(
                $"{new string('(', tips - 1)}t0:1"
                    + string.Concat(Enumerable.Range(1, tips - 1).Select(tip => $",t{tip}:1):1"))
                    + ";"
            )
        );

    /// <summary>The distances between random points in a square.</summary>
    public static string Matrix(this Workspace workspace, int side) =>
        workspace.Input($"matrix-{side}.tsv", (writer, random) =>
        {
            (double X, double Y)[] points =
            [
                .. Enumerable.Range(0, side).Select(_ => (random.Uniform(), random.Uniform())),
            ];
            writer.Write($"\t{string.Join('\t', Enumerable.Range(0, side).Select(i => $"t{i}"))}\n");
            foreach ((int row, (double x, double y)) in points.Index())
                writer.Write(
                    $"t{row}\t"
                        + string.Join(
                            '\t',
                            points.Select(other => Math.Round(double.Hypot(x - other.X, y - other.Y), 6))
                        )
                        + "\n"
                );
        });

    private static IEnumerable<string> MatrixLines(int rows, int samples, Func<int, double[]> valuesOf) =>
        Enumerable
            .Range(0, rows)
            .Select(row => $"g{row}\t{string.Join('\t', valuesOf(row))}")
            .Prepend($"id\t{string.Join('\t', Enumerable.Range(0, samples).Select(j => $"s{j}"))}");
}

namespace Dart2.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on seeds 0, 1, 2 and so on, and names the seed that breaks it.</summary>
    public static void Check(int cases, Action<Random> property)
    {
        for (int seed = 0; seed < cases; seed++)
        {
            try
            {
                property(new Random(seed));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Seed {seed}: {error.Message}", error);
            }
        }
    }

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    public static int[] Permutation(this Random random, int count)
    {
        int[] order = Many(count, i => i);
        random.Shuffle(order);
        return order;
    }

    /// <summary>Scores with runs of signal.</summary>
    public static double[] Scores(this Random random, int count)
    {
        double mean = 0;
        return Many(count, _ =>
            (mean = random.Next(8) == 0 ? random.Pick(0, 0, 1.5, 3, -2) : mean)
            + MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1)
        );
    }

    /// <summary>Side information of a random kind, sometimes missing for a few hypotheses.</summary>
    public static SideInformation Side(this Random random, int count) =>
        random.Next(3) switch
        {
            0 => SideInformation.FromOrder(Many(count, i => random.Next(30) == 0 ? double.NaN : i)),
            1 => SideInformation.FromCoordinates([
                Many(count, i => i + 3 * random.NextDouble()),
                Many(count, _ => 3 * random.NextDouble()),
            ]),
            _ => SideInformation.FromGroups([
                Many(count, i => $"a{i / 17}"),
                Many(count, i => random.Next(9) == 0 ? "" : $"b{i / 6}"),
                Many(count, i => $"c{i / 2}"),
            ]),
        };

    /// <summary>Renumbers labels by first appearance, so that equal partitions are equal arrays.</summary>
    public static int[] Partition<T>(IEnumerable<T> labels)
    {
        var seen = new Dictionary<T, int>();
        return [.. labels.Select(label => seen.TryAdd(label, seen.Count) ? seen.Count - 1 : seen[label])];
    }
}

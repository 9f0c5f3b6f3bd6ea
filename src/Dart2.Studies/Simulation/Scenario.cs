namespace Dart2.Studies;

/// <summary>A simulated design with fixed side information. A hypothesis is non-null where its mean is positive.</summary>
internal sealed record Scenario(string Family, string Name, Func<SideInformation> Side, Func<RandomStream, double[]> Means)
{
    public Func<int, RandomStream, double[]> Noise { get; init; } = Studies.Noise.Independent;

    public Tail Tail { get; init; }

    public Draw Simulate(RandomStream random)
    {
        double[] means = Means(random), z = Noise(means.Length, random);
        for (int i = 0; i < z.Length; i++) z[i] += means[i];
        return new Draw(z, Array.ConvertAll(means, mean => mean > 0));
    }
}

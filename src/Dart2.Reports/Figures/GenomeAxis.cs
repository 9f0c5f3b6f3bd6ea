namespace Dart2.Reports;

/// <summary>The chromosomes laid end to end, with a gap between them.</summary>
internal sealed class GenomeAxis
{
    /// <summary>Takes the tests in the order of the genome.</summary>
    public GenomeAxis(Places genome, int[] tests)
    {
        int[] chromosomes = Indices.Gather(genome.Chromosomes!, tests);
        Places = Indices.Gather(genome.Axes[0], tests);
        IsShaded = new bool[tests.Length];
        int[] starts = Indices.Where(tests.Length, k => k == 0 || chromosomes[k] != chromosomes[k - 1]);
        int[] ends = [.. starts[1..], tests.Length];
        double[] lengths = [.. starts.Zip(ends, (start, end) => 1 + Places[end - 1] - Places[start])];
        Gap = 0.1 * lengths.Average();
        for (int k = 0; k < starts.Length; k++)
        {
            double shift = End - Places[starts[k]];
            foreach (ref double place in Places.AsSpan(starts[k]..ends[k]))
                place += shift;
            IsShaded.AsSpan(starts[k]..ends[k]).Fill(k % 2 == 1);
            Chromosomes.Add((tests[starts[k]], End + lengths[k] / 2));
            End += lengths[k] + Gap;
        }
    }

    /// <summary>Where each test lies on the axis.</summary>
    public double[] Places { get; }

    /// <summary>True for the tests of every second chromosome.</summary>
    public bool[] IsShaded { get; }

    /// <summary>A hypothesis of each chromosome, and the place of its middle.</summary>
    public List<(int Member, double Middle)> Chromosomes { get; } = [];

    public double Gap { get; }

    public double End { get; }
}

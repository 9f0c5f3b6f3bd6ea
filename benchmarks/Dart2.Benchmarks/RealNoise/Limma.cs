namespace Dart2.Benchmarks;

/// <summary>limma-voom's p-values from R. They are slow to get, so they are kept for later runs.</summary>
internal static class Limma
{
    /// <param name="workspace">Where they are kept.</param>
    /// <param name="name">A name for this set of experiments.</param>
    /// <param name="repetitions">How many there are.</param>
    /// <param name="counts">Each one's matrix, whose even samples are one group and odd samples the other.</param>
    public static double[][] PValues(Workspace workspace, string name, int repetitions, Func<int, double[][]> counts)
    {
        double[][] first = counts(0);
        string result = workspace.Scratch($"limma {name} {repetitions}.bin");
        if (!File.Exists(result))
        {
            string input = result + ".counts";
            using (var writer = new BinaryWriter(File.Create(input)))
            {
                foreach (double count in Enumerable.Range(0, repetitions).SelectMany(counts).SelectMany(row => row))
                    writer.Write(count);
            }
            Cost.Once([
                "Rscript",
                workspace.Peer("limma.R"),
                input,
                $"{first.Length}",
                $"{first[0].Length}",
                $"{repetitions}",
                result,
            ]);
            File.Delete(input);
        }
        return
        [
            .. System
                .Runtime.InteropServices.MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(result).AsSpan())
                .ToArray()
                .Chunk(first.Length),
        ];
    }
}

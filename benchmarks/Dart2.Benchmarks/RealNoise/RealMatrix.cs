using System.IO.Compression;

namespace Dart2.Benchmarks;

/// <summary>A matrix of the public data, with its rows' means in the missing cells.</summary>
internal sealed record RealMatrix(string[] Ids, string[] Samples, double[][] Rows)
{
    public static RealMatrix Read(Workspace workspace, string name)
    {
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(workspace.PublicData($"matrices/{name}.tsv.gz")), CompressionMode.Decompress)
        );
        string[][] lines =
        [
            .. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t')),
        ];
        static double[] Numbers(string[] cells)
        {
            double mean = cells.Where(cell => cell != "NA").Average(double.Parse);
            return Array.ConvertAll(cells, cell => cell == "NA" ? mean : double.Parse(cell));
        }
        return new(
            [.. lines[1..].Select(cells => cells[0])],
            lines[0][1..],
            [.. lines[1..].Select(cells => Numbers(cells[1..]))]
        );
    }

    public RealMatrix Where(Func<double[], bool> keeps)
    {
        int[] kept = Indices.Where(Rows.Length, i => keeps(Rows[i]));
        return this with { Ids = [.. kept.Select(i => Ids[i])], Rows = [.. kept.Select(i => Rows[i])] };
    }

    public SideInformation ByMean() => SideInformation.FromOrder([.. Rows.Select(row => row.Average())], Ids);
}

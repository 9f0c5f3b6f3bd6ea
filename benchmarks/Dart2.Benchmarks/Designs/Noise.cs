namespace Dart2.Benchmarks;

/// <summary>Standard normal noise on a line or a grid, with or without correlation between neighbours.</summary>
internal static class Noise
{
    public static double[] Independent(int count, RandomStream random) => Autoregressive(count, 0, random);

    public static double[] Autoregressive(int count, double correlation, RandomStream random)
    {
        double[] noise = new double[count];
        for (int i = 0; i < count; i++)
            noise[i] =
                i == 0
                    ? random.Normal()
                    : correlation * noise[i - 1] + Math.Sqrt(1 - correlation * correlation) * random.Normal();
        return noise;
    }

    /// <summary>
    /// White noise on a periodic cube, smoothed by a Gaussian kernel whose standard deviation is
    /// <paramref name="width"/> cells.
    /// </summary>
    public static double[] Smoothed(int side, int dimensions, double width, RandomStream random)
    {
        int reach = (int)Math.Ceiling(3 * width);
        double[] kernel =
        [
            .. Enumerable
                .Range(-reach, 2 * reach + 1)
                .Select(offset => Math.Exp(-offset * offset / (2 * width * width))),
        ];
        double norm = Math.Sqrt(kernel.Sum(weight => weight * weight));
        kernel = Array.ConvertAll(kernel, weight => weight / norm);
        int[] wrapped = Arrays.Of(side + kernel.Length, place => (place - reach + side) % side);
        double[] noise = Independent((int)Math.Pow(side, dimensions), random);
        for (int stride = 1; stride < noise.Length; stride *= side)
        {
            double[] smoothed = new double[noise.Length];
            for (int i = 0; i < noise.Length; i++)
            {
                int place = i / stride % side;
                double sum = 0;
                for (int k = 0; k < kernel.Length; k++)
                    sum += kernel[k] * noise[i + (wrapped[place + k] - place) * stride];
                smoothed[i] = sum;
            }

            noise = smoothed;
        }

        return noise;
    }

    /// <summary>Runs of one length, whose members all have the same correlation.</summary>
    public static double[] Blocks(int count, int length, double correlation, RandomStream random)
    {
        double[] shared = Independent(count / length + 1, random);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    Math.Sqrt(correlation) * shared[i / length] + Math.Sqrt(1 - correlation) * random.Normal()
                ),
        ];
    }
}

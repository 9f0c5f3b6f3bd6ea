namespace Dart2.Simulation;

/// <summary>How a signal strength becomes a statistic.</summary>
public enum PaperSetting
{
    Gaussian,
    Linear,
    Cox,
    HeavyTailed,
}

/// <summary>Simulated scores, and which hypotheses are truly non-null.</summary>
public sealed record Draw(double[] Z, bool[] Alternative);

/// <summary>One data set of the paper's design.</summary>
public static class Simulator
{
    private const int Observations = 300;
    private const double Nuisance = 0.1;
    private const double HeavyShare = 0.04;

    public static Draw Run(PaperDesign design, PaperSetting setting, double misleading, int seed, int repetition = 0)
    {
        var random = new RandomStream(seed, (long)setting, BitConverter.DoubleToInt64Bits(misleading), repetition);
        double[] eta = design.Mislead(misleading, random);
        double[] z = new double[eta.Length];

        // Every hypothesis is measured on the same subjects.
        double[] w1 = new double[Observations];
        double[] w2 = new double[Observations];
        for (int k = 0; k < Observations; k++)
        {
            w1[k] = random.Below(2);
            w2[k] = 0.1 + 0.4 * random.Uniform();
        }
        int stream = random.Below(int.MaxValue);
        void Simulate(int start, int end)
        {
            var noise = new RandomStream(seed, stream, start);
            double[] outcome = new double[Observations];
            bool[] observed = new bool[Observations];
            for (int i = start; i < end; i++)
            {
                z[i] = setting switch
                {
                    PaperSetting.Linear => Linear(eta[i] / 3, w1, w2, outcome, noise),
                    PaperSetting.Cox => Cox(eta[i] / 2, w1, w2, outcome, observed, noise),
                    PaperSetting.HeavyTailed when noise.Uniform() < HeavyShare => GaussianMean(eta[i])
                        + StudentFive(noise),
                    _ => GaussianMean(eta[i]) + noise.Normal(),
                };
            }
        }
        Parallelism.ForRanges(eta.Length, Simulate, PaperDesign.PaperSize);
        return new Draw(z, Array.ConvertAll(eta, strength => strength > 0));
    }

    public static double GaussianMean(double eta) => Math.Sqrt(Observations) * eta / 5;

    private static double Linear(double effect, double[] w1, double[] w2, double[] y, RandomStream random)
    {
        for (int k = 0; k < y.Length; k++)
            y[k] = Nuisance + effect * w1[k] + Nuisance * w2[k] + random.Normal();
        return Wald.Linear(w1, w2, y);
    }

    private static double Cox(
        double effect,
        double[] w1,
        double[] w2,
        double[] time,
        bool[] observed,
        RandomStream random
    )
    {
        for (int k = 0; k < time.Length; k++)
        {
            double failure = -Math.Log(random.Uniform()) / Math.Exp(effect * w1[k] + Nuisance * w2[k]);
            double censoring = 5 * random.Uniform();
            time[k] = Math.Min(failure, censoring);
            observed[k] = failure <= censoring;
        }

        return Wald.Cox(w1, w2, time, observed);
    }

    private static double StudentFive(RandomStream random)
    {
        double squares = 0;
        for (int k = 0; k < 5; k++)
            squares += Math.Pow(random.Normal(), 2);
        return random.Normal() / Math.Sqrt(squares / 5);
    }
}

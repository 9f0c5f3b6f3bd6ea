using Dart2.Simulation;
using MathNet.Numerics.Statistics;

namespace Dart2.Tests;

public class SimulationTests : ToolTest
{
    [Fact]
    public void WaldStatisticsMatchR()
    {
        Tsv data = Tsv.Reference("wald.tsv");
        Assert.Equal(1.8835925173, Wald.Linear(data.Numbers("w1"), data.Numbers("w2"), data.Numbers("y")), 1e-6);
        Assert.Equal(
            4.3843461976,
            Wald.Cox(
                data.Numbers("w1"),
                data.Numbers("w2"),
                data.Numbers("time"),
                [.. data["event"].Select(cell => cell == "1")]
            ),
            1e-6
        );
    }

    [Theory]
    [InlineData("main", "eta", 216)]
    [InlineData("appendix", "eta_appendix", 233)]
    public void ThePapersSignalIsReproduced(string version, string column, int alternatives)
    {
        Tsv wanted = Tsv.Reference("locations.tsv");
        Tsv made = Run($"simulate --eta {version}").Table;
        Assert.Equal(wanted.Numbers(column), new PaperDesign(Enum.Parse<EtaVersion>(version, true)).Eta, (a, b) =>
            Math.Abs(a - b) < 1e-12
        );
        Assert.Equal(["id", "x", "y", "z", "alternative"], made.Lines[0]);
        Assert.Equal(wanted.Numbers("x"), made.Numbers("x"));
        Assert.Equal(alternatives, made.Flags("alternative").Count(flag => flag));
    }

    [Fact]
    public void TheMisleadingLevelMovesThatShareOfTheSignal()
    {
        bool[] home = Run("simulate").Table.Flags("alternative");
        bool[] moved = Run("simulate --misleading 0.4").Table.Flags("alternative");
        Assert.Equal((216, 216 - 86), (moved.Count(flag => flag), moved.Where((flag, i) => flag && home[i]).Count()));
    }

    /// <summary>
    /// The Gaussian figure is sqrt(300) / 5. The others are means of 25 data sets fitted by R's lm and coxph, each
    /// within 0.03.
    /// </summary>
    [Theory]
    [InlineData("gaussian", 3.464)]
    [InlineData("heavy-tailed", 3.464)]
    [InlineData("linear", 2.856)]
    [InlineData("cox", 3.152)]
    public void NullsAreStandardNormalAndSignalsHaveTheirSize(string setting, double meanPerEta)
    {
        double[] z =
        [
            .. Enumerable
                .Range(1, 12)
                .SelectMany(seed => Run($"simulate --setting {setting} --seed {seed}").Table.Numbers("z")),
        ];
        double[] eta =
        [
            .. Enumerable.Repeat(Tsv.Reference("locations.tsv").Numbers("eta"), 12).SelectMany(values => values),
        ];
        Assert.Equal(0, z.Where((_, i) => eta[i] == 0).Mean(), 0.04);
        Assert.Equal(1, z.Where((_, i) => eta[i] == 0).StandardDeviation(), 0.04);
        Assert.Equal(1, z.Where((_, i) => eta[i] > 0).Sum() / eta.Sum() / meanPerEta, 0.05);
    }

    /// <summary>The figures are an independent implementation's, from 1,000 repetitions.</summary>
    [Theory]
    [InlineData(7, 0, .038, .075, .020, .253, .024, .153, .020, .245)]
    [InlineData(7, 0.4, .041, .074, .076, .148, .046, .097, .054, .112)]
    [InlineData(7, 1, .040, .075, .087, .088, .051, .080, .062, .082)]
    [InlineData(12, 1, .040, .075, .259, .212, .059, .085, .060, .086)]
    public void TheStudyMatchesAnIndependentImplementation(int layers, double misleading, params double[] wanted)
    {
        Run(
            $"study --setting gaussian --misleading {misleading} --alpha 0.05 --methods bh,dart2 --layers {layers} "
                + $"--refine robust,strict,auto --repetitions 1000 --out {{}}",
            Folder
        );
        Tsv results = Tsv.Read(PathOf("results.tsv"));
        for (int k = 0; k < wanted.Length; k++)
        {
            // Three standard errors of the difference, and the rounding of the figure.
            string measure = k % 2 == 0 ? "fdp" : "sensitivity";
            Assert.Equal(
                wanted[k],
                results.Numbers(measure + "_mean")[k / 2],
                3 * Math.Sqrt(2) * results.Numbers(measure + "_se")[k / 2] + 0.0005
            );
        }
    }

    [Fact]
    public void ThreadsAndInterruptionsChangeNoResult()
    {
        const string Part = "study --setting gaussian,cox --misleading 0.2 --layers 1,7 --repetitions 3 --out {}";
        Run(Part + " --threads 1", PathOf("whole"));
        Run(Part + " --threads 3", PathOf("cut"));
        byte[] journal = File.ReadAllBytes(PathOf("cut/.journal"));
        File.WriteAllBytes(PathOf("cut/.journal"), journal[..(journal.Length / 2)]);
        File.Delete(PathOf("cut/results.tsv"));
        Assert.Contains("Resumed", Run(Part, PathOf("cut")).Messages);
        foreach (string name in (string[])["results.tsv", "methods.svg", "layers-robust.svg", "eta.svg"])
            Assert.Equal(File.ReadAllText(PathOf("whole/" + name)), File.ReadAllText(PathOf("cut/" + name)));
        Assert.All(Directory.GetFiles(PathOf("cut"), "*.svg"), path =>
            Assert.Equal("svg", System.Xml.Linq.XDocument.Load(path).Root.Name.LocalName)
        );
        Refused("other options", Part + " --seed 2", PathOf("cut"));
    }
}

using System.IO.Compression;

namespace Dart2.Tests;

public class CommandTests : ToolTest
{
    private const string Small = "id\tp\trank\na\t0.001\t1\nb\t0.02\t2\nc\t0.6\t3\n";

    [Theory]
    [InlineData("test {} --order nope", "no column 'nope'|--order|'rank'")]
    [InlineData("test {}", "never guessed|'rank'|--method bh")]
    [InlineData("test {} --order rank --coords rank", "cannot be used together")]
    [InlineData("test {} --p p --z p --order rank", "cannot be used together")]
    [InlineData("test {} --order p", "statistic's own")]
    [InlineData("test {} --order rank --alpha 5", "--alpha|between 0 and 1")]
    [InlineData("test {} --order rank --alpha 0,05", "--alpha")]
    [InlineData("test {} --order rank --method 3", "--method|weighted")]
    [InlineData("test {} --order rank --children 1", "--children")]
    [InlineData("test {} --order rank --layers 0", "--layers")]
    [InlineData("test {} --order rank --bogus", "--bogus|--help")]
    [InlineData("test {} --order rank --tail both", "--tail applies to z")]
    [InlineData("test {} --t p --order rank", "--df")]
    [InlineData("test {} --order rank --max-distance 1", "--max-distance")]
    [InlineData("test {} --position rank", "two columns")]
    [InlineData("test {} --groups rank --layers 3", "more than the 2 layers")]
    [InlineData("test {} --groups rank --method adapt", "AdaPT|--order")]
    [InlineData("test {} --groups rank --method fdrl", "distances")]
    [InlineData(
        "test {} --order rank --correlated --method weighted",
        "cannot use --correlated without --covariates|independent"
    )]
    [InlineData("test {} --order rank --correlated --independent", "cannot be used together")]
    [InlineData("test {} --order rank --where id=z", "no row meets")]
    [InlineData("test {} --order rank --stat z", "not a NIfTI")]
    [InlineData("compare {} --order rank --truth id", "line 2|not TRUE or FALSE")]
    public void WrongCallsAreRefused(string command, string phrases) => Refused(phrases, command, Write(Small));

    [Fact]
    public void OutputsNeverHarmAnInputOrEachOther()
    {
        string input = Write(Small);
        string link = File.CreateSymbolicLink(PathOf("link.tsv"), input).FullName;
        Refused("never overwritten", "test {} --order rank --out {}", input, input);
        Refused("never overwritten", "test {} --order rank --json {}", input, link);
        Refused("its own file", "test {} --order rank --out {} --json {}", input, PathOf("x"), PathOf("x"));
        Refused("no such folder", "test {} --order rank --report {}", input, PathOf("none/r.html"));
        Refused(".tsv or .csv", "test {} --order rank --out {}", input, PathOf("x.xlsx"));
        Refused("no file", "test {} --order rank", PathOf("absent.tsv"));
        Assert.Equal(Small, File.ReadAllText(input));
    }

    [Fact]
    public void AFailedWriteLeavesTheOldFiles()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no /dev/full to stand for a full disk.");
        string input = Write(Small);
        string old = Write("old", "out.tsv");
        Outcome outcome = Try("test {} --order rank --out {} --json /dev/full", input, old);
        Assert.Equal((1, "old", 2), (outcome.Code, File.ReadAllText(old), Directory.GetFiles(Folder).Length));
        Assert.Contains("could not be written", outcome.Messages);
    }

    [Fact]
    public void ExtremesAndMissingValuesGetTheirAnswers()
    {
        string input = Write("p\trank\n0\t1\n1\t2\n1e-400\t3\nNA\t4\n3E-1255\t5\n9.7E-03\tNA\n<2e-16\t7\n");
        Outcome dart2 = Run("test {} --order rank", input);
        Assert.Equal(["TRUE", "FALSE", "TRUE", "NA", "TRUE", "TRUE", "TRUE"], dart2.Table["rejected"]);
        Assert.Equal(["1", "0", "1", "NA", "1", "1", "1"], dart2.Table["layer"]);
        Assert.Equal(
            (6, 1, 1),
            ((int)dart2.Json["tested"], (int)dart2.Json["missing"], (int)dart2.Json["without_side_information"])
        );
        Assert.Contains("bound", dart2.Warnings);
        Assert.Equal(
            ["0", "1", "2E-400", "NA", "9E-1255", "0.01164", "3E-16"],
            Run("test {} --method bh", input).Table["q"]
        );
    }

    [Theory]
    [InlineData("0.01\t1\n", 1)]
    [InlineData("0.9\t1\n0.5\t2\n", 0)]
    [InlineData("0.001\t1\n0.001\t1\n0.001\t1\n", 3)]
    [InlineData("1\t1\n1\t1\n1\t1\n", 0)]
    [InlineData("NA\t1\n", 0)]
    [InlineData("0.001\tNA\n", 1)]
    public void TinyTablesRunThroughEveryMethod(string rows, int rejected)
    {
        string input = Write("p\tx\n" + rows);
        foreach (string side in (string[])["--order x", "--coords x", "--groups x", "--position x,x"])
        {
            Assert.Equal(rejected, Run($"test {{}} {side} --report {{}}", input, PathOf("r.html")).Rejected);
            Assert.Equal(
                rejected,
                (int)Run($"compare {{}} {side} --report {{}}", input, PathOf("r.html")).Json["bh_rejected"]
            );
        }
    }

    [Theory]
    [InlineData("--order tied")]
    [InlineData("--position chrom,tied")]
    [InlineData("--coords tied,y --children 3")]
    [InlineData("--groups chrom,tied")]
    public void NeitherRowOrderNorThreadsNorASavedTreeChangesAResult(string side)
    {
        var random = new Random(5);
        double[] z = random.Scores(700);
        string[] rows = Seeded.Many(z.Length, i =>
            $"g{i}\t{(i % 50 == 0 ? "NA" : $"{z[i]}")}\t{(i % 71 == 0 ? "" : $"{i / 6}")}\tchr{i / 300}\t{i % 2}\n"
        );
        const string Header = "id\tz\ttied\tchrom\ty\n";
        string input = Write(Header + string.Concat(rows));
        string shuffled = Write(
            Header + string.Concat(random.Permutation(z.Length).Select(i => rows[i])),
            "shuffled.tsv"
        );

        string compare = $"compare {{}} --z z {side}";
        string compared = Run(compare + " --threads 1", input).Output;
        Assert.Equal(compared, Run(compare + " --threads 4", input).Output);
        Assert.Equal(compared.Split('\n').Order(), Run(compare, shuffled).Output.Split('\n').Order());
        foreach (string method in (string[])["dart2", "dart", "weighted"])
        {
            Run($"tree {{}} --z z {side} --method {method} --out {{}}", input, PathOf("tree.csv.gz"));
            string test = $"test {{}} --z z --method {method} --independent ";
            Assert.Equal(
                Run(test + side, shuffled).Output,
                Run(test + "--tree {}", shuffled, PathOf("tree.csv.gz")).Output
            );
        }
    }

    [Fact]
    public void CellsComeBackAsTypedAndCsvGuardsFormulas()
    {
        string input = Write(
            "id,p,note,rejected\n\"a,1\",1.50e-3,=SUM(A1),x\nb, 0.5,\"say \"\"hi\"\"\",-1\n",
            "input.csv"
        );
        Outcome tsv = Run("test {} --method bh", input);
        Assert.Equal(
            "id\tp\tnote\trejected\trejected_dart2\tq\na,1\t1.50e-3\t=SUM(A1)\tx\tTRUE\t0.003\nb\t 0.5\t\"say "
                + "\"\"hi\"\"\"\t-1\tFALSE\t0.5\n",
            tsv.Output
        );
        Assert.Contains("'rejected_dart2'", tsv.Messages);
        Assert.Contains("formula", Run("test {} --method bh --out {}", input, PathOf("out.csv.gz")).Messages);
        using var csv = new StreamReader(
            new GZipStream(File.OpenRead(PathOf("out.csv.gz")), CompressionMode.Decompress)
        );
        Assert.Equal(
            "id,p,note,rejected,rejected_dart2,q\n\"a,1\",1.50e-3,'=SUM(A1),x,TRUE,0.003\nb, 0.5,\"say "
                + "\"\"hi\"\"\",-1,FALSE,0.5\n",
            csv.ReadToEnd()
        );
    }

    [Fact]
    public void CorrelationIsAllowedForOrWarnedOf()
    {
        double[] z = Noise.Autoregressive(3000, 0.6, new RandomStream(1));
        string input = Write("z\tchrom\tpos\n" + string.Concat(z.Select((score, i) => $"{score}\t1\t{i}\n")));
        bool Warns(string options) => Run("test {} --z z " + options, input).Codes.Contains("correlated");
        Assert.All(
            (string[])["--order pos", "--position chrom,pos --independent", "--order pos --method weighted"],
            options => Assert.True(Warns(options))
        );
        Assert.All(
            (string[])
                [
                    "--position chrom,pos",
                    "--order pos --correlated --method dart",
                    "--position chrom,pos --method weighted",
                    "--order pos --correlated --method by",
                ],
            options => Assert.False(Warns(options))
        );
        Assert.Equal(
            ["dart2", "dart", "bh", "by"],
            Run("compare {} --z z --order pos --correlated", input).Table.Lines[0][3..]
        );
    }

    [Fact]
    public void HelpHasExamplesAndQuietSaysNothing()
    {
        Assert.All((string[])["test", "tree", "compare", "simulate", "study"], command =>
            Assert.Contains($"Examples:\n  dart2 {command} ", Try(command + " --help").Output)
        );
        Assert.Contains("simulate", Try("").Output);
        Assert.Empty(Run("test {} --order rank --quiet", Write(Small)).Messages);
    }
}

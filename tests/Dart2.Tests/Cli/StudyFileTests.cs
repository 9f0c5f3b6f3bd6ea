using System.Text.RegularExpressions;

namespace Dart2.Tests;

/// <summary>The matrices and designs of tests/Field/studies, and others made from them.</summary>
public class StudyFileTests : ToolTest
{
    private const string Clean = "res.tsv --data counts.tsv --design samples.tsv";
    private static readonly string Studies = Path.Join(Paths.Root, "tests", "Field", "studies");

    [Theory]
    [InlineData("paired_res.tsv --data paired_logs.tsv", "pairing")]
    [InlineData("paired_res.tsv --data paired_logs.tsv --design samples.tsv", "pairing")]
    [InlineData("paired_res.tsv --data paired_logs.tsv --design paired_numeric.tsv --numbers subject", "--factors")]
    [InlineData("paired_res.tsv --data counts.tsv --design samples.tsv", "another study")]
    [InlineData("paired_res.tsv --data counts.tsv", "another study")]
    [InlineData("pairs4_res.tsv --data pairs4_logs.tsv --design pairs4_samples.tsv --terms group", "pairing")]
    [InlineData("res.tsv --data counts.tsv --design paired_text.tsv --terms subject", "does not hold")]
    public void StatisticsThatDoNotFollowGetBhsResultFromEveryMethod(string arguments, string cause)
    {
        foreach (string method in (string[])["weighted", "dart2", "dart"])
        {
            Outcome outcome = Study(arguments, method);
            Assert.Equal(["data-mismatch"], outcome.Codes);
            Assert.Contains(cause, outcome.Warnings);
            Assert.Equal((int)outcome.Json["bh_rejected"], outcome.Rejected);
            Assert.Null(outcome.Json["calibration"]);
            Assert.DoesNotMatch("[Cc]alibrated|allowing for their correlation|is safe", outcome.Messages);
        }
    }

    [Fact]
    public void WithTheWrongMatrixCovariatesAreUsedAsIfThereWereNone()
    {
        const string Command = "test {} --method weighted --covariates rank ";
        Assert.Equal(
            Run(Command + "--correlated", In("res.tsv")).Output,
            Run(Command + "--data {}", In("res.tsv"), In("paired_logs.tsv")).Output
        );
    }

    [Fact]
    public void ResidualsAreNoMismatchAndOneSidedPValuesAreNamed()
    {
        string[][] lines = Tsv.Read(In("logs.tsv")).Lines;
        IEnumerable<double> Centred(string[] cells) =>
            cells.Select(double.Parse).Chunk(6).SelectMany(group => group.Select(x => x - group.Average()));
        string residuals = Write(
            string.Join(
                '\n',
                lines.Select(
                    (cells, i) =>
                        string.Join('\t', i == 0 ? cells : [cells[0], .. Centred(cells[1..]).Select(x => $"{x:F3}")])
                )
            ),
            "residuals.tsv"
        );
        Assert.Empty(Study($"res.tsv --data {residuals} --design samples.tsv").Codes);
        Assert.Empty(Study($"res.tsv --data {residuals}").Codes);

        Tsv real = Tsv.Read(In("res.tsv"));
        bool IsUp(int i) => lines[i + 1][1..].Select((cell, j) => (j < 6 ? -1 : 1) * double.Parse(cell)).Sum() > 0;
        string upper = Write(
            "gene\trank\tp\n"
                + string.Concat(
                    real.Numbers("pvalue")
                        .Select((p, i) => $"{real["gene"][i]}\t{real["rank"][i]}\t{(IsUp(i) ? p / 2 : 1 - p / 2)}\n")
                )
        );
        Assert.Contains("--tail upper", Study($"{upper} --data logs.tsv --design samples.tsv").Warnings);
        Assert.Empty(Study($"{upper} --data logs.tsv --design samples.tsv --tail upper").Codes);
    }

    [Theory]
    [InlineData("paired_res.tsv --data paired_logs.tsv --design paired_numeric.tsv", 5, "group 2, subject 6")]
    [InlineData(
        "paired_res.tsv --data paired_logs.tsv --design paired_numeric.tsv --factors subject",
        5,
        "group 2, subject 6"
    )]
    [InlineData("pairs4_res.tsv --data pairs4_logs.tsv --design pairs4_samples.tsv", 3, "group 2, subject 4")]
    [InlineData(
        "res.tsv --data counts.tsv --design paired_numeric.tsv --numbers subject --terms group*subject",
        8,
        "group 2, subject, group:subject 2"
    )]
    [InlineData(
        "res.tsv --data counts.tsv --design samples_weight.csv --terms group,group:weight",
        8,
        "group 2, group:weight 2"
    )]
    [InlineData("res.tsv --data counts.tsv --design samples_extra_columns.tsv", 4, "group 2, replicate 6, rin")]
    [InlineData("res.tsv --data counts.tsv --design samples_units_row.csv", 9, "group 2, weight")]
    [InlineData("res.tsv --data numeric_annotation.tsv", 11, "")]
    [InlineData("res.tsv --data counts_gene_length.tsv", 11, "")]
    public void TheModelIsShown(string arguments, int df, string terms)
    {
        Outcome outcome = Study($"{arguments} --report {PathOf("report.html")}");
        var shown = outcome.Json["dependence"]["terms"].AsArray();
        Assert.Empty(outcome.Codes);
        Assert.Equal(df, (int)outcome.Json["dependence"]["degrees_of_freedom"]);
        Assert.Equal(
            terms,
            string.Join(", ", shown.Select(term => $"{term["name"]} {term["levels"]?.AsArray().Count}".Trim()))
        );
        Assert.Equal(arguments.StartsWith("res"), outcome.Rejected > 0);
        Assert.All(shown, term =>
            Assert.All([outcome.Messages, File.ReadAllText(PathOf("report.html"))], text =>
                Assert.Contains(
                    $"{term["name"]} ({(term["levels"] is { } levels ? $"{levels.AsArray().Count} levels" : "a number")}",
                    text
                )
            )
        );
    }

    [Fact]
    public void ADoseThatWasTestedAsASlopeStaysOne()
    {
        var random = new RandomStream(1);
        double[] dose = Seeded.Many(12, j => j % 4 * 1.0);
        double[][] rows = Seeded.Many(200, _ => Noise.Independent(12, random));
        Outcome outcome = Made(rows, Experiment.Regress(rows, dose), dose);
        Assert.Null(outcome.Json["dependence"]["terms"][0]["levels"]);
        Assert.Contains("taken as a number", outcome.Messages);
    }

    [Theory]
    [InlineData("logits", "proportions")]
    [InlineData("shares", "counts")]
    [InlineData("per million", "counts")]
    [InlineData("logs", "logged")]
    [InlineData("ranks", "ranks")]
    [InlineData("as given", null)]
    public void ValuesArePutOnTheScaleThatWasTested(string scale, string code)
    {
        var random = new RandomStream(2);
        double[] groups = Seeded.Many(16, j => j % 2 * 1.0);
        double[] depths = Seeded.Many(16, _ => Math.Exp(random.Normal()));
        double[][] tested = Seeded.Many(400, i => Noise.Independent(16, random).Select(x => x + i % 5 - 2).ToArray());
        double[][] Each(Func<double, int, double> convert) => [.. tested.Select(row => row.Select(convert).ToArray())];
        double[] totals = Seeded.Many(16, j => tested.Sum(row => Math.Exp(row[j])));
        double[][] rows = scale switch
        {
            "logits" => Each((x, _) => 1 / (1 + Math.Exp(-x))),
            "shares" => Each((x, j) => Math.Exp(x) / totals[j]),
            "per million" => Each((x, j) => 1e6 * Math.Exp(x) / totals[j]),
            "logs" => Each((x, j) => 100 * depths[j] * Math.Exp(x)),
            _ => Each((x, _) => 100 * Math.Exp(2 * x)),
        };
        tested = scale switch
        {
            "logs" => [.. rows.Select(row => row.Select(x => Math.Log(x)).ToArray())],
            "ranks" => [.. rows.Select(row => row.Select(x => (double)row.Count(other => other < x)).ToArray())],
            "as given" => rows,
            _ => tested,
        };
        Outcome outcome = Made(rows, Experiment.Regress(tested, groups), groups);
        Assert.Equal(
            code is null ? [] : [code],
            outcome.Json["diagnostics"].AsArray().Select(one => (string)one["code"])
        );
    }

    [Theory]
    [InlineData("lfq_zeros.tsv")]
    [InlineData("lfq_log_zeros.tsv")]
    public void ZerosAmongIntensitiesAreMissing(string matrix)
    {
        foreach (string method in (string[])["weighted", "dart2"])
        {
            Outcome outcome = Study($"lfq_res.tsv --data {matrix} --design samples.tsv", method);
            Assert.Equal("zeros-missing", (string)outcome.Json["diagnostics"].AsArray().Single()["code"]);
            Assert.Equal(0, outcome.Rejected);
        }
    }

    [Theory]
    [InlineData("counts.tsv", "salmon_gene_name.tsv qiime_taxonomy_last.tsv metaphlan.tsv counts_more_samples.tsv")]
    [InlineData("counts.tsv", "counts_gene_length.tsv featurecounts.txt counts_versioned.tsv mothur.shared matrix.gct")]
    [InlineData("logs.tsv", "series_matrix.txt numeric_annotation.tsv")]
    [InlineData(
        "samples.tsv",
        "samples_lanes.csv samples_rownumbers.csv samples_id_second.csv samples_qiime.tsv samples_illumina.csv"
    )]
    public void OtherFormsGiveTheCleanResult(string plain, string forms)
    {
        string With(string file) => Clean.Replace(plain == "samples.tsv" ? plain : "counts.tsv", file);
        Outcome clean = Study(With(plain));
        Assert.True(clean.Rejected > 2 * (int)clean.Json["bh_rejected"]);
        Assert.All(forms.Split(' ').Select(form => Study(With(form))), outcome =>
        {
            Assert.Empty(outcome.Codes);
            Assert.Equal(clean.Output, outcome.Output);
        });
    }

    [Theory]
    [InlineData("counts.tsv", @"\t([ct]\d)", "\tLFQ intensity $1")]
    [InlineData("counts.tsv", @"\t([ct]\d)", "\tquants/$1/quant.sf")]
    [InlineData("counts.tsv", @"\t([ct]\d)", "\t..bam.$1_S9Aligned.out.bam")]
    [InlineData("counts.tsv", @"\t([ct]\d)", "\tstar/$1Aligned.sortedByCoord.out.bam")]
    [InlineData("counts.tsv", @"(?m)^(\S+)\t(.*)$", "$2\t$1")]
    [InlineData("counts.tsv", @"(?m)^(\S+)\t", "x$1\tsome text\t$1\t")]
    [InlineData("samples.tsv", @"(?m)^([ct]\d)", @"C:\data\$1.bam")]
    [InlineData("samples.tsv", @"(?m)^c(\d)", "C$1")]
    [InlineData("samples.tsv", @"\tcontrol", "\tp")]
    [InlineData("res.tsv", @"(?m)^(GX\d+)", "$1.12")]
    public void RespeltFilesGiveTheCleanResult(string file, string pattern, string replacement)
    {
        Outcome outcome = Study(Clean.Replace(file, Changed(file, pattern, replacement)));
        Assert.Empty(outcome.Codes);
        Assert.InRange(outcome.Rejected - Study(Clean).Rejected, -1, 1);
        Assert.Equal(10, (int)outcome.Json["dependence"]["degrees_of_freedom"]);
    }

    [Theory]
    [InlineData("counts.tsv", @"\t([ct])(\d)", "\t$1_1_L$2", "samples_lanes.csv", "are not in")]
    [InlineData("counts.tsv", @"\tc1\tc2", "\tc1_L1\tc1_L2", "samples.tsv", "'c1' could be any of")]
    [InlineData("counts.tsv", @"\tc2", "\tc1", "samples.tsv", "'c1' could be any of")]
    [InlineData("counts.tsv", @"(?m)^GX00001(.*)$", "GX00001.1$1\nGX00001.2$1", "samples.tsv", "versions")]
    [InlineData("samples.tsv", @"sample\tgroup\n", "", null, "Add a header")]
    [InlineData("samples.tsv", @"c2\tcontrol", "c2\tcontrol\nc2\ttreated", null, "'c2' is repeated")]
    [InlineData("mothur.shared", @"0.03\tt6", "0.05\tt6", "samples.tsv", "several labels")]
    [InlineData("counts_no_header.tsv", "^", "", "samples.tsv", "no header")]
    [InlineData("matrix.mtx", "^", "", "samples.tsv", "Matrix Market|write.csv")]
    public void WhatCannotBeMatchedIsRefusedByCause(
        string file,
        string pattern,
        string replacement,
        string design,
        string cause
    )
    {
        string changed = Changed(file, pattern, replacement);
        Refused(
            cause,
            "test {} --order rank --data {} --design {}",
            In("res.tsv"),
            design is null ? In("counts.tsv") : changed,
            design is null ? changed : In(design)
        );
    }

    [Fact]
    public void ALongTableAndAWrongCodingAreRefused()
    {
        const string Command = "test {} --order rank --data {} --design {} ";
        Refused("long table|pivot", Command, In("res.tsv"), In("long.csv.gz"), In("samples.tsv"));
        Refused(
            "'control' is not a number",
            Command + "--numbers group",
            In("res.tsv"),
            In("counts.tsv"),
            In("samples.tsv")
        );
        Refused(
            "both --factors and --numbers",
            Command + "--numbers group --factors group",
            In("res.tsv"),
            In("counts.tsv"),
            In("samples.tsv")
        );
    }

    [Fact]
    public void ANumberColumnWithAnUnknownNameIsNoSample()
    {
        string matrix = Changed("numeric_annotation.tsv", "entrez", "accession_no");
        Assert.Equal(12, (int)Study($"res.tsv --data {matrix}").Json["dependence"]["samples"]);
    }

    [Fact]
    public void AWordAmongMeasurementsIsWarnedOf() =>
        Assert.Equal(
            ["word-among-numbers"],
            Study(
                Clean.Replace("samples.tsv", Changed("samples_weight.csv", "c1,control,20.5", "c1,control,n.d."))
            ).Codes
        );

    [Fact]
    public void LevelsThatDifferInCaseAreWarnedOf() =>
        Assert.Equal(["similar-levels"], Study(Clean.Replace("samples.tsv", "samples_typo.tsv")).Codes);

    [Theory]
    [InlineData("geno.traw", "pheno.tsv")]
    [InlineData("geno.traw", "pheno_fid.tsv")]
    [InlineData("geno.raw", "pheno_fid.tsv")]
    public void PlinksFormsAreRead(string matrix, string design)
    {
        const string Command = "test {} --position CHR,POS --method weighted --data {} --design {}";
        Outcome outcome = Run(Command, In("gwas.tsv"), In(matrix), In(design));
        Assert.Empty(outcome.Codes);
        Assert.Equal(38, (int)outcome.Json["dependence"]["degrees_of_freedom"]);
        Assert.Equal(Run(Command, In("gwas.tsv"), In("geno.tsv"), In("pheno.tsv")).Output, outcome.Output);
    }

    [Theory]
    [InlineData("img_design.tsv")]
    [InlineData("img_design_age_first.tsv")]
    [InlineData("img_design.mat")]
    public void AnImagesDesignMayStartWithATerm(string design)
    {
        Outcome outcome = Run(
            "test {} --stat z --method weighted --data {} --design {}",
            In("z.nii"),
            In("subjects.nii"),
            In(design)
        );
        Assert.Equal(9, (int)outcome.Json["dependence"]["degrees_of_freedom"]);
    }

    [Fact]
    public void ATableCutByASisterColumnIsFiltered()
    {
        const string Command = "test {} --p pval_individual --method bh --by model";
        Assert.Equal(["filtered"], Run(Command, In("joint_filtered.tsv")).Codes);

        // Another study's column shows no filter. The two models together still do, as each feature passes in one.
        string renamed = Changed("joint_filtered.tsv", "pval_joint", "pval_discovery");
        Assert.Equal(["filtered"], Run(Command + " --where model=abundance", In("joint_filtered.tsv")).Codes);
        Assert.Empty(Run(Command + " --where model=abundance", renamed).Codes);
        Assert.Contains("every id has a p-value", Run(Command, renamed).Warnings);
        Assert.Empty(Run(Command, In("joint_all.tsv.gz")).Codes);
    }

    [Fact]
    public void StackedTablesAreNoticedAndSplitBySeveralColumns()
    {
        Assert.Contains("--by group", Run("test {} --method bh", In("scanpy.csv")).Warnings);
        string twice = Changed("scanpy.csv", @"(?m)^(\d.*)$", "a,$1\nb,$1");
        File.WriteAllText(twice, "tissue," + File.ReadAllText(twice));
        Assert.Contains("--by group,tissue", Run("test {} --method bh --by group", twice).Warnings);
        Outcome split = Run("test {} --method bh --by tissue,group", twice);
        Assert.Empty(split.Codes);
        Assert.Equal(
            ["a, 0", "a, 1", "b, 0", "b, 1"],
            split.Json["by"].AsArray().Select(part => (string)part["value"])
        );
        Assert.Equal(2 * Run("test {} --method bh --by group", In("scanpy.csv")).Rejected, split.Rejected);
    }

    private static string In(string name) => Path.Combine(Studies, name);

    private string Changed(string file, string pattern, string replacement) =>
        Write(Regex.Replace(File.ReadAllText(In(file)), pattern, replacement), "changed_" + file);

    private Outcome Study(string arguments, string method = "weighted")
    {
        string[] words = arguments.Split(' ');
        return Run(
            $"test --order rank --method {method} {string.Join(' ', words.Select(word => word.Contains('.') ? "{}" : word))}",
            [.. words.Where(word => word.Contains('.')).Select(In)]
        );
    }

    private Outcome Made(double[][] rows, TestStatistics statistics, double[] trait)
    {
        string table = Write(
            "id\trank\tp\n" + string.Concat(rows.Select((_, i) => $"g{i}\t{i}\t{statistics.PValue(i)}\n"))
        );
        string matrix = Write(
            $"id\t{string.Join('\t', trait.Select((_, j) => $"s{j}"))}\n"
                + string.Concat(rows.Select((row, i) => $"g{i}\t{string.Join('\t', row)}\n")),
            "matrix.tsv"
        );
        string design = Write(
            "sample\ttrait\n" + string.Concat(trait.Select((value, j) => $"s{j}\t{value}\n")),
            "design.tsv"
        );
        return Study($"{table} --data {matrix} --design {design}");
    }
}

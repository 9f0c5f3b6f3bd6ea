using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;

namespace Dart2.Cli;

internal sealed class TestCommand : AnalysisCommand
{
    private readonly Option<MethodChoice?> methodOption;

    public TestCommand(Terminal terminal)
        : base("test", "Run one method, and write the input table with the results added.", terminal)
    {
        methodOption = this.Value(
            "--method",
            MethodOptions.Methods,
            "Default: dart2, or weighted with --covariates, --borrow or --related. fdrl is FDR_L II."
        );
        ListCommonOptionsLast();
    }

    public override string[] Examples =>
        [
            "dart2 test genes.tsv --p pvalue --order prior_rank --out result.tsv",
            "dart2 test deseq2.csv --covariates baseMean --data counts.tsv --design samples.tsv --out result.tsv",
            "dart2 test contrasts.tsv --by contrast --borrow --data counts.tsv --design samples.tsv --out result.tsv",
            "dart2 test --data eeg.tsv --tested mean --graph sensors.tsv --along time --method weighted",
            "dart2 test --data sub-*.nii.gz --design subjects.tsv --tested group --method weighted --out found.nii.gz",
            "dart2 test otus.tsv --newick tree.nwk --out result.tsv",
            "dart2 test gwas.tsv.gz --position CHROM,POS --out result.tsv.gz",
            "dart2 test zmap.nii.gz --stat z --tail both --out found.nii.gz",
        ];

    protected override void Execute(ParseResult parsed)
    {
        AnalysisOptions options = ReadOptions(parsed);
        if (parsed.GetValue(methodOption) is { } choice)
            options = options with { Method = choice.Method };
        DatasetRequest request = ReadRequest(parsed) with
        {
            NeedsSide = options.Method.UsesSideInformation && options.Method != Procedures.Weighted,
        };
        using OutputFiles outputs = ClaimOutputs(parsed, request);
        Stage("Reading");
        using Dataset data = Dataset.Read(request);
        string? path = parsed.GetValue(Out);
        data.CheckOutput(path, imageAllowed: true);

        Run run = Describe(parsed, data, Analysis.Run(ProblemOf(parsed, data), options));
        Finish(parsed, outputs, run, stream => data.Write(stream, path, run.Analysis));
    }
}

using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;

namespace Dart2.Cli;

internal sealed class TestCommand(Terminal terminal)
    : AnalysisCommand(Commands.Test, "Run one method, and write the input table with the results added.", terminal)
{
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
        AnalysisOptions options = Given.Options() with { Progress = this };
        DatasetRequest request = Given.Request() with
        {
            NeedsSide = options.Method.UsesSideInformation && options.Method != Procedures.Weighted,
        };
        using OutputFiles outputs = ClaimOutputs(request);
        Stage("Reading");
        using Dataset data = Dataset.Read(request);
        Run run = Describe(parsed, data, Analysis.Run(Prepare(data, outputs), options));
        Finish(outputs, run, stream => data.Write(stream, Out, run.Analysis));
    }
}

using Dart2.IO;

namespace Dart2.Benchmarks;

/// <summary>Real studies, as their users would hand them over.</summary>
internal static class PublicStudies
{
    public const int Planted = 100;

    public static DatasetRequest Emoreg(Workspace workspace) =>
        new(workspace.PublicData("images/emoreg_t.nii.gz"))
        {
            ImageStatistic = StatisticKind.T,
            DegreesOfFreedom = 29,
            Tail = Tail.Both,
            Mask = workspace.PublicData("images/emoreg_mask.nii.gz"),
            Data = workspace.PublicData("images/emoreg.nii.gz"),
        };

    /// <summary>Runs DESeq2 and its peers on the studies that have no results yet.</summary>
    public static void RunDeseq2(Workspace workspace) =>
        Cost.Once([
            "Rscript",
            workspace.Peer("deseq2.R"),
            Path.GetDirectoryName(workspace.PublicData("matrices/airway.tsv.gz"))!,
            Directory.CreateDirectory(workspace.Scratch("deseq2")).FullName,
            $"{Planted}",
        ]);

    /// <summary>DESeq2's p-values, with the mean count as a covariate or else as the order.</summary>
    public static DatasetRequest Deseq2(Workspace workspace, string study, bool asCovariate) =>
        new(workspace.Scratch($"deseq2/{study}.results.tsv"))
        {
            Statistic = (StatisticKind.P, "pvalue"),
            Covariates = asCovariate ? ["baseMean"] : [],
            Side = asCovariate ? null : new(SideKind.Order, "baseMean"),
            NeedsSide = false,
            Data = workspace.Scratch($"deseq2/{study}.counts.tsv"),
            Design = workspace.Scratch($"deseq2/{study}.samples.tsv"),
        };
}

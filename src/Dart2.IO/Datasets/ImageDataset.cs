namespace Dart2.IO;

/// <summary>
/// The voxels of a statistical map that lie inside the brain, with their positions in millimetres as side information.
/// </summary>
internal sealed class ImageDataset : Dataset
{
    private const int IntentT = 3;
    private const int IntentZ = 5;
    private const int IntentP = 22;

    private ImageDataset(string name, NiftiImage image, DatasetRequest request, Remarks remarks)
        : base(request, remarks)
    {
        Name = name;
        Image = image;
    }

    public override string Name { get; }

    public override VoxelGrid Grid => new(Image.Shape, Image.Affine, Voxels);

    private NiftiImage Image { get; }

    /// <summary>The voxel of each hypothesis, ascending.</summary>
    private int[] Voxels { get; set; } = [];

    public static ImageDataset Read(InputFile file, DatasetRequest request, Remarks remarks)
    {
        if (
            request.Statistic is not null
            || request.Id is not null
            || request.Where.Count > 0
            || request.Side is { Kind: not SideKind.Tree }
        )
            throw file.Error(
                "an image has no columns, and its voxels are its side information. "
                    + $"Use {Setting.Stat.To("z")}, t or p, and leave out the options for tables."
            );
        var data = new ImageDataset(file.Name, NiftiImage.Read(file, request.Volume), request, remarks);
        data.ReadVoxels(file, request, remarks);
        return data;
    }

    private void ReadVoxels(InputFile file, DatasetRequest request, Remarks remarks)
    {
        double[] inside = request.Mask is null ? Image.Values : ReadMask(request.Mask);
        Voxels = Indices.Where(inside.Length, voxel => inside[voxel] != 0 && !double.IsNaN(inside[voxel]));
        if (Voxels.Length == 0)
            throw file.Error(
                "every voxel is zero, NaN or outside the mask, so there is nothing to test. Check the image, "
                    + $"or give {Setting.Mask}."
            );
        if (Voxels.Length < inside.Length)
            remarks.Note(
                "outside-brain",
                $"{inside.Length - Voxels.Length:N0} of {inside.Length:N0} voxels are "
                    + $"{(request.Mask is null ? "zero or NaN, and count as outside the brain" : "outside the mask")}."
            );

        StatisticKind? stated = Image.Header.Intent switch
        {
            IntentT => StatisticKind.T,
            IntentZ => StatisticKind.Z,
            IntentP => StatisticKind.P,
            _ => null,
        };
        if ((request.ImageStatistic ?? stated) is StatisticKind kind)
            ReadStatistic(file, request, kind, stated, remarks);
        else if (request.NeedsStatistic)
            throw file.Error(
                $"the header does not say what the voxels hold. Add {Setting.Stat.To("z")}, "
                    + $"{Setting.Stat.To("t")} {Setting.Df.To("N")}, or {Setting.Stat.To("p")}."
            );
        else
            Statistics = Adopt.Z(Indices.Gather(Image.Values, Voxels), Tail.Upper);

        Side = request.Side is { } saved
            ? ReadSavedTree(saved.Value, remarks)
            : Adopt.Coordinates(
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(axis => Array.ConvertAll(Voxels, voxel => Image.Millimetres(voxel, axis))),
                ],
                TieBreaker.ByRow
            );
        SideDescription = request.Side is null ? "the voxels' positions in mm" : $"the saved tree {request.Side.Value}";
    }

    public override string Label(int hypothesis) =>
        $"({string.Join(", ", Enumerable.Range(0, 3).Select(axis => Place(hypothesis, axis)))}) mm";

    private string Place(int hypothesis, int axis) => $"{Image.Millimetres(Voxels[hypothesis], axis):0.#}";

    private protected override Func<int, string> TreeIds() =>
        hypothesis => Image.IndexOf(Voxels[hypothesis]) is var (i, j, k) ? $"{i}_{j}_{k}" : "";

    public override void CheckOutput(string? path, bool imageAllowed)
    {
        if (!imageAllowed || !OutputFiles.HasExtension(path, ".nii"))
            base.CheckOutput(path, imageAllowed);
    }

    public override void Write(Stream stream, string? path, TestResult result)
    {
        if (OutputFiles.HasExtension(path, ".nii"))
            Image.WriteOnly(stream, [.. result.Discoveries.Select(hypothesis => Voxels[hypothesis])]);
        else
            base.Write(stream, path, result);
    }

    public override void WriteTable(Stream stream, string? path, IReadOnlyList<ResultColumn> columns) =>
        TableWriter.WriteNew(
            stream,
            OutputFiles.SeparatorOf(path),
            [
                new("i", (row, output) => output.AddInteger(Image.IndexOf(Voxels[row]).I)),
                new("j", (row, output) => output.AddInteger(Image.IndexOf(Voxels[row]).J)),
                new("k", (row, output) => output.AddInteger(Image.IndexOf(Voxels[row]).K)),
                .. "xyz".Select(
                    (name, axis) =>
                        new CellColumn($"{name}", (row, output) =>
                            output.AddNumber(Image.Millimetres(Voxels[row], axis))
                        )
                ),
                new("value", (row, output) => output.AddNumber(Image.Values[Voxels[row]])),
                .. columns.Select(CellColumn.Of),
            ],
            Voxels.Length
        );

    private void ReadStatistic(
        InputFile file,
        DatasetRequest request,
        StatisticKind kind,
        StatisticKind? stated,
        Remarks remarks
    )
    {
        if (stated is not null && stated != kind)
            remarks.Warn(
                "header-conflict",
                $"{Name}: the header says that the voxels hold {stated.ToString()!.ToLowerInvariant()}, but "
                    + $"{Setting.Stat} says otherwise. {Setting.Stat} was followed."
            );
        double[] values = Indices.Gather(Image.Values, Voxels);
        if (kind == StatisticKind.P && Array.FindIndex(values, value => value is < 0 or > 1) is >= 0 and var bad)
            throw file.Error(
                $"the voxel at {Label(bad)} holds {values[bad]}, which is not a p-value from 0 to 1. "
                    + $"Use {Setting.Stat.To("z")} or {Setting.Stat.To("t")} if the image holds those."
            );
        double? inHeader =
            stated == StatisticKind.T && Image.Header.IntentParameter is > 0 and < double.PositiveInfinity and var df
                ? df
                : null;
        Statistics = request.ToStatistics(kind, values, request.DegreesOfFreedom ?? inHeader);
        StatisticDescription = request.DescribeStatistic(kind) + " in the voxels";
        ReadDraws(ReadSamples, TieBreaker.ByRow, kind, request.DegreesOfFreedom ?? inHeader);
    }

    private double[] ReadMask(string path)
    {
        using InputFile file = InputFile.Open(path);
        NiftiImage mask = NiftiImage.Read(file, null);
        RequireSameGrid(file, mask, "mask");
        return mask.Values;
    }

    private SampleMatrix ReadSamples(InputFile file)
    {
        NiftiImage first = NiftiImage.Read(file, 1);
        RequireSameGrid(file, first, "4-D image");
        int volumes = first.Header.Volumes;
        float[]?[] rows =
        [
            .. Voxels.Select((_, hypothesis) => Statistics!.IsTested(hypothesis) ? new float[volumes] : null),
        ];
        for (int volume = 0; volume < volumes; volume++)
        {
            double[] values = NiftiImage.Read(file, volume + 1).Values;
            for (int hypothesis = 0; hypothesis < rows.Length; hypothesis++)
                rows[hypothesis]?[volume] = (float)values[Voxels[hypothesis]];
        }

        return new SampleMatrix(file.Name, rows, null);
    }

    private void RequireSameGrid(InputFile file, NiftiImage other, string what)
    {
        if (!other.Shape.SequenceEqual(Image.Shape))
            throw file.Error(
                $"the {what}'s shape is {string.Join(" x ", other.Shape)}, and the image's is "
                    + $"{string.Join(" x ", Image.Shape)}. Resample the {what} to the image."
            );
        if (other.Affine.Zip(Image.Affine).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-3))
            throw file.Error(
                $"the {what} has another affine than the image, so their voxels are in different places. Resample "
                    + $"the {what} to the image."
            );
    }

    private SideInformation ReadSavedTree(string path, Remarks remarks)
    {
        using InputFile file = InputFile.Open(path);
        SavedTree tree = SavedTree.Read(file, remarks);
        var ids = new IdSource(Voxels.Length, TreeIds(), $"{Name} (voxels are named i_j_k)", voxel =>
            $"the voxel at {Label(voxel)}"
        );
        return tree.ToGroups(IdMatcher.Match(ids, Statistics!.IsTested, tree.Ids, file.Name, remarks));
    }
}

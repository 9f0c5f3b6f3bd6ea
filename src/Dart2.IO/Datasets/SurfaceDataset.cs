namespace Dart2.IO;

/// <summary>
/// The vertices of a map on a cortical mesh, and any voxels beside them, with the mesh as side information.
/// </summary>
internal sealed class SurfaceDataset : MapDataset
{
    // The medial wall is several times this share of a hemisphere.
    private const double LeastWall = 0.02;

    private readonly SurfaceFile map;
    private readonly MeshedFile meshed;
    private SurfaceFile[]? series;

    public SurfaceDataset(DatasetRequest request, Remarks remarks)
        : base(request, remarks)
    {
        if (
            request.NamesColumns
            || request.Layer is not null
            || request.Side is not null
            || request.Underlay is not null
            || request.Surfaces.Count > 2
        )
            throw new InputException(
                $"{Setting.Surface} takes one mesh or two, and is all the side information. Leave out the "
                    + "options for tables and volumes."
            );
        if (request is { Tested: not null, HasNoInput: false })
            throw new InputException(
                $"{Setting.Tested} computes the map from {Setting.Data}. Leave out one or the other."
            );
        map = request.HasNoInput ? Series[0] : SurfaceFile.Read(request.Path);
        MapChoice? choice = request.HasNoInput ? null : MapChoice.Of(map, request, remarks);
        meshed = new MeshedFile(map, [.. request.Surfaces.Select(Mesh.Read)]);
        if (choice is null)
            Places = request.Mask is null ? Indices.UpTo(map.Places) : InMasks();
        else
            ChooseVertices(choice);
        SampleMatrix? fitted = choice is null ? FitPlaces(map.Places) : null;
        var layout = new SurfaceLayout(meshed, Places);
        (Sites, Surfaces, Side) = (layout.Sites, layout.Surfaces, layout.Graph);
        SideDescription = $"the mesh in {string.Join(" and ", request.Surfaces)}";
        if (choice is null)
            ReadDraws(() => fitted!);
        else
            SetChecked(
                ImageChecks.InRange(Name, Holds.Kind, Values, i => $"the value at {Label(i)}"),
                map.Stated.ElementAtOrDefault(choice.Map)
            );
        ReadBorrowing();
        AtlasPartOf = request.Atlas.Count == 0 ? null : Atlases.OfSurface(request.Atlas, meshed, Places);
    }

    private SurfaceFile[] Series => series ??= SurfaceSeries.Read(Request.AllData, Request.Surfaces.Count);

    public override string Name => map.Name;

    /// <summary>Where each hypothesis lies.</summary>
    public Site[] Sites { get; }

    protected override (string File, string Places) Nouns => ("map", "vertices");

    private protected override ResultColumn[] PlaceColumns =>
        [
            new("place", ColumnKind.Whole, i => Places[i]),
            new(".places", ColumnKind.Whole, _ => map.Places),
            new(".part", ColumnKind.Whole, i => Sites[i].Vertex is null ? 0
                : Sites[i].Structure.EndsWith("LEFT", StringComparison.Ordinal) ? -1
                : 1),
        ];

    internal override System.Numerics.Vector3? PointOf(int hypothesis) => Sites[hypothesis].Point;

    public override string Label(int hypothesis) =>
        Sites[hypothesis] is var (structure, vertex, point, _) && vertex is null
            ? $"{structure} ({point.X:0.#}, {point.Y:0.#}, {point.Z:0.#}) mm"
            : $"{structure} vertex {vertex}";

    public override void CheckOutput(string? path, bool imageAllowed) =>
        OutputNames.Require(path, Setting.Out, [.. imageAllowed ? map.Endings : [], ".tsv", ".csv"]);

    protected override void WritePlaces(Stream stream, string path, (int Place, double Value)[] values)
    {
        float[] written = new float[map.Places];
        foreach ((int place, double value) in values)
            written[place] = (float)value;
        map.Write!(stream, path, written);
    }

    protected override CellColumn[] PlaceCells(byte separator) =>
        [
            CellColumn.OfTexts("structure", row => Sites[row].Structure, separator),
            CellColumn.OfNumbers("vertex", row => Sites[row].Vertex ?? double.NaN),
            .. "xyz".Select(
                (name, axis) => CellColumn.OfNumbers($"{name}", row => Math.Round(Sites[row].Point[axis], 3))
            ),
        ];

    private protected override bool NamesMap(string? path) =>
        map.Endings.Any(ending => FileNames.HasExtension(path, ending));

    private protected override Func<int, string?> TreeIds() => hypothesis => $"{Places[hypothesis]}";

    private void ChooseVertices(MapChoice choice)
    {
        double[] all = Arrays.Of(map.Places, place => map.At(choice.Map, place));
        Holds = (choice.Kind.AsSeenIn(all), choice.Degrees);
        Places = Request.Mask is null ? OffTheWall(all) : InMasks();
        Values =
            Places.Length > 0
                ? Indices.Gather(all, Places)
                : throw new InputException(
                    $"{Name}: every value is zero, NaN or outside the mask, so there is nothing to test."
                );
    }

    /// <summary>Programs fill the medial wall with NaN or 0, and in a map of p-values with 0 or 1.</summary>
    private int[] OffTheWall(double[] all)
    {
        StatisticKind kind = Holds.Kind;
        bool IsFill(double value) => all.AsSpan().Count(value) >= LeastWall * all.Length;
        bool zeroIsWall = kind.IsSigned() || kind == StatisticKind.F || IsFill(0);
        bool oneIsWall = kind is StatisticKind.P or StatisticKind.OneMinusP && IsFill(1);
        int[] inside = Indices.Where(all.Length, place =>
            !(double.IsNaN(all[place]) || (all[place] == 0 && zeroIsWall) || (all[place] == 1 && oneIsWall))
        );
        if (inside.Length == all.Length)
            return inside;
        string said =
            $"{all.Length - inside.Length:N0} of {all.Length:N0} values are NaN or a constant, and count as the "
            + "medial wall.";
        if (kind == StatisticKind.P ? zeroIsWall : oneIsWall)
            Remarks.Warn("enclosed-zeros", $"{said} If some are p-values of 0, give {Setting.Mask}.");
        else
            Remarks.Note("outside-brain", said);
        return inside;
    }

    private int[] InMasks()
    {
        double[][] masks = [.. Request.Masks.Select(path => meshed.Spread(SurfaceFile.Read(path), 0))];
        return Indices.Where(map.Places, place => masks.Any(mask => mask[place] is not (0 or double.NaN)));
    }

    protected override SampleMatrix ReadSamples(int[] places)
    {
        SampleSheet? sheet = Sheet;
        Array.ForEach(Series, RequireSamePlaces);
        return SurfaceSeries.Samples(Series, places, sheet, Remarks);
    }

    protected override (double[], StatedStatistic?) ReadRelated(string path)
    {
        SurfaceFile other = SurfaceFile.Read(path);
        RequireSamePlaces(other);
        return other.Maps == 1
            ? (Array.ConvertAll(Places, place => other.At(0, place)), other.Stated is [var only] ? only : null)
            : throw new InputException(
                $"{other.Name} has {other.Maps:N0} maps. Give {Setting.Related} a file for each."
            );
    }

    private void RequireSamePlaces(SurfaceFile other)
    {
        bool modelsDiffer =
            other.Models is not null
            && map.Models is not null
            && !other.Models.Zip(map.Models).All(pair => pair.First.IsLike(pair.Second));
        if (
            other.Places != map.Places
            || modelsDiffer
            || (meshed.OnMeshes is [var only] && (other.Structure ?? only.Model.Structure) != only.Model.Structure)
        )
            throw new InputException(
                $"{other.Name}, with {other.Places:N0} values in a map, is not on the same vertices or "
                    + $"hemisphere as {Name}, with {map.Places:N0}. Resample it to the map's mesh."
            );
    }
}

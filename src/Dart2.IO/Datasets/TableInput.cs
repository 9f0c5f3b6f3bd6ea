namespace Dart2.IO;

/// <summary>Opens an input as a table, and refuses the options that do not apply to it.</summary>
internal static class TableInput
{
    public static TableDataset Read(InputFile file, DatasetRequest request, Remarks remarks)
    {
        if (
            request.ImageStatistic is not null
            || request.Mask is not null
            || request.Volume is not null
            || request.MapName is not null
        )
            throw file.Error(
                $"this is not a NIfTI image, so {Setting.Stat}, {Setting.Mask} and {Setting.Volume} do not apply. "
                    + "Name a column with "
                    + $"{Setting.P}, {Setting.Z} or {Setting.T}."
            );
        if (request.Underlay is not null || request.Atlas.Count > 0)
            throw file.Error(
                $"this is not a NIfTI image, so {(request.Underlay is null ? Setting.Atlas : Setting.Underlay)} "
                    + "does not apply. Leave it out."
            );
        if (request.DataFiles.Count > 1)
            throw file.Error($"this is a table, so {Setting.Data} takes one matrix, with a column for each sample.");
        string?[] wanted =
        [
            request.Statistic?.Column,
            request.Id,
            request.Effect,
            request.By,
            .. request.By?.Split(',') ?? [],
            .. request.Along,
            .. request.Covariates,
            string.Join(',', request.Covariates),
            request.Side?.Value,
            .. request.Side?.Columns ?? [],
            .. request.Where.Select(where => RowFilter.Split(where).Column),
        ];
        var options = new TableOptions([.. wanted.OfType<string>().Where(name => name != "").Distinct()])
        {
            Sheet = request.Sheet,
            HasNoHeader = request.HasNoHeader,
        };
        if (request.HasNoInput)
            Container.TryOpen(file, request.Layer);
        if (request.HasNoInput && (request.Sheet is not null || request.HasNoHeader))
            throw new InputException(
                $"{Setting.Sheet} and {Setting.NoHeader} describe the input, and there is none. Leave them out."
            );
        return new TableDataset(
            sheet =>
                request.HasNoInput
                    ? MatrixRows.Of(file, request, sheet, remarks)
                    : Formats.OpenTable(file, options, remarks),
            request,
            remarks
        );
    }

    /// <summary>A CIFTI map of parcels is a table of their names and values.</summary>
    public static TableDataset OfParcels(InputFile file, DatasetRequest request, Remarks remarks)
    {
        if (
            request.Statistic is not null
            || (request.Mask ?? request.Underlay ?? request.Sheet) is not null
            || request.HasNoHeader
        )
            throw file.Error(
                $"this is a map of parcels. Say what it holds with {Setting.Stat}, and leave out the options for "
                    + "volumes and for a table's layout."
            );
        SurfaceFile map = Cifti.Read(file, NiftiHeader.TryRead(file.Bytes)!, SurfaceFile.Whole(file));
        (int chosen, StatisticKind kind, _) = MapChoice.Of(map, request, remarks);
        StoredColumn[] columns =
        [
            StoredTexts.Of("parcel", map.Parcels!),
            new StoredNumbers("value", Arrays.Of(map.Places, place => map.At(chosen, place))),
        ];
        return new TableDataset(
            _ => new StoredTable(file, columns, map.Places),
            request with
            {
                Statistic = (kind, "value"),
                Id = request.Id ?? "parcel",
            },
            remarks
        );
    }
}

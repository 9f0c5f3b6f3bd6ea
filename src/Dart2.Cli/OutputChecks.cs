using Dart2.IO;
using static Dart2.IO.OptionSettings;

namespace Dart2.Cli;

/// <summary>Refuses an output of test or compare as soon as it is known to be impossible.</summary>
internal static class OutputChecks
{
    /// <summary>What the options alone show.</summary>
    public static void BeforeReading(GivenOptions given, DatasetRequest request, bool mayWriteMap)
    {
        OutputNames.Require(given.Word(Json), Json, ".json");
        OutputNames.Require(given.Word(Report), Report, ".html", ".htm");
        OutputNames.Require(given.Word(Setting.Regions), Setting.Regions, ".tsv", ".csv");
        OutputNames.Require(given.Word(AtlasOut), AtlasOut, ".tsv", ".csv");

        // Which kind of map suits the input is known only from its file. A FreeSurfer .curv needs a mesh.
        bool isSurface = request.Surfaces.Count > 0;
        bool IsMap(string? path) =>
            EndsIn(path, ".nii", ".gii", ".mgh", ".mgz") || (isSurface && EndsIn(path, ".curv"));
        if (!mayWriteMap || !(isSurface || IsMap(given.Word(Setting.Out))))
            OutputFiles.RequireTableName(given.Word(Setting.Out));
        if (mayWriteMap && given.Has(Setting.LocalFdr) && IsMap(given.Word(Setting.Out)))
            throw new InputException(Catalogue.LocalFdrInMap);
        if (given.Word(MapOut) is { } map && !IsMap(map))
            throw new InputException(
                $"{MapOut} {map}: the whole map can be saved only in the format of the subjects' files, such as "
                    + ".nii.gz. A result table has every statistic already."
            );
        bool isTable = request.NamesColumns && !isSurface && !IsMap(request.Path);
        if (given.Has(Setting.Regions) && isTable && request is { Side: null, Along.Count: 0 })
            throw NoPlaces();
    }

    /// <summary>What the input shows.</summary>
    public static void BeforeAnalysis(GivenOptions given, Dataset data, bool mayWriteMap)
    {
        string? path = given.Word(Setting.Out);
        data.CheckOutput(path, mayWriteMap);
        if (given.Has(Setting.Regions) && data.Side is null)
            throw NoPlaces();
        if (given.Has(AtlasOut) && data.AtlasPartOf is null)
            throw new InputException(
                $"{AtlasOut} needs a map of voxels or vertices, and this is not one. Leave it out."
            );

        // Only test writes the packages' file of columns, which leaves out the input's own.
        bool isText = !EndsIn(path, ".parquet") && !(mayWriteMap && EndsIn(path, ColumnFile.Ending));
        if (isText && data is TableDataset table)
            table.RequireFitsInText();
    }

    private static bool EndsIn(string? path, params string[] endings) =>
        endings.Any(ending => FileNames.HasExtension(path, ending));

    private static InputException NoPlaces() =>
        new(
            $"{Setting.Regions} needs to know where the tests lie. Give {Setting.Position}, {Setting.Newick} or other "
                + "side information."
        );
}

using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dart2.Reports;

/// <summary>
/// The summary for programs. Its fields are documented in docs/formats.md, and may be added to but never changed.
/// </summary>
public static class JsonSummary
{
    private const int FormatVersion = 1;

    public static void Write(Stream stream, Run run)
    {
        AnalysisResult analysis = run.Analysis;
        var json = new JsonObject
        {
            ["format"] = FormatVersion,
            ["version"] = Run.Version,
            ["alpha"] = analysis.Options.Alpha,
            ["tested"] = run.Statistics.Tested,
            ["missing"] = run.Missing,
            ["excluded"] = run.Input.Excluded,
            ["without_side_information"] = analysis.OutsideTree,
            ["tail"] = run.Statistics.Tail.Spell(),
            ["seed"] = analysis.Options.Seed,
            ["bh_rejected"] = analysis.BhRejectedCount,
        };
        json["gained"] = run.Gained.Count;
        json["lost"] = run.Lost.Count;
        if (FindingWording.Regions(run) is not null)
            json["regions"] = new JsonObject
            {
                ["count"] = analysis.Regions.Count,
                ["new"] = analysis.Regions.Count(region => region.IsNew),
                ["proved"] = run.Main.IsGuaranteed ? analysis.Regions.Count(region => region.RealAtLeast > 0) : null,
            };
        json["dependence"] = Describe(analysis.Dependence);
        if (analysis.Problem.TotalTests is long total)
            json["total_tests"] = total;
        if (analysis.Strata.Count > 0)
            json["by"] = List(
                analysis.Strata.Select(one => new JsonObject
                {
                    ["value"] = one.Name,
                    ["tested"] = one.Tested,
                    ["rejected"] = one.Rejected,
                    ["bh_rejected"] = one.BhRejected,
                })
            );
        if (run.IsComparison)
            json["methods"] = List(analysis.Findings.Select(finding => Describe([], finding, run)));
        else
            Describe(json, run.Main, run);
        if (run.Yardstick is { } yardstick)
            json["signals"] = yardstick.Truth.AsSpan().Count(true);
        if (analysis.Correlation is { } correlation)
            json["neighbour_correlation"] = new JsonObject
            {
                ["estimate"] = correlation.Estimate,
                ["detected"] = correlation.Detected,
            };
        json["warnings"] = List(run.Warnings.Select(warning => JsonValue.Create(warning)));
        json["notes"] = List(run.Notes.Select(note => JsonValue.Create(note)));
        json["diagnostics"] = List(run.Diagnostics.Select(diagnostic => Describe(diagnostic, run.Dialect)));

        using (
            var writer = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
            json.WriteTo(writer);
        stream.WriteByte((byte)'\n');
    }

    private static JsonObject Describe(JsonObject json, Finding finding, Run run)
    {
        AnalysisOptions options = run.Analysis.Options;
        json["method"] = finding.Method.Key;
        json["rejected"] = finding.Result.RejectedCount;
        json["guarantee"] = run.GuaranteeOf(finding);
        json["guaranteed"] = finding.IsGuaranteed;
        if (finding.Result.Calibration is { } calibration)
            json["calibration"] = new JsonObject
            {
                ["draws"] = calibration.Counts.Count,
                ["mean_found"] = calibration.Counts.Average(),
                ["most_found"] = calibration.Counts.Max(),
                ["kept_side_information"] = calibration.KeptSideInformation,
            };
        if (finding.Result is WeightedResult { Effects.Count: > 0 } weighted)
            json["covariates"] = List(
                weighted.Effects.Select(effect => new JsonObject
                {
                    ["name"] = effect.Name,
                    ["mattered"] = effect.Mattered,
                    ["folds"] = effect.Folds,
                    ["evidence"] = Number(effect.Evidence),
                })
            );
        if (finding.Result is Dart2Result dart2)
        {
            json["refine"] = dart2.Refine.Spell();
            json["refine_asked"] = (options.Refine ?? RefineRule.Auto).Spell();
            json["layer_level"] = (options.LayerLevel ?? LayerLevel.Scaled).Spell();
            json["estimated_fdp"] = dart2.EstimatedFdp;
            json["robust_estimated_fdp"] = dart2.RobustEstimatedFdp;
        }

        if (finding.Result is ScreeningResult screening)
        {
            json["floor"] = (options.Floor ?? FloorRule.Off).Spell();
            json["correlated"] =
                run.Analysis.Dependence.Kind is not (DependenceKind.Unknown or DependenceKind.Independent);
            json["layers"] = List(screening.Layers.Select(Layer));
        }
        if (run.IsComparison)
            json["overlap"] = new JsonObject(
                run.Analysis.Findings.Select(other =>
                    KeyValuePair.Create(other.Method.Key, (JsonNode?)Run.Overlap(finding, other))
                )
            );
        if (run.ScoreOf(finding) is { } score)
        {
            json["fdp"] = score.Fdp;
            json["sensitivity"] = Number(score.Sensitivity);
            json["precision"] = Number(score.Precision);
            json["f1"] = Number(score.F1);
        }
        return json;
    }

    private static JsonObject Describe(Diagnostic diagnostic, Dialect dialect) =>
        new()
        {
            ["code"] = diagnostic.Code,
            ["level"] = diagnostic.Level.Spell(),
            ["message"] = dialect.Spell(diagnostic.Text),
            ["voids_guarantee"] = diagnostic.VoidsGuarantee,
            ["method"] = diagnostic.Method?.Key,
        };

    private static JsonObject Describe(Dependence dependence) =>
        new()
        {
            ["kind"] = dependence.Kind.Spell(),
            ["default"] = dependence.IsDefault || dependence.Kind == DependenceKind.Unknown,
            ["reach"] = dependence.Reach,
            ["samples"] = dependence.Draws?.Samples,
            ["degrees_of_freedom"] = dependence.Draws?.DegreesOfFreedom,
            ["terms"] = List(
                (dependence.Draws?.Terms ?? []).Select(term => new JsonObject
                {
                    ["name"] = term.Name,
                    ["levels"] = term.Levels is null
                        ? null
                        : List(term.Levels.Select(level => JsonValue.Create(level))),
                })
            ),
        };

    private static JsonObject Layer(LayerSummary layer) =>
        new()
        {
            ["layer"] = layer.Layer,
            ["tested"] = layer.NodesTested,
            ["screened"] = layer.NodesScreened,
            ["rejected"] = layer.Rejected,
            ["level"] = Number(layer.Level),
            ["threshold"] = Number(layer.Threshold),
            ["spread"] = layer.Spread,
        };

    private static JsonValue? Number(double value) => double.IsFinite(value) ? JsonValue.Create(value) : null;

    private static JsonArray List(IEnumerable<JsonNode?> items) => new([.. items]);
}

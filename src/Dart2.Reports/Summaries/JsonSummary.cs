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
        AddCounts(json, run);
        if (FindingWording.Regions(run) is not null)
            json["regions"] = new JsonObject
            {
                ["count"] = analysis.Regions.Count,
                ["new"] = analysis.Regions.Count(region => region.IsNew),
                ["proved"] = run.Main.IsGuaranteed ? analysis.Regions.Count(region => region.RealAtLeast > 0) : null,
            };
        if (run.Atlas is { } atlas)
            json["atlas"] = List(
                atlas.Rows.Select(row => new JsonObject(atlas.Names.Zip(row, (name, cell) => KeyValuePair.Create(
                            name,
                            name is "name" or "peak" ? cell
                                : double.TryParse(cell, out double number) ? Number(number)
                                : (JsonNode?)null
                        ))))
            );
        json["dependence"] = run.IsComparison
            ? Describe(
                analysis.Dependence,
                analysis.Findings.Select(finding => finding.Records[0].Model).LastOrDefault(model => model is not null)
            )
            : Common(run.Records.Select(record => Describe(record.Dependence, record.Model)));
        if (analysis.Problem.TotalTests is long total)
            json["total_tests"] = total;
        if (analysis.Strata.Count > 0)
            json["by"] = List(analysis.Strata.Zip(run.Records, (stratum, record) => Describe(stratum, record, run)));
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

        string paragraph = MethodsParagraph.Text(run);
        json["headline"] = FindingWording.Headline(run);
        json["text"] = string.Join('\n', TextSummary.Lines(run));
        json["methods_paragraph"] = paragraph;
        json["references"] = List(Citations.In(paragraph).Select(reference => JsonValue.Create(reference)));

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

    private static void AddCounts(JsonObject json, Run run)
    {
        var bh = Baseline.Bh(run);
        json["null_share"] =
            run.Analysis.Strata.Count == 0
                ? run.Records[0].NullShare
                : run.Records.Zip(run.Analysis.Strata).Sum(one => one.First.NullShare * one.Second.Tested)
                    / run.Statistics.Tested;
        json["adaptive_bh_rejected"] = run.AdaptiveBhRejected;
        json["gained"] = bh.Gained.Count;
        json["lost"] = bh.Lost.Count;
        json["gained_false_share"] = bh.FalseShare;
        if (Baseline.Own(run) is { } own)
        {
            json["own_column"] = run.Input.Adjusted!.Name;
            json["own_rejected"] = own.Count;
        }
        if (run.UpAndDown is var (up, down))
            (json["up"], json["down"]) = (up, down);
    }

    private static JsonObject Describe(Stratum stratum, RunRecord record, Run run)
    {
        var json = new JsonObject
        {
            ["value"] = stratum.Name,
            ["tested"] = stratum.Tested,
            ["rejected"] = stratum.Rejected,
            ["bh_rejected"] = stratum.BhRejected,
            ["adaptive_bh_rejected"] = record.AdaptiveBhRejected,
            ["null_share"] = record.NullShare,
            ["route"] = record.Route.Spell(),
            ["guaranteed"] = record.IsGuaranteed,
            ["dependence"] = Describe(record.Dependence, record.Model),
        };
        if (record.Covariates.Count > 0)
            json["covariates"] = List(
                run.Analysis.Problem.Covariates.Zip(record.Covariates, (covariate, use) =>
                    new JsonObject { ["name"] = covariate.Name, ["mattered"] = use == EvidenceUse.Mattered }
                )
            );
        if (record.Related.Count > 0)
            json["related"] = Related([record]);
        if (stratum.Calibration is { } calibration)
            json["calibration"] = Describe(calibration);
        return json;
    }

    private static JsonArray Related(IEnumerable<RunRecord> records) =>
        List(
            RelatedWording
                .Gathered(records)
                .Select(one => new JsonObject
                {
                    ["name"] = one.Name,
                    ["matched"] = one.Uses.Max(use => use.Matched),
                    ["overlap"] = one.Overlap.Spell(),
                    ["mattered"] = one.Uses.Any(use => use.Use == EvidenceUse.Mattered),
                })
        );

    /// <summary>What all the strata share. A field in which they differ is null, empty or "mixed".</summary>
    private static JsonObject Common(IEnumerable<JsonObject> parts) =>
        parts.Aggregate(
            (common, part) =>
            {
                foreach (
                    string name in common
                        .Select(field => field.Key)
                        .Where(name => !JsonNode.DeepEquals(common[name], part[name]))
                        .ToArray()
                )
                    common[name] =
                        name == "kind" ? "mixed"
                        : name == "terms" ? new JsonArray()
                        : null;
                return common;
            }
        );

    private static JsonObject Describe(Calibration calibration) =>
        new()
        {
            ["draws"] = calibration.Counts.Count,
            ["mean_found"] = calibration.Counts.Average(),
            ["most_found"] = calibration.Counts.Max(),
            ["kept_side_information"] = calibration.KeptSideInformation,
        };

    private static JsonObject Describe(JsonObject json, Finding finding, Run run)
    {
        AnalysisOptions options = run.Analysis.Options;
        json["method"] = finding.Method.Key;
        json["route"] = finding.Records.DistinctBy(record => record.Route).ToArray() is [var only]
            ? only.Route.Spell()
            : "mixed";
        json["rejected"] = finding.Result.RejectedCount;
        json["guarantee"] = run.GuaranteeOf(finding);
        json["guaranteed"] = finding.IsGuaranteed;
        if (finding.Records.Any(record => record.Related.Count > 0))
            json["related"] = Related(finding.Records);
        if (finding.Result.Calibration is { } calibration)
            json["calibration"] = Describe(calibration);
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
            json["correlated"] = finding.Records[0].Route is not (Route.Screening or Route.Bh);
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

    private static JsonObject Describe(Dependence dependence, TestedModel? model) =>
        new()
        {
            ["kind"] = dependence.Kind.Spell(),
            ["default"] = dependence.IsDefault || dependence.Kind == DependenceKind.Unknown,
            ["reach"] = dependence.Reach,
            ["samples"] = model?.Samples,
            ["degrees_of_freedom"] = model?.DegreesOfFreedom,
            ["contrast"] = model?.Contrast,
            ["terms"] = List(
                (model?.Terms ?? []).Select(term => new JsonObject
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

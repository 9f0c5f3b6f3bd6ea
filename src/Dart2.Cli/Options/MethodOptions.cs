using System.CommandLine;

namespace Dart2.Cli;

/// <summary>A method as the value of an option.</summary>
internal readonly record struct MethodChoice(Procedure Method);

/// <summary>The options of the methods: the same for test and compare.</summary>
internal sealed class MethodOptions(Command command)
{
    private readonly Option<double?> alpha = command.Value(
        "--alpha",
        Flags.Alpha,
        "The target false discovery rate. Default: 0.05."
    );
    private readonly Option<bool> localFdr = command.Switch(
        "--local-fdr",
        "Add the column local_fdr, an estimate of each test's own chance of being false."
    );
    private readonly Option<RefineRule?> refine = command.Value(
        "--refine",
        Flags.Choice<RefineRule>(),
        "DART2's refining rule. Default: auto, which is robust unless that looks too liberal, and then strict."
    );
    private readonly Option<LayerLevel?> level = command.Value(
        "--layer-level",
        Flags.Choice<LayerLevel>(),
        "DART2's level on higher layers: alpha over the largest node's size (default), or alpha."
    );
    private readonly Option<FloorRule?> floor = command.Value(
        "--floor",
        Flags.Choice<FloorRule>(),
        "What to do with a threshold below 1/(m log m). Default: off."
    );

    private readonly Option<int?> seed = command.Value(
        "--seed",
        Flags.Seed,
        "The seed of the null draws, of FDR_L II and of the report's shuffles. Default: 1."
    );

    /// <summary>--method, with fdrl2 as another name for fdrl.</summary>
    public static Reader<MethodChoice> Methods { get; } = Among(Procedures.All);

    public static Reader<MethodChoice> Among(IReadOnlyList<Procedure> methods)
    {
        MethodChoice? Read(string word)
        {
            string key = word == "fdrl2" ? "fdrl" : word.ToLowerInvariant();
            return methods.FirstOrDefault(method => method.Key == key) is { } found ? new MethodChoice(found) : null;
        }

        return new(string.Join('|', methods), "one of " + string.Join(", ", methods), Read);
    }

    public AnalysisOptions Read(ParseResult parsed)
    {
        var usual = new AnalysisOptions();
        return usual with
        {
            Alpha = parsed.GetValue(alpha) ?? usual.Alpha,
            LocalFdr = parsed.GetValue(localFdr),
            Refine = parsed.GetValue(refine),
            LayerLevel = parsed.GetValue(level),
            Floor = parsed.GetValue(floor),
            Seed = parsed.GetValue(seed) ?? usual.Seed,
        };
    }
}

using System.CommandLine;
using Dart2.Studies;

namespace Dart2.Cli;

/// <summary>The options of the methods: the same for test and compare.</summary>
internal sealed class MethodOptions(Command command)
{
    private readonly Option<double?> alpha = command.Value(
        "--alpha",
        Flags.Alpha,
        "The target false discovery rate. Default: 0.05."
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
    private readonly Option<bool> correlated = command.Switch(
        "--correlated",
        "Allow for correlated neighbours in DART2 and DART. The default for --position and images."
    );
    private readonly Option<bool> independent = command.Switch(
        "--independent",
        "Do not allow for correlated neighbours."
    );
    private readonly Option<int?> seed = command.Value(
        "--seed",
        Flags.Seed,
        "The seed of FDR_L II and of the report's shuffles. Default: 1."
    );

    /// <summary>--method, with fdrl2 as another name for fdrl.</summary>
    public static Reader<Method> Methods { get; } =
        Flags.Choice<Method>() with
        {
            Read = word => Flags.Choice<Method>().Read(word == "fdrl2" ? "fdrl" : word),
        };

    public MethodSettings Read(ParseResult parsed, bool usuallyCorrelated) =>
        new(
            new Dart2Options
            {
                Alpha = parsed.GetValue(alpha) ?? 0.05,
                Refine = parsed.GetValue(refine) ?? default,
                LayerLevel = parsed.GetValue(level) ?? default,
                Floor = parsed.GetValue(floor) ?? default,
                Correlated = parsed.OneOf([correlated, independent]) is { } asked
                    ? asked == correlated
                    : usuallyCorrelated,
            },
            parsed.GetValue(seed) ?? 1
        );

    /// <summary>Why a method cannot run as asked, or null if it can.</summary>
    public string? Obstacle(ParseResult parsed, Method method, SideInformation? side) =>
        parsed.Has(correlated) && method.UsesSideInformation() && !method.Screens()
            ? $"{method.Title()} cannot honour --correlated, because its guarantee rests on independent null p-values"
            : method.Obstacle(side);

    public void NoteIgnored(ParseResult parsed, Method method, Remarks remarks)
    {
        Option[] foreign =
            method == Method.Dart2 ? []
            : method == Method.Dart ? [refine, level]
            : [refine, level, floor];
        remarks.Notes.AddRange(
            foreign
                .Where(parsed.Has)
                .Select(option => $"{option.Name} does not apply to {method.Title()}, and was ignored.")
        );
    }
}

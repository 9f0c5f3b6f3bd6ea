namespace Dart2.Simulation;

/// <summary>One method at one alpha. Only DART2 has layers and a rule.</summary>
public sealed record Variant(Procedure Method, double Alpha, int? Layers = null, RefineRule? Refine = null);

/// <summary>One simulated data set.</summary>
public readonly record struct Repetition(PaperSetting Setting, double Misleading, int Index);

/// <summary>What to simulate and run. The defaults are the paper's whole grid.</summary>
public sealed record StudyPlan
{
    public IReadOnlyList<PaperSetting> Settings { get; init; } = Enum.GetValues<PaperSetting>();

    public IReadOnlyList<double> Misleading { get; init; } = [0, 0.2, 0.4, 0.6, 0.8, 1];

    public IReadOnlyList<double> Alphas { get; init; } = [0.01, 0.05];

    public IReadOnlyList<Procedure> Methods { get; init; } =
    [
        Procedures.Dart2,
        Procedures.Bh,
        Procedures.Dart,
        Procedures.Named("adapt"),
        Procedures.Named("fdrl"),
        Procedures.Weighted,
    ];

    public IReadOnlyList<int> Layers { get; init; } = [.. Enumerable.Range(1, 13)];

    public IReadOnlyList<RefineRule> Rules { get; init; } =
    [RefineRule.Naive, RefineRule.Robust, RefineRule.Strict, RefineRule.Auto];

    public int Repetitions { get; init; } = 200;

    public EtaVersion Eta { get; init; }

    public int? Size { get; init; }

    public int Seed { get; init; } = 1;

    public Variant[] Variants() =>
        [
            .. from method in Methods
            from alpha in Alphas
            from variant in method == Procedures.Dart2
                ? Rules.SelectMany(rule => Layers.Select(layers => new Variant(method, alpha, layers, rule)))
                : [new Variant(method, alpha)]
            select variant,
        ];

    public Repetition[] AllRepetitions() =>
        [
            .. from setting in Settings
            from misleading in Misleading
            from index in Enumerable.Range(0, Repetitions)
            select new Repetition(setting, misleading, index),
        ];

    /// <summary>All that decides a repetition's outcome, so that a study resumes only from its own.</summary>
    public string Signature() =>
        $"dart2 {typeof(StudyPlan).Assembly.GetName().Version}; seed {Seed}; eta {Eta}; size {Size}; alpha "
        + $"{string.Join(' ', Alphas)}; methods {string.Join(' ', Methods)}; layers {string.Join(' ', Layers)}; "
        + $"refine {string.Join(' ', Rules)}";
}

namespace Dart2.Studies;

/// <summary>One method at one alpha. Only DART2 has layers and a rule.</summary>
internal sealed record Variant(Method Method, double Alpha, int? Layers = null, RefineRule? Refine = null);

/// <summary>One simulated data set.</summary>
internal readonly record struct Repetition(Setting Setting, double Misleading, int Index);

/// <summary>What to simulate and run. The defaults are the paper's whole grid.</summary>
internal sealed record StudyPlan
{
    public IReadOnlyList<Setting> Settings { get; init; } = Enum.GetValues<Setting>();

    public IReadOnlyList<double> Misleading { get; init; } = [0, 0.2, 0.4, 0.6, 0.8, 1];

    public IReadOnlyList<double> Alphas { get; init; } = [0.01, 0.05];

    public IReadOnlyList<Method> Methods { get; init; } =
    [Method.Dart2, Method.Bh, Method.Dart, Method.Adapt, Method.Fdrl, Method.Weighted];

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
            from variant in method == Method.Dart2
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

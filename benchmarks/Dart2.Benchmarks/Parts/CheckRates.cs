namespace Dart2.Benchmarks;

/// <summary>How often the checks of the input fire, where they should and where they should not.</summary>
internal static class CheckRates
{
    private const int Repetitions = 400;
    private static readonly int[] Sizes = [30, 200, 2000, 20_000];

    public static string Measure() =>
        Markdown.Table(
            ["Input", "Should get", .. Sizes.Select(size => $"{size:N0} rows")],
            InputFault.All.Select(fault =>
                (string[])
                    [
                        fault.Name,
                        fault.Code is null ? "nothing" : $"`{fault.Code}`",
                        .. Sizes.Select(size => $"{100 * fault.ShareFlagged(size, Repetitions):0.#}%"),
                    ]
            )
        );
}

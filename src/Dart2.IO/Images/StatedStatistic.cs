using System.Globalization;
using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>
/// What an image's header says that a volume holds: by its intent, SPM's description, or AFNI's extension.
/// </summary>
/// <param name="Kind">The statistic. Null if the header says that it is something else.</param>
/// <param name="Name">As in "t statistics".</param>
/// <param name="Degrees">Its degrees of freedom, as far as they are given.</param>
internal sealed partial record StatedStatistic(StatisticKind? Kind, string Name, double[] Degrees)
{
    private const int LastStatisticIntent = 24;

    /// <summary>The codes of nifti1.h, which AFNI shares.</summary>
    private static readonly Dictionary<int, StatisticKind> Intents = new()
    {
        [3] = StatisticKind.T,
        [4] = StatisticKind.F,
        [5] = StatisticKind.Z,
        [22] = StatisticKind.P,
        [23] = StatisticKind.LnP,
        [24] = StatisticKind.NegLog10P,
    };

    /// <summary>Null if it says nothing.</summary>
    public static StatedStatistic? Of(NiftiHeader header, string extensions, int volume) =>
        OfAfni(extensions, volume) ?? OfIntent(header.Intent, header.IntentParameters) ?? OfSpm(header.Description);

    public static int IntentOf(StatisticKind kind) => Intents.FirstOrDefault(intent => intent.Value == kind).Key;

    /// <summary>GIFTI spells the codes out.</summary>
    public static StatedStatistic? OfGifti(string? intent, double[] parameters) =>
        intent?.Replace("NIFTI_INTENT_", "", StringComparison.Ordinal) switch
        {
            "TTEST" => Known(StatisticKind.T, parameters),
            "FTEST" => Known(StatisticKind.F, parameters),
            "ZSCORE" => Known(StatisticKind.Z, parameters),
            "PVAL" => Known(StatisticKind.P, parameters),
            "LOGPVAL" => Known(StatisticKind.LnP, parameters),
            "LOG10PVAL" => Known(StatisticKind.NegLog10P, parameters),
            ("CORREL" or "CHISQ" or "CHI" or "BETA" or "GAMMA" or "ESTIMATE" or "LABEL") and var other => new(
                null,
                $"something that dart2 does not test (the intent {other})",
                []
            ),
            _ => null,
        };

    private static StatedStatistic? OfIntent(int intent, double[] parameters) =>
        Intents.TryGetValue(intent, out StatisticKind kind) ? Known(kind, parameters)
        : intent is >= 2 and <= LastStatisticIntent
            ? new(null, $"a statistic that dart2 does not read (NIfTI intent {intent})", [])
        : null;

    private static StatedStatistic Known(StatisticKind kind, double[] parameters)
    {
        var given = parameters.TakeWhile(degrees => degrees is > 0 and < double.PositiveInfinity);
        return new(kind, kind.Plural(), [.. given.Take(kind.DegreesNeeded())]);
    }

    private static StatedStatistic? OfSpm(string description) =>
        SpmDescription().Match(description) is { Success: true } match
            ? Known(match.Groups[1].Value == "T" ? StatisticKind.T : StatisticKind.F, Numbers(match.Groups[2].Value))
            : null;

    /// <summary>
    /// The attribute lists, for each volume that is a statistic: its index, its code, a count, and that many
    /// parameters.
    /// </summary>
    private static StatedStatistic? OfAfni(string extensions, int volume)
    {
        if (AfniAttribute().Match(extensions) is not { Success: true } match)
            return null;
        double[] rest = Numbers(match.Groups[1].Value);
        while (rest is [var index, var code, >= 0 and <= 3 and var count, ..])
        {
            if (index == volume - 1)
                return OfIntent((int)code, rest[3..]);
            rest = [.. rest.Skip(3 + (int)count)];
        }

        return new(null, $"no statistic in this volume (choose another with {Setting.Volume})", []);
    }

    private static double[] Numbers(string text) =>
        [
            .. text.Split([' ', ',', '\n', '\r', '\t'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word =>
                    double.TryParse(word, CultureInfo.InvariantCulture, out double number) ? number : double.NaN
                ),
        ];

    [GeneratedRegex(@"SPM\{([TF])_\[([^\]]*)\]")]
    private static partial Regex SpmDescription();

    [GeneratedRegex("\"BRICK_STATAUX\"[^>]*>([^<]*)<")]
    private static partial Regex AfniAttribute();
}

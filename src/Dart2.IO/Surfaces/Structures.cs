using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>The parts of the brain that a surface can be, by their names in CIFTI.</summary>
internal static partial class Structures
{
    public const string Left = "CORTEX_LEFT";
    public const string Right = "CORTEX_RIGHT";

    /// <summary>GIFTI writes CortexLeft.</summary>
    public static string? OfGifti(string? name) =>
        name?.Trim() is null or "" or "Invalid" or "Other" or "CortexRightAndLeft" or "Cortex"
            ? null
            : Capital().Replace(name.Trim(), "_").ToUpperInvariant();

    public static string InGifti(string structure) =>
        string.Concat(
            structure
                .Split('_', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => word[0] + word[1..].ToLowerInvariant())
        );

    /// <summary>
    /// As in lh.white, S1200.L.inflated and hemi-R. In the name of a map, 'left' is as likely a hand.
    /// </summary>
    public static string? InName(string path, bool isMesh)
    {
        string name = Path.GetFileName(path);
        string[] words = name.Split('.', '_', '-');
        bool Says(string side, string letter) =>
            words.Contains($"{side[0]}h")
            || name.Contains($".{letter}.", StringComparison.Ordinal)
            || name.StartsWith($"{letter}.", StringComparison.Ordinal)
            || words
                .Zip(words.Skip(1))
                .Any(pair =>
                    (pair.First == "hemi" && (pair.Second == letter || pair.Second == side))
                    || (pair.First == side && pair.Second is "hemi" or "hemisphere" or "cortex")
                )
            || (isMesh && (words.Contains(side) || words.Contains(letter)));
        bool left = Says("left", "L");
        return left == Says("right", "R") ? null
            : left ? Left
            : Right;
    }

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex Capital();
}

namespace Dart2.Studies;

internal enum Method
{
    Dart2,
    Weighted,
    Dart,
    Bh,
    By,
    Adapt,
    Fdrl,
    Fdrl1,
}

/// <summary>Every option that any method takes.</summary>
internal sealed record MethodSettings(Dart2Options Screening, int Seed = 1)
{
    public double Alpha => Screening.Alpha;
}

internal static class MethodTraits
{
    public static bool UsesSideInformation(this Method method) => method is not (Method.Bh or Method.By);

    public static bool Screens(this Method method) => method is Method.Dart2 or Method.Dart;

    /// <summary>Why the method cannot run on this side information, or null if it can.</summary>
    public static string? Obstacle(this Method method, SideInformation? side) =>
        method switch
        {
            Method.Adapt when side is null || !Adapt.Accepts(side) =>
                "AdaPT fits splines, so it needs --order, --position or --coords",
            Method.Fdrl or Method.Fdrl1 when side is not INeighbourSource =>
                "FDR_L needs distances, which groups and saved trees do not give",
            _ => null,
        };

    public static string Title(this Method method) =>
        method switch
        {
            Method.Dart2 => "DART2",
            Method.Weighted => "Weighted",
            Method.Dart => "DART",
            Method.Bh => "BH",
            Method.By => "BY",
            Method.Adapt => "AdaPT",
            Method.Fdrl => "FDR_L II",
            _ => "FDR_L I",
        };
}

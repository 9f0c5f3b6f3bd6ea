namespace Dart2.Support;

internal static class Knob
{
    public static double Of(string name, double usual) =>
        Environment.GetEnvironmentVariable(name) is { } text
            ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
            : usual;
}

namespace Dart2.IO;

/// <summary>A wrong call or bad input. The message names the place, the cause and the remedy.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <summary>A user's text in quotes, cut short and without control characters.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c));
        return $"'{shown}{(text.Length > 60 ? "..." : "")}'";
    }

    public static string List(IEnumerable<string> names, int most = 40)
    {
        string[] first = [.. names.Take(most + 1)];
        return string.Join(", ", first.Take(most).Select(Quote)) + (first.Length > most ? ", ..." : "");
    }
}

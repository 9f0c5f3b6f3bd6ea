namespace Dart2;

/// <summary>A wrong call or bad input. The message names the place, the cause and the remedy.</summary>
/// <param name="text">The message, which may name a <see cref="Setting"/>.</param>
public sealed class InputException(string text) : Exception(Dialect.Library.Spell(text))
{
    /// <summary>The message, for a front end to spell with its own <see cref="Dialect"/>.</summary>
    public string Text { get; } = text;

    /// <summary>A user's text in quotes, cut short and without control characters.</summary>
    public static string Quote(string text)
    {
        string shown = string.Concat(text.Take(60).Select(c => char.IsControl(c) ? ' ' : c));
        return $"'{shown}{(text.Length > 60 ? "..." : "")}'";
    }

    /// <summary>The first few of a user's texts, each in quotes.</summary>
    public static string List(IEnumerable<string> names, int most = 40)
    {
        string[] first = [.. names.Take(most + 1)];
        return string.Join(", ", first.Take(most).Select(Quote)) + (first.Length > most ? ", ..." : "");
    }
}

using System.ComponentModel;
using System.Text.Json;

namespace Dart2.Support;

[EditorBrowsable(EditorBrowsableState.Never)]
public static class Spelling
{
    /// <summary>An option's value as the command line and output files spell it: RejectNone is reject-none.</summary>
    public static string Spell<T>(this T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}

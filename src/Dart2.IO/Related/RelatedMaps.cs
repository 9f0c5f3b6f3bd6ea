namespace Dart2.IO;

/// <summary>Other maps on the input's grid or mesh, as results to borrow from.</summary>
internal static class RelatedMaps
{
    /// <summary>Null if the request names none.</summary>
    /// <param name="request">The request.</param>
    /// <param name="read">Gives a map's values at the input's tests, and what they are.</param>
    /// <param name="remarks">Is told what each was read as.</param>
    public static Borrowing? Read(
        DatasetRequest request,
        Func<string, (double[] Values, StatisticKind Kind, double[] Degrees)> read,
        Remarks remarks
    )
    {
        RelatedResult Result(string path)
        {
            (double[] values, StatisticKind kind, double[] degrees) = read(path);

            // Zero is a map's background. A p-value of 0 taken for that loses one test's evidence, and no more.
            values = ImageChecks.InRange(
                path,
                kind,
                Array.ConvertAll(values, value => value == 0 ? double.NaN : value),
                i => $"the value for test {i + 1:N0}"
            );
            remarks.Note("related-columns", $"{path} was read as {kind.Plural()}.");
            return new(path, kind.Read(values, degrees, kind.IsSigned() ? Tail.Both : Tail.Upper));
        }

        return request.Related.Count == 0
            ? null
            : new() { Related = [.. request.Related.Select(Result)], HasNoOverlap = request.HasNoOverlap };
    }
}

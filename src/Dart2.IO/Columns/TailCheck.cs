namespace Dart2.IO;

/// <summary>Says that z or t statistics are tested on one side, when the user has not chosen that.</summary>
internal static class TailCheck
{
    // One null in 2,000 is below this.
    private const double StronglyNegative = -3.29;

    // So one test in 700, and a few more for a small table, is well past chance.
    private const int TestsPerNegative = 700;
    private const int Few = 3;

    public static void Review(TestStatistics statistics, Remarks remarks)
    {
        int negative = Indices.Count(statistics.Count, i => statistics.Score(i) < StronglyNegative);
        if (negative > Few + statistics.Tested / TestsPerNegative)
            remarks.Warn(
                "one-tail",
                $"Only positive values count as evidence, and {negative:N0} are strongly negative. Use "
                    + $"{Setting.Tail.To("both")} for a two-sided test, or {Setting.Tail.To("upper")} if one side "
                    + "is what you meant."
            );
        else
            remarks.Note(
                "one-tail",
                $"Only positive values count as evidence. {Setting.Tail.To("both")} makes the test two-sided."
            );
    }
}

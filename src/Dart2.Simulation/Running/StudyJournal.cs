using System.Globalization;
using System.Text;

namespace Dart2.Simulation;

/// <summary>One variant on one repetition. The score is null if the method failed.</summary>
public readonly record struct Outcome(Score? Score, double Seconds);

/// <summary>
/// A line for each finished repetition, so that an interrupted study resumes. A line that was cut short is dropped.
/// </summary>
public sealed class StudyJournal : IDisposable
{
    private readonly Stream stream;
    private readonly Dictionary<Repetition, Outcome[]> finished = [];
    private readonly Lock gate = new();

    /// <summary>Takes over a stream that can be read, written and truncated.</summary>
    /// <exception cref="InvalidDataException">It holds another study, or is damaged.</exception>
    public StudyJournal(Stream stream, StudyPlan plan)
    {
        this.stream = stream;
        using var reader = new StreamReader(stream, Encoding.Latin1, false, leaveOpen: true);
        string text = reader.ReadToEnd();
        string[] lines = text.Split('\n')[..^1];
        if (lines.Length > 0 && lines[0] != plan.Signature())
            throw new InvalidDataException($"it holds a study with other options ({lines[0]})");
        int variants = plan.Variants().Length;
        foreach (string line in lines.Skip(1))
            Parse(line, variants);
        stream.SetLength(text.LastIndexOf('\n') + 1);
        stream.Seek(0, SeekOrigin.End);
        if (lines.Length == 0)
            Append(plan.Signature());
    }

    public IReadOnlyDictionary<Repetition, Outcome[]> Finished => finished;

    public void Add(Repetition repetition, Outcome[] outcomes)
    {
        IEnumerable<double> numbers = outcomes.SelectMany(outcome =>
            outcome.Score is { } score
                ? (double[])[score.Discoveries, score.TrueDiscoveries, score.Alternatives, outcome.Seconds]
                : [-1, 0, 0, outcome.Seconds]
        );
        double[] all = [(int)repetition.Setting, repetition.Misleading, repetition.Index, .. numbers];
        string line = string.Join(' ', all.Select(number => number.ToString(CultureInfo.InvariantCulture)));
        lock (gate)
        {
            Append(line);
            finished[repetition] = outcomes;
        }
    }

    public void Dispose() => stream.Dispose();

    private void Append(string line)
    {
        stream.Write(Encoding.Latin1.GetBytes(line + "\n"));
        stream.Flush();
    }

    private void Parse(string line, int variants)
    {
        double[] numbers = Array.ConvertAll(line.Split(' '), cell =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out double number) ? number : double.NaN
        );
        if (numbers.Length != 3 + 4 * variants || numbers.Any(double.IsNaN))
            throw new InvalidDataException("its record of finished repetitions is damaged");
        static Outcome OutcomeOf(double[] n) => new(n[0] < 0 ? null : new Score((int)n[0], (int)n[1], (int)n[2]), n[3]);
        var repetition = new Repetition((PaperSetting)numbers[0], numbers[1], (int)numbers[2]);
        finished[repetition] = [.. numbers.Skip(3).Chunk(4).Select(OutcomeOf)];
    }
}

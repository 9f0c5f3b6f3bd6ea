using System.ComponentModel;
using System.Runtime.ExceptionServices;

namespace Dart2;

/// <summary>Controls how many threads the library uses. No result depends on the number.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Parallelism
{
    private const int RangeLength = 1 << 15;
    private static readonly AsyncLocal<int?> CurrentLimit = new();

    private static readonly AsyncLocal<CancellationToken> Cancellation = new();

    /// <summary>The number of threads that the calling code may use.</summary>
    public static int Threads => CurrentLimit.Value ?? Environment.ProcessorCount;

    /// <summary>
    /// Limits the calling code to <paramref name="threads"/> threads until the result is disposed. The default is every
    /// core.
    /// </summary>
    public static IDisposable Limit(int threads) => Limit(threads, Cancellation.Value);

    /// <summary>
    /// As <see cref="Limit(int)"/>, and work stops with an exception soon after <paramref name="cancellation"/> asks.
    /// </summary>
    public static IDisposable Limit(int threads, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        var scope = new Scope(CurrentLimit.Value, Cancellation.Value);
        CurrentLimit.Value = threads;
        if (cancellation.CanBeCanceled)
            Cancellation.Value = cancellation;
        return scope;
    }

    /// <summary>Runs every index. If several fail, the lowest one's exception is thrown, as in a plain loop.</summary>
    public static void For(int count, Action<int> body)
    {
        CancellationToken cancellation = Cancellation.Value;
        void Step(int i)
        {
            cancellation.ThrowIfCancellationRequested();
            body(i);
        }

        int workers = Math.Min(Threads, count);
        if (workers <= 1)
        {
            for (int i = 0; i < count; i++)
                Step(i);
            return;
        }

        int next = -1;
        int failedIndex = int.MaxValue;
        ExceptionDispatchInfo? failure = null;
        var gate = new Lock();
        Parallel.For(0, workers, _ =>
        {
            using IDisposable alone = Limit(1);
            for (int i; (i = Interlocked.Increment(ref next)) < Math.Min(count, Volatile.Read(ref failedIndex)); )
            {
                try
                {
                    Step(i);
                }
                catch (Exception error)
                {
                    lock (gate)
                    {
                        if (i < failedIndex)
                        {
                            failedIndex = i;
                            failure = ExceptionDispatchInfo.Capture(error);
                        }
                    }
                }
            }
        });
        failure?.Throw();
    }

    /// <summary>Runs half-open ranges whose ends do not depend on the number of threads.</summary>
    public static void ForRanges(int count, Action<int, int> body, int length = RangeLength) =>
        For(RangeCount(count, length), r => body(r * length, (int)Math.Min(count, (r + 1L) * length)));

    /// <summary>As <see cref="ForRanges"/>, with each range's answer in order.</summary>
    public static T[] MapRanges<T>(int count, Func<int, int, T> body, int length = RangeLength)
    {
        var answers = new T[RangeCount(count, length)];
        ForRanges(count, (start, end) => answers[start / length] = body(start, end), length);
        return answers;
    }

    /// <summary>The answer for each index, in order. Each is a piece of work for one thread.</summary>
    internal static T[] Map<T>(int count, Func<int, T> body) => MapRanges(count, (k, _) => body(k), 1);

    /// <summary>
    /// Starts work that fills the cores which the caller leaves idle, and returns a way to wait for its answer. Where
    /// the threads are limited, nothing runs until the answer is asked for.
    /// </summary>
    internal static Func<T> Meanwhile<T>(Func<T> work)
        where T : struct
    {
        if (Threads < Math.Max(2, Environment.ProcessorCount))
            return work;
        var answer = new Lazy<T>(work);
        Task.Run(() => answer.Value);
        return () => answer.Value;
    }

    private static int RangeCount(int count, int length) => (int)((count + (long)length - 1) / length);

    private sealed class Scope(int? limit, CancellationToken cancellation) : IDisposable
    {
        public void Dispose()
        {
            CurrentLimit.Value = limit;
            Cancellation.Value = cancellation;
        }
    }
}

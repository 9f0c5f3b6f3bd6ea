using System.Collections.Concurrent;

namespace Dart2;

/// <summary>A term's one feature, or its two if it is an interaction.</summary>
internal readonly record struct TermKey(int First, int? Second = null);

/// <summary>The features of some tests. An interaction is made when it is first asked for.</summary>
internal sealed class FeatureSet(IReadOnlyList<Feature> mains)
{
    private ConcurrentDictionary<TermKey, Feature> crosses = new();

    public IReadOnlyList<Feature> Mains => mains;

    /// <summary>The features from related results, which follow the others and differ between the folds.</summary>
    public BorrowedFeatures? Borrowed { get; private init; }

    public FeatureSet With(BorrowedFeatures borrowed) =>
        borrowed.Count == 0 ? this : new(mains) { Borrowed = borrowed };

    public FeatureSet For(int fold, bool atBest = false) =>
        Borrowed is null ? this : new([.. mains, .. Borrowed.Of(fold, atBest)]) { crosses = crosses };

    public Feature this[TermKey key] =>
        key.Second is int second
            ? crosses.GetOrAdd(
                key,
                static (pair, all) => Feature.Cross(all[pair.First], all[pair.Second!.Value]),
                mains
            )
            : mains[key.First];
}

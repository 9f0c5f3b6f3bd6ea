using System.Collections.Concurrent;

namespace Dart2;

/// <summary>A term's one feature, or its two if it is an interaction.</summary>
internal readonly record struct TermKey(int First, int? Second = null);

/// <summary>The features of some tests. An interaction is made when it is first asked for.</summary>
internal sealed class FeatureSet(IReadOnlyList<Feature> mains)
{
    private readonly ConcurrentDictionary<TermKey, Feature> crosses = new();

    public IReadOnlyList<Feature> Mains => mains;

    public Feature this[TermKey key] =>
        key.Second is int second
            ? crosses.GetOrAdd(
                key,
                static (pair, all) => Feature.Cross(all[pair.First], all[pair.Second!.Value]),
                mains
            )
            : mains[key.First];
}

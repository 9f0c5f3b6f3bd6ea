using System.Runtime.InteropServices;

namespace Dart2;

/// <summary>The upward and downward passes of one model over the leaves' bins.</summary>
internal sealed class TreePasses(Subtrees subtrees, TreeModel model)
{
    // A product of more factors than this could underflow before its later factors arrive.
    private const int MostDirectFactors = 4;

    /// <summary>Takes a leaf and the law of its state given all the other leaves.</summary>
    public delegate void LeafVisitor(int leaf, in StateVector state);

    /// <summary>Takes room for one message for each subtree.</summary>
    public double LogLikelihood(StateVector[] messages) => Up(messages, null);

    /// <summary>Visits every leaf whose bin is not middling, from the last node to the first.</summary>
    public void Predict(LeafVisitor visit, bool withMiddling = false)
    {
        StateVector[] messages = Arrays.Uninitialised<StateVector>(subtrees.All.Length);
        StateVector[] likelihoods = Arrays.Uninitialised<StateVector>(subtrees.All.Length);
        Up(messages, likelihoods);
        byte[] bins = subtrees.Bins;
        ReadOnlySpan<CollapsedTree.Node> nodes = subtrees.Tree.Nodes;
        var parents = new List<(StateVector Posterior, int ChildrenLeft)>();
        for (int n = nodes.Length - 1; n >= 0; n--)
        {
            CollapsedTree.Node node = nodes[n];
            int subtree = subtrees.OfNode[n];
            StateVector outside = model.Prior;
            if (parents.Count > 0)
            {
                // Take this node's own evidence out of its parent's posterior, then step down.
                ref var parent = ref CollectionsMarshal.AsSpan(parents)[^1];
                outside = (parent.Posterior / messages[subtree]).Combine(model.Rows(node.SizeClass));
                if (--parent.ChildrenLeft == 0)
                    parents.RemoveAt(parents.Count - 1);
            }

            StateVector posterior = outside * likelihoods[subtree];
            posterior *= 1 / posterior.Sum();
            if (node.InnerChildren > 0)
                parents.Add((posterior, node.InnerChildren));
            for (int leaf = node.FirstLeaf; leaf < node.FirstLeaf + node.LeafCount; leaf++)
            {
                if (bins[leaf] == Bin.Middling && !withMiddling)
                    continue;
                StateVector state = posterior / model.Emission[bins[leaf]];
                visit(leaf, state * (1 / state.Sum()));
            }
        }
    }

    /// <summary>
    /// Returns the log-likelihood. Keeps each subtree's message to its parent and, if asked, its own likelihood, up to
    /// a factor.
    /// </summary>
    private double Up(StateVector[] messages, StateVector[]? likelihoods)
    {
        StateVector[] emission = model.Emission;
        ReadOnlySpan<Subtrees.Subtree> all = subtrees.All;
        StateVector below = StateVector.One;
        double logScale = 0;
        double scale = 1;
        for (int k = 0; k < all.Length; k++)
        {
            CollapsedTree.Node node = all[k].Node;
            ReadOnlySpan<int> children = subtrees.ChildrenOf(all[k]);
            ReadOnlySpan<byte> bins = subtrees.Bins.AsSpan(node.FirstLeaf, node.LeafCount);
            if (children.Length + bins.Length > MostDirectFactors)
            {
                below = WideProduct(messages, children, bins, out double log);
                logScale += log;
            }
            else
            {
                below = StateVector.One;
                foreach (int child in children)
                    below *= messages[child];
                foreach (byte bin in bins)
                    below *= emission[bin];
            }

            if (children.Length > 0)
            {
                double total = below.Sum();
                below *= 1 / total;
                if (all[k].Copies == 1)
                    scale *= total;
                else
                    logScale += all[k].Copies * Math.Log(total);
                if (scale is < 1e-50 or > 1e50)
                {
                    logScale += Math.Log(scale);
                    scale = 1;
                }
            }

            likelihoods?[k] = below;
            messages[k] = below.Combine(model.Columns(node.SizeClass));
        }

        return logScale + Math.Log(scale * (below * model.Prior).Sum());
    }

    private StateVector WideProduct(
        StateVector[] messages,
        ReadOnlySpan<int> children,
        ReadOnlySpan<byte> leafBins,
        out double logScale
    )
    {
        Span<double> logs = stackalloc double[StateVector.Length];
        Span<int> counts = stackalloc int[model.Emission.Length];
        foreach (byte bin in leafBins)
            counts[bin]++;
        logScale = double.NegativeInfinity;
        for (int state = 0; state < logs.Length; state++)
        {
            for (int bin = 0; bin < counts.Length; bin++)
                logs[state] += counts[bin] * model.LogEmission[bin][state];
            foreach (int child in children)
                logs[state] += Math.Log(messages[child][state]);
            logScale = Math.Max(logScale, logs[state]);
        }

        foreach (ref double log in logs)
            log = Math.Exp(log - logScale);
        return StateVector.From(logs);
    }
}

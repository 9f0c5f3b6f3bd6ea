namespace Dart2;

/// <summary>The upward and downward passes of one model over the leaves' bins.</summary>
internal sealed class TreePasses(CollapsedTree tree, byte[] bins, TreeModel model)
{
    // A product of more factors than this could underflow before its later factors arrive.
    private const int MostDirectFactors = 4;

    /// <summary>Takes a leaf and the law of its state given all the other leaves.</summary>
    public delegate void LeafVisitor(int leaf, in StateVector state);

    public double LogLikelihood() => Up(null);

    /// <summary>Visits every leaf. <paramref name="scratch"/> needs one entry for each node.</summary>
    public void Predict(StateVector[] scratch, LeafVisitor visit)
    {
        Up(scratch);
        ReadOnlySpan<CollapsedTree.Node> nodes = tree.Nodes;
        var parents = new Stack<(StateVector Posterior, int ChildrenLeft)>();
        for (int n = nodes.Length - 1; n >= 0; n--)
        {
            CollapsedTree.Node node = nodes[n];
            StateVector outside = model.Prior;
            if (parents.TryPop(out var parent))
            {
                // Take this node's own evidence out of its parent's posterior, then step down.
                outside = (parent.Posterior / scratch[n].Combine(model.Columns(node.SizeClass))).Combine(
                    model.Rows(node.SizeClass)
                );
                if (parent.ChildrenLeft > 1)
                    parents.Push((parent.Posterior, parent.ChildrenLeft - 1));
            }

            StateVector posterior = outside * scratch[n];
            posterior *= 1 / posterior.Sum();
            if (node.InnerChildren > 0)
                parents.Push((posterior, node.InnerChildren));
            for (int leaf = node.FirstLeaf; leaf < node.FirstLeaf + node.LeafCount; leaf++)
            {
                StateVector state = posterior / model.Emission[bins[leaf]];
                visit(leaf, state * (1 / state.Sum()));
            }
        }
    }

    /// <summary>
    /// Returns the log-likelihood. Keeps each node's likelihood of its own subtree, up to a factor, if asked.
    /// </summary>
    private double Up(StateVector[]? kept)
    {
        var waiting = new StateVector[tree.MostWaiting];
        StateVector[] emission = model.Emission;
        ReadOnlySpan<CollapsedTree.Node> nodes = tree.Nodes;
        StateVector below = StateVector.One;
        double logScale = 0;
        double scale = 1;
        for (int n = 0, top = 0; n < nodes.Length; n++)
        {
            CollapsedTree.Node node = nodes[n];
            top -= node.InnerChildren;
            if (node.InnerChildren + node.LeafCount > MostDirectFactors)
            {
                below = WideProduct(
                    waiting.AsSpan(top, node.InnerChildren),
                    bins.AsSpan(node.FirstLeaf, node.LeafCount),
                    out double log
                );
                logScale += log;
            }
            else
            {
                below = StateVector.One;
                for (int k = 0; k < node.InnerChildren; k++)
                    below *= waiting[top + k];
                for (int k = 0; k < node.LeafCount; k++)
                    below *= emission[bins[node.FirstLeaf + k]];
            }

            if (node.InnerChildren > 0)
            {
                double total = below.Sum();
                below *= 1 / total;
                scale *= total;
                if (scale is < 1e-50 or > 1e50)
                {
                    logScale += Math.Log(scale);
                    scale = 1;
                }
            }

            if (kept is not null)
                kept[n] = below;
            waiting[top++] = below.Combine(model.Columns(node.SizeClass));
        }

        return logScale + Math.Log(scale * (below * model.Prior).Sum());
    }

    private StateVector WideProduct(
        ReadOnlySpan<StateVector> messages,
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
            foreach (StateVector message in messages)
                logs[state] += Math.Log(message[state]);
            logScale = Math.Max(logScale, logs[state]);
        }

        foreach (ref double log in logs)
            log = Math.Exp(log - logScale);
        return StateVector.From(logs);
    }
}

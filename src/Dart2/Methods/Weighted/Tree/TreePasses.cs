using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Dart2;

/// <summary>The upward and downward passes of one model over the leaves' bins.</summary>
internal sealed class TreePasses(CollapsedTree tree, TreeModel model)
{
    // A product of more factors than this could underflow before its later factors arrive.
    private const int MostDirectFactors = 4;
    private const double LeastUnscaled = 1e-30;

    // On the way down, a subtree with so many leaves is a task for a thread.
    private const int LeastInTask = 1 << 10;
    private const int MostInTask = 1 << 15;

    private readonly Subtrees subtrees = tree.Subtrees;

    /// <summary>Takes a leaf and the law of its state given all the other leaves.</summary>
    public delegate void LeafVisitor(int leaf, in StateVector state);

    public double LogLikelihood()
    {
        if (model.Shape.Signal.Length == 2 && subtrees.MostChildren <= MostDirectFactors)
            return LogLikelihoodOfTwoStates();
        StateVector[] messages = MessagesOfLeaves(subtrees.SlotCount);
        StateVector below = default;
        double logScale = 0;
        foreach (ref readonly Subtrees.Subtree subtree in subtrees.All[Bin.Count..])
        {
            below = Product(messages, subtrees.SlotsOf(subtree), ref logScale);
            if (below.Sum() is < LeastUnscaled and var total)
            {
                below *= 1 / total;
                logScale += subtree.Copies * Math.Log(total);
            }
            messages[subtree.Slot] = below.Combine(model.Columns(subtree.SizeClass));
        }

        return logScale + Math.Log((below * model.Prior).Sum());
    }

    /// <summary>
    /// Visits every leaf whose bin is not middling. Several threads may call <paramref name="visit"/>.
    /// </summary>
    public void Predict(LeafVisitor visit, bool withMiddling = false)
    {
        (StateVector[] messages, StateVector[] likelihoods) = Up();
        void Down(int node, int endLeaf, in StateVector outside, List<(int, int, StateVector)>? tasks)
        {
            ReadOnlySpan<int> nodes = tree.Nodes;
            ReadOnlySpan<Subtrees.Subtree> all = subtrees.All;
            StateVector posterior = outside * likelihoods[nodes[node]];
            posterior *= 1 / posterior.Sum();
            byte[] bins = tree.Bins;
            for (int own = all[nodes[node]].LeafCount; own > 0; own--)
            {
                int leaf = --endLeaf;
                if (bins[leaf] == Bin.Middling && !withMiddling)
                    continue;
                StateVector state = posterior / model.Emission[bins[leaf]];
                visit(leaf, state * (1 / state.Sum()));
            }

            for (int left = all[nodes[node]].InnerChildren, child = node - 1; left > 0; left--)
            {
                // Take the child's own evidence out of the posterior, then step down.
                ref readonly Subtrees.Subtree below = ref all[nodes[child]];
                StateVector law = (posterior / messages[nodes[child]]).Combine(model.Rows(below.SizeClass));
                if (tasks is not null && below.Size is >= LeastInTask and <= MostInTask)
                    tasks.Add((child, endLeaf, law));
                else
                    Down(child, endLeaf, law, tasks);
                child -= below.Nodes;
                endLeaf -= below.Size;
            }
        }

        List<(int Node, int EndLeaf, StateVector Outside)> tasks = [];
        Down(tree.Nodes.Length - 1, tree.Leaves.Length, model.Prior, tasks);
        Parallelism.For(tasks.Count, k => Down(tasks[k].Node, tasks[k].EndLeaf, tasks[k].Outside, null));
    }

    /// <summary>The same with short vectors, since most models have only two states.</summary>
    private double LogLikelihoodOfTwoStates()
    {
        Vector128<double>[] messages = Array.ConvertAll(MessagesOfLeaves(Bin.Count), message => message.FirstTwo);
        Array.Resize(ref messages, subtrees.SlotCount);
        Vector128<double> below = default;
        double logScale = 0;
        foreach (ref readonly Subtrees.Subtree subtree in subtrees.All[Bin.Count..])
        {
            below = Vector128<double>.One;
            foreach (int slot in subtrees.SlotsOf(subtree))
                below *= messages[slot];
            if (Vector128.Sum(below) is < LeastUnscaled and var total)
            {
                below /= total;
                logScale += subtree.Copies * Math.Log(total);
            }
            ReadOnlySpan<StateVector> columns = model.Columns(subtree.SizeClass);
            messages[subtree.Slot] = columns[0].FirstTwo * below[0] + columns[1].FirstTwo * below[1];
        }

        return logScale + Math.Log(Vector128.Sum(below * model.Prior.FirstTwo));
    }

    /// <summary>Each subtree's message to its parent, and its own likelihood, up to a factor.</summary>
    private (StateVector[] Messages, StateVector[] Likelihoods) Up()
    {
        ReadOnlySpan<Subtrees.Subtree> all = subtrees.All;
        StateVector[] messages = MessagesOfLeaves(all.Length);
        StateVector[] likelihoods = Arrays.Uninitialised<StateVector>(all.Length);
        double unused = 0;
        for (int k = Bin.Count; k < all.Length; k++)
        {
            StateVector below = Product(messages, subtrees.FactorsOf(all[k]), ref unused);
            likelihoods[k] = all[k].InnerChildren > 0 ? below * (1 / below.Sum()) : below;
            messages[k] = likelihoods[k].Combine(model.Columns(all[k].SizeClass));
        }

        return (messages, likelihoods);
    }

    /// <summary>Room for messages, of which the first are those of a leaf in each bin.</summary>
    private StateVector[] MessagesOfLeaves(int room)
    {
        StateVector[] messages = Arrays.Uninitialised<StateVector>(room);
        model.Emission.CopyTo(messages, 0);
        return messages;
    }

    /// <summary>
    /// If the product has to be scaled, the log of what was taken out is added to <paramref name="logScale"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private StateVector Product(StateVector[] messages, ReadOnlySpan<int> factors, ref double logScale)
    {
        if (factors.Length > MostDirectFactors)
            return WideProduct(messages, factors, ref logScale);
        StateVector product = messages[factors[0]];
        foreach (int factor in factors[1..])
            product *= messages[factor];
        return product;
    }

    private StateVector WideProduct(StateVector[] messages, ReadOnlySpan<int> factors, ref double logScale)
    {
        Span<double> logs = stackalloc double[StateVector.Length];
        Span<int> counts = stackalloc int[Bin.Count];
        int inner = factors.Length;
        while (inner > 0 && factors[inner - 1] < Bin.Count)
            counts[factors[--inner]]++;
        double most = double.NegativeInfinity;
        for (int state = 0; state < logs.Length; state++)
        {
            for (int bin = 0; bin < counts.Length; bin++)
                logs[state] += counts[bin] * model.LogEmission[bin][state];
            foreach (int child in factors[..inner])
                logs[state] += Math.Log(messages[child][state]);
            most = Math.Max(most, logs[state]);
        }

        foreach (ref double log in logs)
            log = Math.Exp(log - most);
        logScale += most;
        return StateVector.From(logs);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dart2;

/// <summary>
/// A tree's distinct subtrees, with their leaves' bins. Small ones repeat: sixteen leaves in pairs of pairs can show
/// only 26,796 patterns. So an upward pass over these does a sixteenth of the work of one over the nodes.
/// </summary>
internal sealed class Subtrees
{
    private const int LargestSharedClass = 4;
    private const int MostShared = 1 << 16;
    private readonly List<Subtree> all = [];
    private readonly List<int> factors = [];
    private readonly List<int> factorSlots = [];
    private readonly Stack<int> freeSlots = new();

    // A hash table of the shared subtrees, by their two children. It is never more than half full.
    private readonly (long Pair, int Place)[] shared;
    private int sharedCount;

    public Subtrees(int leaves)
    {
        shared = new (long, int)[2 * BitOperations.RoundUpToPowerOf2((uint)Math.Min(leaves, MostShared))];
        while (SlotCount < Bin.Count)
            all.Add(
                new Subtree
                {
                    Size = 1,
                    IsShared = true,
                    Slot = SlotCount++,
                }
            );
    }

    /// <summary>
    /// First a leaf of each bin. Then each subtree comes after its children, and the last is the whole tree.
    /// </summary>
    public ReadOnlySpan<Subtree> All => CollectionsMarshal.AsSpan(all);

    /// <summary>How many messages an upward pass must keep at once.</summary>
    public int SlotCount { get; private set; }

    /// <summary>The most children that any node has.</summary>
    public int MostChildren { get; private set; }

    /// <summary>Its inner children in order, and then its leaves from the last to the first.</summary>
    public ReadOnlySpan<int> FactorsOf(in Subtree subtree) =>
        CollectionsMarshal.AsSpan(factors).Slice(subtree.FirstFactor, subtree.InnerChildren + subtree.LeafCount);

    /// <summary>The same, each as its <see cref="Subtree.Slot"/>.</summary>
    public ReadOnlySpan<int> SlotsOf(in Subtree subtree) =>
        CollectionsMarshal.AsSpan(factorSlots).Slice(subtree.FirstFactor, subtree.InnerChildren + subtree.LeafCount);

    /// <summary>The place of the subtree with these children, which is added if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<int> children)
    {
        if (children is not [int first, int second])
            return Add(children, mayShare: false);

        // The order of two children changes nothing, so the key is their sum and the size of their difference.
        long pair = ((long)(first + second) << 32) | (uint)((first - second) * (1 | ((first - second) >> 31)));
        int entry = (int)(((ulong)pair * 0x9E3779B97F4A7C15) >> 40) & (shared.Length - 1);
        for (; shared[entry].Place != 0; entry = (entry + 1) & (shared.Length - 1))
        {
            if (shared[entry].Pair != pair)
                continue;
            CollectionsMarshal.AsSpan(all)[shared[entry].Place].Copies++;
            return shared[entry].Place;
        }

        int place = Add(children, mayShare: 2 * sharedCount < shared.Length);
        if (all[place].IsShared)
        {
            shared[entry] = (pair, place);
            sharedCount++;
        }
        return place;
    }

    private int Add(ReadOnlySpan<int> children, bool mayShare)
    {
        var subtree = new Subtree
        {
            FirstFactor = factors.Count,
            Copies = 1,
            Nodes = 1,
        };
        foreach (int child in children)
        {
            subtree.Size += All[child].Size;
            subtree.Nodes += All[child].Nodes;
            mayShare &= All[child].IsShared;
            if (!All[child].IsShared)
                freeSlots.Push(All[child].Slot);
            if (child >= Bin.Count)
                AddFactor(child);
        }
        subtree.InnerChildren = factors.Count - subtree.FirstFactor;
        subtree.LeafCount = children.Length - subtree.InnerChildren;
        for (int k = children.Length - 1; k >= 0; k--)
        {
            if (children[k] < Bin.Count)
                AddFactor(children[k]);
        }

        MostChildren = Math.Max(MostChildren, children.Length);
        subtree.SizeClass = (byte)BitOperations.Log2((uint)(subtree.Size + subtree.Size / 2));
        subtree.IsShared = mayShare && subtree.SizeClass <= LargestSharedClass;
        subtree.Slot = freeSlots.TryPop(out int free) ? free : SlotCount++;
        all.Add(subtree);
        return all.Count - 1;
    }

    private void AddFactor(int child)
    {
        factors.Add(child);
        factorSlots.Add(All[child].Slot);
    }

    internal struct Subtree
    {
        public int InnerChildren;

        /// <summary>The leaves that hang from its top node.</summary>
        public int LeafCount;

        /// <summary>All its leaves.</summary>
        public int Size;

        /// <summary>All its inner nodes.</summary>
        public int Nodes;

        /// <summary>How many nodes of the tree have this pattern.</summary>
        public int Copies;

        /// <summary>
        /// Where its message is kept. Unless it is shared, another takes the slot once its parent is done.
        /// </summary>
        public int Slot;

        public int FirstFactor;

        /// <summary>log2 of its size, rounded.</summary>
        public byte SizeClass;

        public bool IsShared;
    }
}

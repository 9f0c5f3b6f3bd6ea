namespace Dart2;

/// <summary>
/// The working list of one layer. Its n nodes have places 0 to n - 1, and merge k makes the group of place n + k.
/// Groups are stored in slots, whose order the <see cref="NodeSpace"/> chooses for locality.
/// </summary>
internal sealed class LayerGroups
{
    /// <summary>A place after every other.</summary>
    public const int Nowhere = int.MaxValue;

    private readonly List<(double Diameter, int Earlier, int Later)> merges = [];

    public LayerGroups(int[] placeOfSlot, double[] diameterOfPlace, int mostChildren)
    {
        Place = placeOfSlot;
        MostChildren = mostChildren;
        Diameter = Indices.Gather(diameterOfPlace, placeOfSlot);
        Children = Arrays.Filled(Nodes, 1);
        Open = Arrays.Filled(Nodes, true);
    }

    public int Nodes => Place.Length;

    public int MostChildren { get; }

    /// <summary>The place of the group in each slot, or <see cref="Nowhere"/> once it has been absorbed.</summary>
    public int[] Place { get; }

    public double[] Diameter { get; }

    public int[] Children { get; }

    /// <summary>Whether the slot's group may still merge.</summary>
    public bool[] Open { get; }

    /// <summary>
    /// Whether one place comes before another in the list. Merges are found out of order, so two merged groups are
    /// compared as the greedy rule would have made them: by diameter, then by their earlier parts.
    /// </summary>
    public bool Precedes(int a, int b)
    {
        while (a >= Nodes && b >= Nodes && a != b && a != Nowhere && b != Nowhere)
        {
            var (first, second) = (merges[a - Nodes], merges[b - Nodes]);
            if (first.Diameter != second.Diameter)
                return first.Diameter < second.Diameter;
            a = first.Earlier;
            b = second.Earlier;
        }

        return a < b;
    }

    /// <summary>The tie rule: the closer partner wins, then the earlier one.</summary>
    public bool Beats(double distance, int place, in Neighbour best) =>
        distance < best.Distance || (distance == best.Distance && Precedes(place, best.Place));

    public bool CanMerge(int slot, int other) =>
        Open[other] && other != slot && Children[slot] + Children[other] <= MostChildren;

    public void Merge(int kept, int absorbed, double diameter)
    {
        int a = Place[kept];
        int b = Place[absorbed];
        merges.Add(Precedes(a, b) ? (diameter, a, b) : (diameter, b, a));
        Place[kept] = Nodes + merges.Count - 1;
        Place[absorbed] = Nowhere;
        Diameter[kept] = diameter;
        Children[kept] += Children[absorbed];
        Open[kept] = Children[kept] < MostChildren;
        Open[absorbed] = false;
    }

    /// <summary>
    /// The slots of the next layer's nodes: the left-over ones in their old order, then the merged ones as they merged.
    /// </summary>
    public int[] Survivors()
    {
        int[] slots = Indices.Where(Nodes, slot => Place[slot] != Nowhere);
        ulong[] keys = KeySort.SortBy(slots, slot =>
            Place[slot] < Nodes ? (ulong)Place[slot] : KeySort.Key(Diameter[slot])
        );
        int InListOrder(int a, int b) => a == b ? 0 : (Precedes(Place[a], Place[b]) ? -1 : 1);
        for (int start = 0, end; start < slots.Length; start = end)
        {
            for (end = start + 1; end < slots.Length && keys[end] == keys[start]; )
                end++;
            if (end - start < 2)
                continue;
            if (MostChildren == 2)
                KeySort.SortBy(slots.AsMemory(start..end), slot => (ulong)merges[Place[slot] - Nodes].Earlier);
            else
                slots.AsSpan(start..end).Sort(InListOrder);
        }

        return slots;
    }

    /// <summary>For each of the layer's nodes, by place, the index of the survivor that holds it.</summary>
    public int[] Parents(int[] survivors)
    {
        int[] parent = new int[Nodes + merges.Count];
        for (int k = 0; k < survivors.Length; k++)
            parent[Place[survivors[k]]] = k;
        for (int k = merges.Count - 1; k >= 0; k--)
            parent[merges[k].Earlier] = parent[merges[k].Later] = parent[Nodes + k];
        return parent[..Nodes];
    }
}

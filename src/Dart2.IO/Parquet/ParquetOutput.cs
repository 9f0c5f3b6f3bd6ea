using System.Buffers;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Dart2.IO;

/// <summary>Writes a table and its results as Parquet.</summary>
internal static class ParquetOutput
{
    private const int RowsInGroup = 1 << 20;

    // The numbers of the footer's fields, from parquet.thrift.
    private const int Schema = 2;
    private const int RowGroups = 4;
    private const int Entries = 5;
    private const int ColumnOrders = 7;

    private static readonly ParquetOptions Options = new() { CompressionMethod = CompressionMethod.Snappy };

    public static void Write(Stream stream, Table table, IReadOnlyList<ResultColumn> results)
    {
        if (table is StoredTable { IsParquet: true })
        {
            Extend(stream, table.File, results);
            return;
        }

        // Parquet's columns each need a name of their own.
        HashSet<string> taken = [.. results.Select(column => column.Name)];
        string Unique(string name) => taken.Add(name) ? name : Unique(name + "_");
        Column[] columns =
        [
            .. table.Names.Select((name, column) => Typed(table, column, Unique(name == "" ? "id" : name))),
            .. results.Select(Of),
        ];
        var firsts = Indices.UpTo((table.Rows + RowsInGroup - 1) / RowsInGroup).Select(group => group * RowsInGroup);
        WriteGroups(stream, columns, [.. firsts.Select(first => (first, Math.Min(RowsInGroup, table.Rows - first)))]);
    }

    /// <summary>
    /// The input's own bytes are copied, so every column keeps its type, and none is decoded. The new columns follow
    /// them, and a new footer lists both.
    /// </summary>
    private static void Extend(Stream stream, InputFile input, IReadOnlyList<ResultColumn> results)
    {
        ByteStore bytes = input.Bytes;
        (Thrift footer, long end) = ParquetTable.Guarded(input, () => FooterOf(bytes));
        int[] sizes = ParquetTable.Guarded(input, () =>
            footer[RowGroups].Items.Select(group => (int)group[3].Number).ToArray()
        );
        List<Thrift> groups = footer[RowGroups].Items;
        Column[] columns = [.. results.Select(Of)];
        int batch = 2 * Parallelism.Threads;
        MemoryStream[] parts = [.. Enumerable.Range(0, batch).Select(_ => new MemoryStream())];
        void Encode(int group, MemoryStream part)
        {
            part.SetLength(0);
            WriteGroups(part, columns, [(sizes.Take(group).Sum(), sizes[group])]);
        }

        // The old bytes go out while the first new ones are made.
        Thrift? own = null;
        for (int first = -1; first < groups.Count; first += batch)
        {
            int count = Math.Min(batch, groups.Count - first);
            Parallelism.For(count, k =>
            {
                if (first + k < 0)
                    Copy(bytes, end, stream);
                else
                    Encode(first + k, parts[k]);
            });
            for (int k = Math.Max(0, -first); k < count; k++)
            {
                ReadOnlySpan<byte> part = parts[k].GetBuffer().AsSpan(0, (int)parts[k].Length);
                int length = part.Length - 8 - BitConverter.ToInt32(part[^8..]);
                own = Thrift.Read(part[length..^8].ToArray());
                stream.Write(part[4..length]);
                Guarded(input, () => AddChunks(groups[first + k], own[RowGroups].Items[0], end - 4));
                end += length - 4;
            }
        }

        Guarded(input, () => AddFields(footer, own!, results));
        byte[] written = footer.ToBytes();
        stream.Write([.. written, .. BitConverter.GetBytes(written.Length), .. "PAR1"u8]);
    }

    /// <summary>A footer can be damaged in a part that reading did not need.</summary>
    private static void Guarded(InputFile input, Action splice) => ParquetTable.Guarded(input, () =>
        {
            splice();
            return true;
        });

    private static (Thrift Footer, long Start) FooterOf(ByteStore bytes)
    {
        int length = BitConverter.ToInt32(bytes.Read(bytes.Length - 8, 4));
        return (Thrift.Read(bytes.Read(bytes.Length - 8 - length, length)), bytes.Length - 8 - length);
    }

    private static void Copy(ByteStore from, long end, Stream to)
    {
        const int Block = 1 << 20;
        for (long start = 0; start < end; start += Block)
        {
            using var block = new PooledBytes(from, start, (int)Math.Min(Block, end - start));
            to.Write(block.Span);
        }
    }

    private static void AddChunks(Thrift group, Thrift added, long shift)
    {
        foreach (Thrift chunk in added[1].Items)
        {
            // The chunk's own offset, and those of its first page of data, its index and its dictionary.
            Thrift?[] offsets = [chunk[2], .. ((int[])[9, 10, 11]).Select(chunk[3].Fields.GetValueOrDefault)];
            foreach (Thrift offset in offsets.OfType<Thrift>().Where(offset => offset.Number > 0))
                offset.Number += shift;
            group[1].Items.Add(chunk);
        }

        // Its size unpacked, and packed.
        group[2].Number += added[2].Number;
        group.Fields.GetValueOrDefault(6)?.Number += added[1].Items.Sum(chunk => chunk[3][7].Number);
    }

    private static void AddFields(Thrift footer, Thrift added, IReadOnlyList<ResultColumn> results)
    {
        footer[Schema].Items[0][5].Number += results.Count;
        footer[Schema].Items.AddRange(added[Schema].Items.Skip(1));
        footer
            .Fields.GetValueOrDefault(ColumnOrders)
            ?.Items.AddRange(results.Select(_ => footer[ColumnOrders].Items[0]).ToArray());
        List<Thrift> entries = footer.Fields.GetValueOrDefault(Entries)?.Items ?? [];
        foreach (Thrift entry in entries.Where(entry => entry[1].Bytes.AsSpan().SequenceEqual("ARROW:schema"u8)))
            entry[2].Bytes = ArrowSchema.With(entry[2].Bytes, results);

        // Spark would take its own list of the columns in place of the footer's.
        entries.RemoveAll(entry => entry[1].Bytes.AsSpan().StartsWith("org.apache.spark.sql.parquet.row.metadata"u8));
    }

    private static void WriteGroups(Stream stream, Column[] columns, (int First, int Count)[] groups)
    {
        var schema = new ParquetSchema(columns.Select(column => column.Field));
        ParquetWriter writer = ParquetWriter.CreateAsync(schema, stream, Options).GetAwaiter().GetResult();
        foreach ((int first, int count) in groups)
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach (Column column in columns)
                column.Write(group, first, count).GetAwaiter().GetResult();
        }

        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static Column Of(ResultColumn column) =>
        column.Kind switch
        {
            ColumnKind.Decision => Numbers(column.Name, column.ValueAt, value => value == 1),
            ColumnKind.Whole => Numbers(column.Name, column.ValueAt, value => (int)value),
            ColumnKind.Real => Numbers(column.Name, column.ValueAt, value => value),
        };

    /// <summary>NaN is written as null.</summary>
    private static Column Numbers<T>(string name, Func<int, double> valueAt, Func<double, T> convert)
        where T : struct
    {
        var field = new DataField(name, typeof(T), isNullable: true);
        return new(field, async (group, first, count) =>
        {
            T[] present = ArrayPool<T>.Shared.Rent(count);
            int[] levels = ArrayPool<int>.Shared.Rent(count);
            int next = 0;
            for (int k = 0; k < count; k++)
            {
                double value = valueAt(first + k);
                levels[k] = double.IsNaN(value) ? 0 : 1;
                if (levels[k] == 1)
                    present[next++] = convert(value);
            }

            await group
                .WriteAllPartsAsync<T>(field, present.AsMemory(0, next), levels.AsMemory(0, count), null, default)
                .ConfigureAwait(false);
            ArrayPool<T>.Shared.Return(present);
            ArrayPool<int>.Shared.Return(levels);
        });
    }

    /// <summary>A column of text gets the type that loses nothing of it.</summary>
    private static Column Typed(Table table, int column, string name)
    {
        KindColumn kinds = table.Read(null, new KindColumn(table, column));
        double[] values = kinds.Values;
        if (kinds is { HasText: false, HasTruth: true, HasNumber: false })
            return Numbers(name, row => values[row], value => value == 1);
        if (kinds is { HasText: false, HasTruth: false } && !table.IsText(column))
            return kinds.HasFraction || name is "q" or "weight" or "value" or "threshold" or "local_fdr"
                ? Numbers(name, row => values[row], value => value)
                : Numbers(name, row => values[row], value => (long)value);

        string[] cells = table.Texts(column);
        var field = new DataField(name, typeof(string), isNullable: true);
        return new(field, (group, first, count) =>
            group.WriteAsync(field, [.. cells.Skip(first).Take(count).Select(cell => cell == "" ? null : cell)])
        );
    }

    private sealed record Column(DataField Field, Func<ParquetRowGroupWriter, int, int, Task> Write);

    private sealed class KindColumn(Table table, int column) : ColumnReader(column)
    {
        public double[] Values { get; } = new double[table.Rows];

        public bool HasText { get; private set; }

        public bool HasTruth { get; private set; }

        public bool HasNumber { get; private set; }

        public bool HasFraction { get; private set; }

        public override string? Take(int row, ReadOnlySpan<byte> cell)
        {
            if (Ascii.EqualsIgnoreCase(cell, "TRUE"u8) || Ascii.EqualsIgnoreCase(cell, "FALSE"u8))
            {
                (HasTruth, Values[row]) = (true, cell.Length == 4 ? 1 : 0);
                return null;
            }

            // A double would lose the zeros of 007, the end of a long id, and the whole of 1e-400.
            NumberForm form = NumberParser.Parse(cell, out double value);
            bool isWhole = !cell.ContainsAnyExceptInRange((byte)'-', (byte)'9') && !cell.Contains((byte)'.');
            if (
                form is not (NumberForm.Plain or NumberForm.DecimalPoint or NumberForm.DecimalComma)
                || (isWhole && (cell is [(byte)'0', _, ..] || cell.Length > 15))
                || (value == 0 && double.IsFinite(NumberParser.Log(cell)))
            )
                HasText = true;
            if (!double.IsNaN(value))
                HasNumber = true;
            if (!double.IsNaN(value) && !isWhole)
                HasFraction = true;
            Values[row] = value;
            return null;
        }
    }
}

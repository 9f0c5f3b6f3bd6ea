using System.Diagnostics.CodeAnalysis;

namespace Dart2.IO;

/// <summary>
/// A run's outputs, which appear whole or not at all. Each is written beside its place under a temporary name,
/// and all are renamed once every one is complete. Disposing without <see cref="Commit"/> removes them.
/// </summary>
public sealed class OutputFiles(IEnumerable<string> inputs, Stream standardOutput) : IDisposable
{
    private readonly Lock gate = new();
    private readonly List<(string Temporary, string Target)> pending = [];
    private readonly List<string> claimed = [];
    private bool closed;

    /// <summary>Refuses a name that promises a format other than a text table.</summary>
    public static void RequireTableName(string? path) => OutputNames.Require(path, Setting.Out, ".tsv", ".csv");

    /// <summary>
    /// Checks, before any work is done, that an option's file may be written. Null and - are standard output.
    /// </summary>
    public void Claim(string? path, Setting option)
    {
        if (path == "")
            throw new InputException($"{option} needs a file name.");
        string target = IsStandardOutput(path) ? "-" : Resolve(path);
        if (claimed.Contains(target) && target != "/dev/null")
            throw new InputException(
                $"{option} goes to {(target == "-" ? "standard output" : path)}, as another output does. Give "
                    + "each its own file."
            );
        claimed.Add(target);
        if (target == "-")
            return;
        if (inputs.Any(input => input is not ("-" or "") && SamePath(Resolve(input), target)))
            throw new InputException(
                $"{option} {path} is an input, and an input is never overwritten. Choose another name."
            );
        if (IsDescriptor(path!))
            return;
        if (
            File.Exists(target)
            && (
                OperatingSystem.IsWindows()
                    ? new FileInfo(target).IsReadOnly
                    : !File.GetUnixFileMode(target).HasFlag(UnixFileMode.UserWrite)
            )
        )
            throw new InputException($"{option} {path} is read-only. Choose another name, or allow writing to it.");
        if (OperatingSystem.IsWindows() && IsInUse(target))
            throw new InputException(
                $"{option} {path} is open in another program, such as Excel. Close it there, or choose another name."
            );
        if (Directory.Exists(target))
            throw new InputException($"{option} {path} is a folder. Name a file.");
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw new InputException($"{option} {path}: there is no such folder. Create it first.");
    }

    /// <summary>Compresses if the name ends in .gz or .bgz.</summary>
    public void Write(string? path, Action<Stream> write)
    {
        if (IsStandardOutput(path))
        {
            write(standardOutput);
            standardOutput.Flush();
            return;
        }

        try
        {
            using Stream file =
                path is "/dev/stderr" or "/dev/fd/2" ? Console.OpenStandardError()
                : IsDescriptor(path) ? new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite)
                : Create(path);
            using BgzfStream? packed =
                FileNames.HasExtension(path, ".gz") || FileNames.HasExtension(path, ".bgz")
                    ? new BgzfStream(file)
                    : null;
            using ParquetSink? parquet = FileNames.HasExtension(path, ".parquet") ? new(packed ?? file, path) : null;
            write(parquet ?? packed ?? file);
            parquet?.Finish();
            packed?.Finish();
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentOutOfRangeException { ParamName: "value" }
            )
        {
            // .NET reports a file-size limit as an argument out of range.
            throw new IOException($"{path} could not be written, and nothing was changed. {error.Message}", error);
        }
    }

    /// <summary>Puts every file in its place. If one cannot be, the old ones are all put back.</summary>
    public void Commit()
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(closed, this);
            var placed = new Stack<(string Target, string? Old)>();
            foreach ((string temporary, string target) in pending)
            {
                try
                {
                    placed.Push((target, Place(temporary, target)));
                }
                catch (Exception error) when (error is IOException or UnauthorizedAccessException)
                {
                    PutBack(placed);
                    throw new IOException(
                        $"{target} could not be replaced, and nothing was changed. If another program has it "
                            + $"open, close it there. {error.Message}",
                        error
                    );
                }
            }
            foreach (string old in placed.Select(file => file.Old).OfType<string>())
                File.Delete(old);
            pending.Clear();
        }
    }

    /// <summary>Safe to call from a signal handler while a file is being written.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            closed = true;
            foreach ((string temporary, _) in pending)
                File.Delete(temporary);
            pending.Clear();
        }
    }

    /// <summary>Returns where the file that was there has been kept, if there was one.</summary>
    private static string? Place(string temporary, string target)
    {
        string? old = File.Exists(target) ? temporary + ".old" : null;
        if (old is not null)
            File.Move(target, old);
        try
        {
            File.Move(temporary, target);
        }
        catch when (old is not null)
        {
            File.Move(old, target);
            throw;
        }
        return old;
    }

    private static void PutBack(IEnumerable<(string Target, string? Old)> placed)
    {
        foreach ((string target, string? old) in placed)
        {
            if (old is null)
                File.Delete(target);
            else
                File.Move(old, target, overwrite: true);
        }
    }

    private static bool IsInUse(string path)
    {
        const int SharingViolation = 32;
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.Read).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return (error.HResult & 0xFFFF) == SharingViolation;
        }
    }

    private static bool IsStandardOutput([NotNullWhen(false)] string? path) =>
        path is null or "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    /// <summary>The shell opened it, perhaps to add to a log, so it must not be replaced.</summary>
    private static bool IsDescriptor(string path) =>
        path == "/dev/stderr" || Path.GetDirectoryName(path) is "/dev/fd" or "/proc/self/fd";

    private static bool SamePath(string a, string b) =>
        string.Equals(a, b, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>The full path with every symbolic link followed.</summary>
    private static string Resolve(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        var entry = new FileInfo(Path.Join(Resolve(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null
            ? entry.FullName
            : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>A device or a named pipe must be written in place, since a rename would replace it.</summary>
    private static FileStream? OpenIfSpecial(string path, string target)
    {
        bool device =
            !OperatingSystem.IsWindows()
            && (Path.GetDirectoryName(target) == "/dev" || target.StartsWith("/proc/", StringComparison.Ordinal));
        if (!device && new FileInfo(target) is not { Exists: true, Length: 0 })
            return null;
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (device || !stream.CanSeek)
            return stream;
        stream.Dispose();
        return null;
    }

    private FileStream Create(string path)
    {
        string target = Resolve(path);
        if (OpenIfSpecial(path, target) is { } special)
            return special;
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(closed, this);
            string temporary = Path.Join(Path.GetDirectoryName(target), $".dart2-{Path.GetRandomFileName()}.part");
            var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
            pending.Add((temporary, target));
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            return file;
        }
    }
}

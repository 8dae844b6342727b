using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>
/// Collects a build's files in a hidden folder beside the output folder, and swaps them in only when all are written.
/// The output folder itself stays in place, because it may hold the user's own files, or be where a shell or an editor stands.
/// </summary>
internal sealed class PackageFolder : IDisposable
{
    public const string Summary = "summary.json";

    private readonly Lock gate = new();
    private readonly List<(string File, string Purpose)> files = [];
    private readonly string shownName;
    private readonly string folder;
    private readonly string staging;
    private readonly FileStream claim;
    private readonly CancellationToken cancellation;
    private readonly CancellationTokenRegistration onCancel;
    private bool closed;

    private PackageFolder(string shownName, string folder, string staging, CancellationToken cancellation)
    {
        (this.shownName, this.folder, this.staging, this.cancellation) = (shownName, folder, staging, cancellation);
        Directory.CreateDirectory(staging);
        try
        {
            claim = new FileStream(Path.Combine(staging, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(Path.Combine(staging, "lock")))
        {
            throw new InputException(shownName, null, "Another build is writing to this folder.", "Wait for it to end, or choose another folder.");
        }

        // Whatever is here was left by a build that was killed.
        foreach (var leftover in Directory.GetDirectories(staging))
        {
            Directory.Delete(leftover, recursive: true);
        }

        Directory.CreateDirectory(Fresh);
        Directory.CreateDirectory(Retired);

        // A step that is deep in a calculation may not notice in time, so the clean-up does not wait for it.
        onCancel = cancellation.Register(Close);
    }

    /// <summary>The files so far, by name, each with what it is for.</summary>
    public IReadOnlyList<(string File, string Purpose)> Files => [.. files.OrderBy(entry => entry.File, StringComparer.Ordinal)];

    private string Fresh => Path.Combine(staging, "new");

    private string Retired => Path.Combine(staging, "old");

    public static PackageFolder Open(string path, CancellationToken cancellation)
    {
        PackageFolder? package = null;
        OutputFile.Guard(path, () =>
        {
            var target = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
            var folder = target.LinkTarget is null ? target.FullName : target.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            if (File.Exists(folder))
            {
                throw new InputException(path, null, "This is a file, but the package needs a folder.", "Name a folder, new or existing.");
            }

            try
            {
                package = new(path, folder, Path.Combine(Path.GetDirectoryName(folder) ?? folder, $".{Path.GetFileName(folder)}.gapfab"), cancellation);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException && Directory.Exists(folder))
            {
                // A home folder, or a memory stick, lies in a folder that the user cannot write to.
                package = new(path, folder, Path.Combine(folder, ".gapfab"), cancellation);
            }
        });
        return package!;
    }

    /// <summary>Adds a file. Several threads may do so at once.</summary>
    /// <param name="purpose">A few words for the report's list of files.</param>
    public void Write(string name, string purpose, Action<Stream> write) => OutputFile.Guard(shownName, () =>
    {
        using var stream = Create(name, purpose);
        write(stream);
    });

    public void WriteText(string name, string purpose, Action<TextWriter> write) => Write(name, purpose, stream =>
    {
        using var writer = new StreamWriter(stream, OutputFile.Utf8, 1 << 16) { NewLine = "\n" };
        write(writer);
    });

    public void WriteText(string name, string purpose, string text) => WriteText(name, purpose, writer => writer.Write(text));

    /// <summary>
    /// Replaces the earlier build's files with the new ones, or on failure puts everything back. A file that is in the way, or would pass for
    /// one of the programs, but is not as a build left it, gets <c>.bak</c> after its name.
    /// </summary>
    /// <returns>The new names of the files that were set aside.</returns>
    public List<string> Commit()
    {
        var keptAside = new List<string>();
        lock (gate)
        {
            cancellation.ThrowIfCancellationRequested();
            OutputFile.Guard(shownName, () =>
            {
                File.WriteAllText(Path.Combine(Fresh, PackageManifest.Name), PackageManifest.Text(Fresh, Files.Select(entry => entry.File)));
                if (Directory.Exists(folder))
                {
                    MoveAll(Swap(keptAside));
                }
                else
                {
                    Directory.Move(Fresh, folder);
                }
            });
        }

        return keptAside;
    }

    public void Dispose()
    {
        onCancel.Dispose();
        Close();
    }

    private static void MoveAll(List<(string From, string To)> moves)
    {
        var done = 0;
        try
        {
            for (; done < moves.Count; done++)
            {
                File.Move(moves[done].From, moves[done].To);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            while (--done >= 0)
            {
                File.Move(moves[done].To, moves[done].From);
            }

            throw;
        }
    }

    /// <summary>
    /// All old files leave before any new one arrives, with the summary first out and last in. So even a power cut between two renames
    /// leaves no mixture of two builds, and no summary of an incomplete one.
    /// </summary>
    private List<(string From, string To)> Swap(List<string> keptAside)
    {
        var earlier = PackageManifest.Read(folder);
        List<string> arriving = [PackageManifest.Name, .. files.Select(entry => entry.File).OrderBy(name => name == Summary)];
        var moves = new List<(string, string)>();
        foreach (var file in new DirectoryInfo(folder).GetFiles().OrderBy(file => file.Name == Summary ? 0 : file.Name == PackageManifest.Name ? 2 : 1))
        {
            var recorded = earlier.GetValueOrDefault(file.Name);
            if (file.Name == PackageManifest.Name || (recorded is not null && file.LinkTarget is null && recorded == PackageManifest.Hash(file.FullName)))
            {
                moves.Add((file.FullName, Path.Combine(Retired, file.Name)));
            }
            else if (recorded is not null || arriving.Contains(file.Name, StringComparer.OrdinalIgnoreCase) || PackageManifest.LooksLikeProgram(file.Name))
            {
                var aside = Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? $"{file.FullName}.bak" : Invariant($"{file.FullName}.{n}.bak")).First(name => !Path.Exists(name));
                moves.Add((file.FullName, aside));
                keptAside.Add(Path.GetFileName(aside));
            }
        }

        return [.. moves, .. arriving.Select(name => (Path.Combine(Fresh, name), Path.Combine(folder, name)))];
    }

    private FileStream Create(string name, string purpose)
    {
        lock (gate)
        {
            cancellation.ThrowIfCancellationRequested();
            files.Add((name, purpose));
            return new FileStream(Path.Combine(Fresh, name), FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
        }
    }

    private void Close()
    {
        lock (gate)
        {
            if (closed)
            {
                return;
            }

            closed = true;
            claim.Dispose();
            try
            {
                Directory.Delete(staging, recursive: true);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // The next build clears it, and this error would hide the one that ended this build.
            }
        }
    }
}

using System.Security.Cryptography;
using System.Text.Json;
using GapFab.Design;
using static System.FormattableString;

namespace GapFab.Workflow;

/// <summary>
/// A study as numbered pieces, each of which depends on its number alone. A finished piece is one file, written whole,
/// so a kill loses only the piece in hand and any split gives the same files.
/// </summary>
internal static class Batch
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Strict = new() { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    /// <summary>What tells one study from another: the program, the design, the way it is made, and the study's own settings.</summary>
    public static string Identity(GapDesign design, ShopOptions options, FormattableString settings)
    {
        var process = Design.Processes.ProcessFile.Load(options.Process);
        var tools = options.Tools is { } path ? Fabrication.Milling.ToolLibrary.Read(path, options.LibraryHints).Tools : process.Mill?.Tools;
        object?[] inputs =
        [
            typeof(Batch).Assembly.GetName().Version, design.Source(), design.Expand(), process with { Mill = null, Printer = null, Plating = [] }, process.Mill?.CornerRadius, process.Mill?.Cutting,
            process.Printer?.Voxel, .. process.Plating, .. tools ?? [], options.Accuracy, options.AsMade, Invariant(settings),
        ];

        // A record's own text follows the thread's culture.
        var culture = Thread.CurrentThread.CurrentCulture;
        Thread.CurrentThread.CurrentCulture = System.Globalization.CultureInfo.InvariantCulture;
        var text = string.Join('\n', inputs);
        Thread.CurrentThread.CurrentCulture = culture;
        return Convert.ToHexStringLower(SHA256.HashData(OutputFile.Utf8.GetBytes(text)));
    }

    /// <returns>Every piece, or null if the step gives no result.</returns>
    public static T[]? Run<T>(BatchOptions? options, string identity, int count, Func<int, T> work, CancellationToken cancellation)
        where T : class
    {
        T Do(int piece)
        {
            cancellation.ThrowIfCancellationRequested();
            return work(piece);
        }

        if (options is null)
        {
            return [.. Enumerable.Range(0, count).Select(Do)];
        }

        if (options.Shard < 1 || options.Shard > options.Shards)
        {
            throw new InputException(null, null, Invariant($"There is no shard {options.Shard} of {options.Shards}."), "Shards count from 1.");
        }

        Claim(options.Folder, identity, count);
        var own = Enumerable.Range(0, count).Where(piece => options.Step switch { BatchStep.Prepare => false, BatchStep.Shard => piece % options.Shards == options.Shard - 1, _ => true });
        var pieces = new T[count];
        foreach (var piece in own)
        {
            var path = Path.Combine(options.Folder, Invariant($"piece-{piece:000000}.json"));
            if (Read<T>(path, identity, piece) is not { } done)
            {
                done = options.Step != BatchStep.Merge ? Do(piece)
                    : throw new InputException(path, null, Invariant($"This piece, one of {count}, is missing or damaged."), "Wait for the shards, or leave out --merge to finish the work here.");
                OutputFile.Write(path, writer => writer.WriteLine(JsonSerializer.Serialize(new Stored<T>(Version, identity, piece, done))));
            }

            pieces[piece] = done;
        }

        return options.Step is BatchStep.Finish or BatchStep.Merge ? pieces : null;
    }

    private static void Claim(string folder, string identity, int count)
    {
        var (path, text) = (Path.Combine(folder, "gapfab-study.json"), Invariant($"{{\"gapfab_study\": {Version}, \"study\": \"{identity}\", \"pieces\": {count}}}\n"));
        OutputFile.Guard(folder, () => Directory.CreateDirectory(folder));
        if (!File.Exists(path))
        {
            OutputFile.Write(path, writer => writer.Write(text));
        }

        if (TextFile.Read(path) != text)
        {
            throw new InputException(folder, null, "This folder holds the work of another design, process, setting or version of GapFab.", "Give the same arguments as before, or use a new folder.");
        }
    }

    private static T? Read<T>(string path, string identity, int piece)
        where T : class
    {
        try
        {
            return File.Exists(path) && JsonSerializer.Deserialize<Stored<T>>(TextFile.ReadBytes(path), Strict) is { Format: Version } stored && stored.Study == identity && stored.Piece == piece ? stored.Work : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Stored<T>(int Format, string Study, int Piece, T Work);
}

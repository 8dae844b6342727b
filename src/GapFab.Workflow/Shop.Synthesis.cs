using GapFab.Design;
using GapFab.Synthesis.Dimensioning;
using GapFab.Synthesis.Tuning;

namespace GapFab.Workflow;

public static partial class Shop
{
    /// <summary>The share of its value by which a parameter that has no range may move once it is named as free.</summary>
    private const double UnstatedRange = 0.25;

    /// <summary>Designs a filter that meets a request as made. A run that falls short still gives, and writes, its best design.</summary>
    /// <param name="path">The design file to write, or null for none.</param>
    /// <exception cref="InputException">The request contradicts itself, or the file cannot be written.</exception>
    /// <exception cref="LimitException">The layout or the process cannot meet it. The message names the nearest filter that can be made.</exception>
    public static TuneResult SynthesiseFilter(FilterRequest request, string? path = null, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        var making = Job.Making(options ?? new(), progress, cancellation);
        RequireFile(path);
        return Deliver(FilterSynthesis.Run(request.Brief(), making), path, null, options, progress, cancellation);
    }

    /// <summary>Designs a slot antenna that is matched over a band as made. A run that falls short still gives, and writes, its best design.</summary>
    /// <param name="path">The design file to write, or null for none.</param>
    /// <exception cref="InputException">The request contradicts itself, or the file cannot be written.</exception>
    /// <exception cref="LimitException">The slot or the process cannot meet it. The message names the nearest antenna that can be made.</exception>
    public static TuneResult SynthesiseAntenna(AntennaRequest request, string? path = null, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        Synthesise(request.Brief(filters: false), path, options, progress, cancellation);

    /// <summary>Designs a filtering antenna: a band-pass filter whose last resonator is a slot, loaded by its radiation. Otherwise as <see cref="SynthesiseAntenna"/>.</summary>
    /// <param name="path">The design file to write, or null for none.</param>
    /// <exception cref="InputException">The request contradicts itself, or the file cannot be written.</exception>
    /// <exception cref="LimitException">The slot or the process cannot meet it. The message names the nearest antenna that can be made.</exception>
    public static TuneResult SynthesiseFiltenna(AntennaRequest request, string? path = null, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        Synthesise(request.Brief(filters: true), path, options, progress, cancellation);

    /// <summary>Moves a design's free parameters until the part as made meets its specification. A run that falls short still gives, and writes, its best design.</summary>
    /// <param name="path">The design file to write, or null for none. Only the parameters' values differ from the design's own text.</param>
    /// <param name="free">The names of the parameters to move; by default all that have a range.</param>
    /// <exception cref="InputException">The design has no specification or no free parameter, or the file cannot be written.</exception>
    /// <exception cref="LimitException">The design as given cannot be made or solved.</exception>
    public static TuneResult Tune(
        GapDesign design, string? path = null, IReadOnlyList<string>? free = null, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        var job = new Job(design, options ?? new(), progress, cancellation);
        if (design.Part.Specification is null)
        {
            throw new InputException(design.FileName, null, "The design has no \"specification\", so there is nothing to tune it to.", "Add one, such as \"specification\": {\"passband\": {\"from\": 35.4, \"to\": 35.9}, \"return_loss\": 20}.");
        }

        var bench = new Bench(design.Source(), design.FileName, job.Making(), free is { Count: > 0 } ? [.. free.Select(name => KnobOf(design, name)).Distinct()] : null);
        if (bench.Knobs.Count == 0)
        {
            throw new InputException(design.FileName, null, "No parameter is free.", "Give those that may move a range, as in \"iris\": {\"value\": 2, \"range\": [1.5, 2.5]}, or name them with --free.");
        }

        RequireFile(path);
        return Deliver(Tuner.Tune(bench), path, design, options, progress, cancellation);
    }

    /// <summary>Designs pins that the process can make and whose stopband passes each end of a band by a tenth.</summary>
    /// <param name="onWall">Whether each row stands on a wall of half its height.</param>
    /// <param name="path">Where to write one period as a design, or null.</param>
    /// <exception cref="InputException">The band is none, or the file cannot be written.</exception>
    /// <exception cref="LimitException">No such lattice was found. The message gives the nearest band that one covers.</exception>
    public static LatticeResult SynthesiseLattice(
        double fromGhz, double toGhz, bool onWall = false, string? path = null, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        if (!(fromGhz >= 1 && toGhz >= fromGhz && toGhz <= 500))
        {
            throw new InputException(null, null, "The band must lie between 1 and 500 GHz, and end above its start.", "Give it as in --from 26.5 --to 40.");
        }

        RequireFile(path);
        var (lattice, text, stopband) = LatticeSynthesis.Run(new(fromGhz, toGhz), onWall, Job.Making(options ?? new(), progress, cancellation));
        if (path is not null)
        {
            OutputFile.Write(path, writer => writer.Write(text));
        }

        return new(lattice.Pitch, lattice.PinWidth, lattice.PinHeight, lattice.Wall, lattice.Spacing, stopband.Min, stopband.Max, GapDesign.Parse(text, path ?? "lattice.json"));
    }

    private static TuneResult Synthesise(AntennaBrief brief, string? path, ShopOptions? options, IProgress<string>? progress, CancellationToken cancellation)
    {
        var making = Job.Making(options ?? new(), progress, cancellation);
        RequireFile(path);
        return Deliver(AntennaSynthesis.Run(brief, making), path, null, options, progress, cancellation);
    }

    private static Knob KnobOf(GapDesign design, string name)
    {
        var known = design.File.Parameters;
        return (known.FirstOrDefault(each => each.Name == name) ?? known.FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase))) switch
        {
            null => throw new InputException(design.FileName, null, $"The design has no parameter {Spelling.Quote(name)} to free.", Spelling.Suggest(name, known.Select(each => each.Name))),
            { Range: { } range } parameter => new(parameter.Name, range),
            { Value: 0 } => throw new InputException(design.FileName, null, $"{Spelling.Quote(name)} is zero, which says nothing of how far it may move.", "Give it a \"range\"."),
            var parameter => new(parameter.Name, new(parameter.Value - UnstatedRange * Math.Abs(parameter.Value), parameter.Value + UnstatedRange * Math.Abs(parameter.Value))),
        };
    }

    /// <summary>Said before a long run rather than after it.</summary>
    private static void RequireFile(string? path)
    {
        if (path is not null && (Directory.Exists(path) || Path.EndsInDirectorySeparator(path)))
        {
            throw new InputException(path, null, "This is a folder.", "Name a file in it.");
        }
    }

    private static TuneResult Deliver(Tuned tuned, string? path, GapDesign? before, ShopOptions? options, IProgress<string>? progress, CancellationToken cancellation)
    {
        var design = GapDesign.Parse(tuned.Text, path ?? before?.FileName ?? (tuned.Best.Response.Ports == 1 ? "antenna.json" : "filter.json"));
        if (path is not null)
        {
            OutputFile.Write(path, writer => writer.Write(tuned.Text));
        }

        var job = new Job(design, options ?? new(), progress, cancellation);
        return new(tuned, design, new CheckResult(design.Name, job.Process.Name, job.Check()), before);
    }
}

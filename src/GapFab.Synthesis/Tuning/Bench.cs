using GapFab.Design;
using GapFab.Fields;
using GapFab.Geometry;

namespace GapFab.Synthesis.Tuning;

/// <summary>A parameter that may move, and how far, in the design's own unit.</summary>
internal sealed record Knob(string Name, Interval Range)
{
    /// <summary>Rounds to a ten-thousandth of the range or finer, so that the file stays readable.</summary>
    public double Tidy(double value) => Math.Clamp(Math.Round(value, Math.Clamp(4 - (int)Math.Floor(Math.Log10(Range.Length)), 0, 15)), Range.Min, Range.Max);
}

/// <summary>How well a part is solved.</summary>
internal enum Fidelity
{
    /// <summary>As drawn, at draft accuracy, with no wall loss.</summary>
    Sketch,

    /// <summary>As drawn, at draft accuracy.</summary>
    Drawn,

    /// <summary>As made, at draft accuracy.</summary>
    Snapped,

    /// <summary>As made, just as <c>verify</c> solves it.</summary>
    Made,
}

/// <summary>A parametric design whose knobs can be set, and the part that results solved.</summary>
internal sealed class Bench
{
    /// <summary>In wavelengths: how much of an antenna's body, round its openings, is solved until the part is solved as made.</summary>
    private const double SketchedBody = 1.2;

    private readonly string text;
    private readonly string fileName;
    private (double[] Settings, Fidelity Fidelity, Solution Solution)? last;

    /// <param name="knobs">By default the parameters that have a range.</param>
    public Bench(string text, string fileName, Making making, IReadOnlyList<Knob>? knobs = null)
    {
        (this.text, this.fileName, Making, File) = (text, fileName, making, DesignFile.Parse(text, fileName));
        Knobs = knobs ?? [.. File.Parameters.Where(parameter => parameter.Range is not null).Select(parameter => new Knob(parameter.Name, parameter.Range!.Value))];
        Start = [.. Knobs.Select(knob => Math.Clamp(Value(knob.Name), knob.Range.Min, knob.Range.Max))];
    }

    public Making Making { get; }

    /// <summary>The design as it was given.</summary>
    public DesignFile File { get; }

    public IReadOnlyList<Knob> Knobs { get; }

    public double[] Start { get; }

    public double Value(string parameter) => File.Parameters.First(each => each.Name == parameter).Value;

    /// <summary>The design's own text with the settings written in.</summary>
    public string Text(double[] settings) =>
        ParameterText.With(text, Knobs.Zip(settings).Where(pair => pair.Second != Value(pair.First.Name)).ToDictionary(pair => pair.First.Name, pair => pair.Second));

    public WallImpedance Walls(Fidelity fidelity) => fidelity == Fidelity.Sketch ? WallImpedance.Lossless : Making.Walls;

    /// <exception cref="InputException">The settings make no valid design.</exception>
    /// <exception cref="LimitException">The process cannot make it.</exception>
    public (Part Part, PartDesign Design) Build(double[] settings, Fidelity fidelity)
    {
        Making.Cancel.ThrowIfCancellationRequested();
        var design = DesignFile.Parse(text, fileName, [.. Knobs.Zip(settings, (knob, value) => new ParameterOverride(knob.Name, NumberText.Exact(value)))]).Design;
        return (fidelity >= Fidelity.Snapped ? Making.Made(Part.From(design)) : Part.From(design), design);
    }

    public Solution Solve(double[] settings, Fidelity fidelity, bool useSymmetry = true)
    {
        if (last is not { } known || known.Fidelity != fidelity || !known.Settings.SequenceEqual(settings) || (!useSymmetry && known.Solution.Enclosure.Mirrors.Count > 0))
        {
            var (part, design) = Build(settings, fidelity);
            last = (settings, fidelity, Verifier.Solve(part, design.Ports, design.Analysis!, new SolveOptions
            {
                Refinement = fidelity == Fidelity.Made ? Making.Refinement : Refinement.Draft,
                EstimateError = false,
                WallLoss = fidelity != Fidelity.Sketch,
                UseSymmetry = useSymmetry,
                BodyMargin = fidelity == Fidelity.Made ? null : SketchedBody,
                Cancel = Making.Cancel,
            }));
        }

        return last.Value.Solution;
    }

    /// <summary>The same fields on a part with other settings; null if its layout or symmetry differs.</summary>
    public Solution? Move(Solution solution, double[] settings, Fidelity fidelity) => Build(settings, fidelity) is var (part, design) ? solution.Moved(part, design.Ports) : null;

    /// <summary>A trial setting may make a design that is invalid or cannot be solved. That only rules the trial out.</summary>
    public static T? Attempt<T>(Func<T?> trial)
        where T : class
    {
        try
        {
            return trial();
        }
        catch (Exception e) when (e is InputException or LimitException)
        {
            return null;
        }
    }

    public static double[] With(double[] settings, int knob, double value) => [.. settings.Select((old, i) => i == knob ? value : old)];
}

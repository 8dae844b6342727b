using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Workflow;

/// <summary>A design and the way it is to be made, with every input read, so that a bad one is refused before any work is done.</summary>
internal sealed partial class Job(GapDesign design, ShopOptions options, IProgress<string>? progress, CancellationToken cancellation)
{
    private Solid[]? solids;

    public PartDesign Design => design.Part;

    public ShopOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public Process Process { get; } = ProcessFile.Load(options.Process);

    public Part Drawn { get; } = Part.From(design.Part);

    /// <summary>The base and the lid as drawn.</summary>
    /// <exception cref="LimitException">A plate cannot be modelled.</exception>
    public IReadOnlyList<Solid> Solids => solids ??= ForBothPlates(plate => Solid.Of(Drawn, plate));

    /// <summary>Spares this job the solids that another job on the same design has found.</summary>
    public Job WithSolidsOf(Job other)
    {
        solids ??= other.solids;
        return this;
    }

    /// <summary>Announces a step, unless the job has been cancelled.</summary>
    public void Step(string words)
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(words);
    }

    /// <summary>Works on the base and the lid at once. A failure comes out as itself, not wrapped.</summary>
    public T[] ForBothPlates<T>(Func<PlateId, T> work) =>
        Task.WhenAll(Task.Run(() => work(PlateId.Base), cancellation), Task.Run(() => work(PlateId.Lid), cancellation)).GetAwaiter().GetResult();

    /// <summary>Everything that can be said against making the part this way, short of writing its programs.</summary>
    public List<Finding> Check()
    {
        Step($"Checking for {Process.Name}");
        var findings = new List<Finding>();
        try
        {
            _ = Solids;
        }
        catch (LimitException e)
        {
            findings.Add(new Finding("solid", Severity.Error, e.Message));
        }

        findings.AddRange(CheckMilling());
        findings.AddRange(CheckFinish());
        return findings;
    }
}

using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>Collects one operation's moves. Every rapid is either upright or above all stock, so a control's dog-leg does no harm.</summary>
/// <param name="clear">A height above all stock.</param>
internal sealed class PathWriter(Tool tool, Mill mill, double clear)
{
    /// <summary>In mm: how far above stock a rapid stops.</summary>
    private const double FeedGap = 0.2;

    private readonly List<Move> moves = [];

    public Speeds Speeds { get; } = Speeds.Of(tool, mill);

    public bool IsEmpty => moves.Count == 0;

    private Point3 Here => moves[^1].To;

    private double Slope => Math.Tan(mill.Cutting.RampAngle * Math.PI / 180);

    public Operation Done(string name)
    {
        Lift();
        return new(name, tool, Speeds.Rpm, moves);
    }

    /// <summary>Goes over the top to a point, and comes down to <paramref name="z"/>, at feed from just above <paramref name="stockTop"/>.</summary>
    public void ComeDown(Point2 at, double stockTop, double z)
    {
        Lift();
        moves.Add(new(at.At(clear), 0));
        moves.Add(new(at.At(stockTop + FeedGap), 0));
        moves.Add(new(at.At(z), Speeds.Feed));
    }

    public void Cut(Segment path, bool compensated = false) => moves.Add(new(path.To.At(Here.Z), Speeds.Feed, path.Centre, path.Sweep, compensated && mill.WearCompensation));

    public void CutTo(Point2 to, bool compensated = false) => Cut(new(Here.Plan(), to), compensated);

    /// <summary>Cuts a pass at height <paramref name="z"/>, in stock that stands up to <paramref name="stockTop"/>.</summary>
    public void Cut(Pass pass, double stockTop, double z)
    {
        if (pass.Entry != Entry.Linked)
        {
            // A drop is over a hole that is cut already, so its rapid may go on almost to the level above.
            var close = stockTop + FeedGap / 10;
            ComeDown(pass.Start, pass.Entry == Entry.Drop ? Math.Max(close - FeedGap, z - FeedGap / 2) : stockTop, pass.Entry == Entry.Drop ? z : close);
        }

        if (pass.Entry == Entry.Ramp)
        {
            Ramp(pass.Ramp, z);
        }

        foreach (var (i, stretch) in pass.Path.Index())
        {
            Cut(stretch, pass.LeadIn >= 0 && i >= pass.LeadIn && i < pass.Path.Count - 1);
        }
    }

    /// <summary>Goes down along a path that starts here, no steeper than the ramp angle, and ends here again.</summary>
    public void Ramp(IReadOnlyList<Segment> along, double z)
    {
        var (top, run) = (Here.Z, (Here.Z - z) / Slope);
        var circles = (along[^1].To - along[0].From).Length < 1e-3 && along.Sum(stretch => stretch.Length) < 2 * run;
        var lap = circles ? [.. along] : Beginning(along, run / 2);
        if (!circles)
        {
            lap.AddRange(Paths.Reversed(lap));
        }

        var lapLength = lap.Sum(stretch => stretch.Length);
        var laps = (int)Math.Ceiling(run / lapLength - 1e-9);
        var gone = 0.0;
        foreach (var stretch in Enumerable.Repeat(lap, laps).SelectMany(stretches => stretches))
        {
            gone += stretch.Length;
            moves.Add(new(stretch.To.At(top + (z - top) * gone / (laps * lapLength)), Math.Max(0.1, Math.Round(0.75 * Speeds.Feed, 1)), stretch.Centre, stretch.Sweep));
        }

        moves[^1] = moves[^1] with { To = Here with { Z = z } };
    }

    private static List<Segment> Beginning(IReadOnlyList<Segment> path, double length)
    {
        List<Segment> beginning = [];
        foreach (var stretch in path.TakeWhile(_ => length > 1e-6))
        {
            beginning.Add(stretch.Between(0, Math.Min(1, length / stretch.Length)));
            length -= stretch.Length;
        }

        return beginning;
    }

    private void Lift()
    {
        if (!IsEmpty && Here.Z < clear)
        {
            moves.Add(new(Here with { Z = clear }, 0));
        }
    }
}

using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>A move of the tool tip in program coordinates: a line, or with a <paramref name="Sweep"/> an arc or helix.</summary>
/// <param name="Feed">mm/min, or 0 for a rapid.</param>
/// <param name="Compensated">Whether the control's wear offset applies at the end of the move.</param>
internal readonly record struct Move(Point3 To, double Feed, Point2 Centre = default, double Sweep = 0, bool Compensated = false)
{
    public bool IsRapid => Feed == 0;

    public Segment Plan(Point3 from) => new(from.Plan(), To.Plan(), Centre, Sweep);

    public double Length(Point3 from) => double.Hypot(Plan(from).Length, To.Z - from.Z);
}

/// <summary>Holes of one depth, drilled in pecks or tapped, from metal that begins at <paramref name="Surface"/>.</summary>
internal sealed record Cycle(IReadOnlyList<Point2> Holes, double Surface, double Bottom, double Peck, double Feed)
{
    /// <summary>How far above the surface the feed begins.</summary>
    public const double Lead = 1;

    private const double PeckGap = 0.25;

    /// <summary>The moves that the cycle stands for, starting and ending at the height <paramref name="clear"/>.</summary>
    public IEnumerable<Move> Moves(double clear)
    {
        var start = Surface + Lead;
        foreach (var hole in Holes)
        {
            yield return new(hole.At(clear), 0);
            for (var z = start; z > Bottom;)
            {
                yield return new(hole.At(Math.Min(start, z + PeckGap)), 0);
                z = Math.Max(Bottom, Math.Min(z, Surface) - Peck);
                yield return new(hole.At(z), Feed);
                yield return new(hole.At(z > Bottom ? start : clear), 0);
            }
        }
    }
}

/// <summary>One tool's run of moves. It starts and ends above the stock. A drill's or tap's moves are those of its cycle.</summary>
internal sealed record Operation(string Name, Tool Tool, double Rpm, IReadOnlyList<Move> Moves, Cycle? Cycle = null)
{
    public double Bottom => Moves.Min(move => move.To.Z);

    public double Feed => Moves.Max(move => move.Feed);

    /// <summary>Length over feed, with no allowance for acceleration.</summary>
    public double Minutes(Machine machine) =>
        Moves.Skip(1).Select((move, i) => move.Length(Moves[i].To) / (move.IsRapid ? machine.RapidFeed : move.Feed)).Sum();
}

internal enum SetupKind { InnerFace, OuterFace, Side }

/// <summary>All that is cut with a plate clamped one way.</summary>
/// <param name="Stock">The box round the plate as it arrives in this setup, in design coordinates.</param>
internal sealed record Setup(PlateId Plate, SetupKind Kind, Side? Side, Frame Frame, Cuboid Stock, IReadOnlyList<Operation> Operations)
{
    /// <summary>How far above the stock a tool arrives after a change.</summary>
    private const double Approach = 15;

    public string Title => $"{Words.Of(Plate)}, {Kind switch { SetupKind.InnerFace => "inner face", SetupKind.OuterFace => "outer face", _ => Words.Of(Side!.Value) + " side" }}";

    public Cuboid ProgramStock => Frame.ToProgram(Stock);

    public double ApproachHeight => ProgramStock.Max.Z + Approach;

    public IReadOnlyList<Tool> Tools => [.. Operations.Select(operation => operation.Tool).Distinct()];

    public double Minutes(Machine machine) =>
        Operations.Select((operation, i) => operation.Minutes(machine) + (i > 0 && Operations[i - 1].Tool == operation.Tool ? 0 : machine.ToolChange / 60)).Sum();
}

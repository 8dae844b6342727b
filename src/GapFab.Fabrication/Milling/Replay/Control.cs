using GapFab.Design;
using GapFab.Design.Processes;

namespace GapFab.Fabrication.Milling;

/// <summary>A line of a program that a control would refuse, or that the replay cannot follow.</summary>
internal sealed class ProgramException(int line, string message) : Exception(message)
{
    public int Line => line;
}

/// <summary>A move as read from a program, in mm. Arcs come in quarter turns or less.</summary>
/// <param name="Feed">mm/min, or 0 for a rapid.</param>
internal readonly record struct Motion(Point3 From, Point3 To, Point2 Centre, double Sweep, double Feed, Tool Tool, int Line);

/// <summary>What every control does, whatever its language: it keeps the machine's state, refuses what is unsafe, and records the moves.</summary>
internal sealed class Control(IReadOnlyList<Tool> tools)
{
    /// <summary>The height of a tool that has gone home.</summary>
    public const double Home = 1e4;

    /// <summary>In mm: the most by which an arc's two radii may differ on the strictest control, Mach3.</summary>
    private const double ArcTolerance = 0.002;

    private Point3 position = new(double.NaN, double.NaN, Home);

    public List<Motion> Motions { get; } = [];

    public int Line { get; set; }

    /// <summary>mm in one unit of the program; NaN until it says.</summary>
    public double Unit { get; set; } = double.NaN;

    /// <summary>mm/min.</summary>
    public double Feed { get; set; }

    public double Rpm { get; set; }

    public bool SpindleOn { get; set; }

    public bool LengthApplied { get; set; }

    public bool WearApplied { get; set; }

    public bool Ended { get; private set; }

    public Tool? Tool { get; private set; }

    public Point3 Position => position;

    public ProgramException Fault(string message) => new(Line, message);

    public double Length(double value) => double.IsNaN(Unit) ? throw Fault("A length comes before the program says its unit.") : value * Unit;

    public void Change(double number)
    {
        Tool = tools.FirstOrDefault(tool => tool.Number == number) ?? throw Fault($"Tool {NumberText.Short(number)} is not one of this program's tools.");
        (SpindleOn, LengthApplied) = (false, false);
        GoHome();
    }

    public void GoHome()
    {
        position = position with { Z = Home };
        if (WearApplied)
        {
            throw Fault("The radius offset is still on.");
        }
    }

    /// <summary>A move in plan by the machine's own axes, to a place that the replay cannot know.</summary>
    public void Park() => position = position.Z == Home ? new(double.NaN, double.NaN, Home) : throw Fault("The table moves by the machine's axes while the tool is down.");

    /// <summary>The M codes that all dialects share. Others, such as coolant, do not move the tool.</summary>
    public void Miscellaneous(double code)
    {
        SpindleOn = code is 3 or 13 || (SpindleOn && code is not (4 or 5 or 14));
        Ended |= code is 2 or 30;
        if (code is 97 or 98 or 99)
        {
            throw Fault("The replay does not follow subprograms.");
        }
    }

    /// <summary>The point that some axis words name; an axis without a word stays.</summary>
    public Point3 Target(double? x, double? y, double? z) => new(x is null ? position.X : Length(x.Value), y is null ? position.Y : Length(y.Value), z is null ? position.Z : Length(z.Value));

    public void Rapid(Point3 to) => Move(to, default, 0, 0);

    public void Cut(Point3 to) => Move(to, default, 0, CuttingFeed());

    public void Arc(Point3 to, Point2 centre, bool clockwise)
    {
        var (start, end) = (position.Plan() - centre, to.Plan() - centre);
        if (!(Math.Abs(start.Length - end.Length) <= ArcTolerance))
        {
            throw Fault("The arc's two ends are not equally far from its centre.");
        }

        // Ends that coincide make a full circle, as they do on the machine.
        var angle = Math.Atan2(start.Cross(end), start.Dot(end));
        Turn(to, centre, clockwise ? angle < 0 ? angle : angle - Math.Tau : angle > 0 ? angle : angle + Math.Tau);
    }

    /// <summary>A helix through a signed angle in radians.</summary>
    public void Helix(Point2 centre, double sweep, double z) => Turn(Turned(position.Plan(), centre, sweep).At(z), centre, sweep);

    /// <summary>A canned cycle at one hole. Pecks stay inside the hole, so one stroke stands for them.</summary>
    /// <param name="pitch">In a tapping cycle, the advance in one turn.</param>
    public void Cycle(Point2 at, double start, double bottom, double clear, double? pitch)
    {
        if (!(bottom < start))
        {
            throw Fault("The cycle has no depth.");
        }

        if (pitch is null != Tool?.Thread is null || Math.Abs(pitch / Tool?.Thread?.Pitch - 1 ?? 0) > 1e-3)
        {
            throw Fault("The cycle does not suit the tool: a tap needs a tapping cycle at its own pitch.");
        }

        Feed = pitch * Rpm ?? Feed;
        Rapid(at.At(position.Z));
        Rapid(at.At(start));
        Cut(at.At(bottom));
        Rapid(at.At(clear));
    }

    private static Point2 Turned(Point2 point, Point2 centre, double angle) => centre + Math.Cos(angle) * (point - centre) + Math.Sin(angle) * (point - centre).Left;

    private void Turn(Point3 to, Point2 centre, double sweep)
    {
        var (from, count) = (position, (int)Math.Clamp(Math.Ceiling(Math.Abs(sweep) / (Math.PI / 2) - 0.1), 1, 1000));
        for (var i = 1; i <= count; i++)
        {
            Move(i == count ? to : Turned(from.Plan(), centre, sweep * i / count).At(from.Z + (to.Z - from.Z) * i / count), centre, sweep / count, CuttingFeed());
        }
    }

    private double CuttingFeed() => !SpindleOn || Rpm <= 0 ? throw Fault("The tool cuts while the spindle is not turning forwards.") : Feed > 0 ? Feed : throw Fault("A cut has no feed.");

    private void Move(Point3 to, Point2 centre, double sweep, double feed)
    {
        if (Ended || Tool is null)
        {
            throw Fault(Ended ? "A move follows the end of the program." : "A move comes before any tool is loaded.");
        }

        if (to.Z != Home && !LengthApplied)
        {
            throw Fault("Z moves without the tool's length offset.");
        }

        if (Math.Abs(to.X) > Home || Math.Abs(to.Y) > Home || Math.Abs(to.Z) > Home)
        {
            throw Fault("The move is beyond any machine's travel.");
        }

        // Until the program has said where the tool is in plan, it can only be somewhere at or above Z0.
        if (!double.IsNaN(position.X + position.Y + to.X + to.Y))
        {
            Motions.Add(new(position, to, centre, sweep, feed, Tool, Line));
        }
        else if (feed > 0 || to.Z <= 0)
        {
            throw Fault("The tool comes down before the program has said where.");
        }

        position = to;
    }
}

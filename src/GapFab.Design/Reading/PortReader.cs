using static System.FormattableString;
using static GapFab.Design.NumberText;

namespace GapFab.Design;

/// <summary>Reads <c>ports</c>, and turns their flanges into holes.</summary>
internal static class PortReader
{
    public static (List<Port> Ports, List<SideHole> FlangeHoles) Read(JsonInput? list, ParameterScope scope, Plates plates)
    {
        var entries = list?.Items() ?? [];
        if (entries.Count > Limits.Ports)
        {
            throw list!.Error(Invariant($"There are more than the limit of {Limits.Ports} ports."), "Remove some.");
        }

        var ports = new List<Port>();
        foreach (var entry in entries)
        {
            var port = ReadPort(entry, scope, plates);
            if (ports.FindIndex(other => Overlaps(other, port.Side, Middle(port), new(port.A, port.B))) is >= 0 and var earlier)
            {
                throw entry["at"].Error(Invariant($"Port {ports.Count + 1} overlaps port {earlier + 1}."), "Move one of them along the side, or to another side.");
            }

            ports.Add(port);
        }

        var holes = new List<SideHole>();
        for (var i = 0; i < entries.Count; i++)
        {
            if (entries[i].Optional("flange") is { } flange && (!flange.IsBoolean || flange.Boolean()))
            {
                holes.AddRange(FlangeHoles(flange, i, ports, scope, plates));
            }
        }

        return (ports, holes);
    }

    private static Point2 Middle(Port port) => new(port.At, port.Floor + port.B / 2);

    private static bool Overlaps(Port port, Side side, Point2 middle, Point2 size) => port.Side == side
        && Math.Abs(Middle(port).X - middle.X) < (port.A + size.X) / 2 - Placement.Slack
        && Math.Abs(Middle(port).Y - middle.Y) < (port.B + size.Y) / 2 - Placement.Slack;

    private static Port ReadPort(JsonInput entry, ParameterScope scope, Plates plates)
    {
        entry.Only("side", "at", "guide", "size", "floor", "flange", "name", "description");
        var size = (entry.Optional("guide"), entry.Optional("size")) switch
        {
            ({ } name, null) when Guides.Find(name.Text()) is { } guide => new Point2(guide.A, guide.B),
            ({ } name, null) => throw name.Error($"Unknown guide {Spelling.Quote(name.Text())}.", $"Use one of {string.Join(", ", Guides.All.Select(guide => guide.Name))}, or give \"size\": [a, b]."),
            (null, { } sides) => scope.Sizes(sides, "[a, b]"),
            _ => throw entry.Error("A port needs either \"guide\" or \"size\".", "Give exactly one of them."),
        };
        if (size.Y > size.X)
        {
            throw entry["size"].Error("The guide is higher than it is wide, but its broad wall lies parallel to the plates.", "Write the size as [a, b], the broad wall first.");
        }

        var floor = entry.Optional("floor") is { } field ? scope.Length(field) : 0;
        var port = new Port((Side)entry["side"].ChoiceIndex(Words.Sides), scope.Length(entry["at"]), size.X, size.Y, floor);
        return Placement.Overhang(plates, port.Side, Middle(port), size) is { } overhang
            ? throw entry["at"].Error($"The port is off the {Words.Of(port.Side)} side: {overhang}.", "Move it, choose a smaller guide, or make \"plates\" larger.")
            : port;
    }

    private static Flange ReadFlange(JsonInput? name, Port port, JsonInput field)
    {
        var known = string.Join(", ", Flanges.All.Select(flange => flange.Name));
        if (name is not null && !name.IsBoolean && !Spelling.Same(name.Text(), "true"))
        {
            return Flanges.Find(name.Text()) ?? throw name.Error($"Unknown flange {Spelling.Quote(name.Text())}.", $"Use one of {known}, or draw its holes as \"side_hole\" features.");
        }

        return Array.Find(Guides.All, guide => Math.Abs(guide.A - port.A) < 0.005)?.Flange is { } usual
            ? Flanges.Find(usual)!
            : throw field.Error("No flange is on file for this guide.", $"Name one of {known}, or draw its holes as \"side_hole\" features.");
    }

    private static List<SideHole> FlangeHoles(JsonInput field, int index, List<Port> ports, ParameterScope scope, Plates plates)
    {
        var port = ports[index];
        var options = field.IsObject ? field.Only("type", "thread", "depth") : null;
        var flange = ReadFlange(options is null ? field : options.Optional("type"), port, field);
        var thread = (options?.Optional("thread") is { } named ? FeatureReader.ReadScrew(named) : Threads.Find(flange.Thread)!).Thread;

        // Two diameters hold the screw, and a tap needs half a diameter more. Holes from opposite flanges must not meet.
        var across = Placement.Across(plates, port.Side);
        var depth = options?.Optional("depth") is { } given ? scope.Size(given) : Math.Min(Math.Round(2.5 * thread.Major), Units.Snap(0.45 * across));
        if (depth > across + Placement.Slack)
        {
            throw field.Error($"The flange's holes run {Short(depth)} mm in, but the part is only {Short(across)} mm across.", "Lower the depth.");
        }

        SideHole At(Point2 offset, string what, double diameter, HoleKind kind, ScrewThread? tap) => new(
            Invariant($"port {index + 1} flange {what}"), port.Side, Units.Snap(port.At + offset.X), Units.Snap(Middle(port).Y + offset.Y), diameter, depth, kind, tap);
        List<SideHole> holes =
        [
            .. flange.Screws.Select(offset => At(offset, "screws", thread.TapDrill, HoleKind.Tapped, thread)),
            .. flange.Dowels.Select(offset => At(offset, "dowels", Flanges.DowelHole, HoleKind.Dowel, null)),
        ];
        foreach (var hole in holes)
        {
            if (Placement.Overhang(hole, plates) is { } overhang)
            {
                throw field.Error($"A hole of the {flange.Name} flange is off the {Words.Of(port.Side)} side: {overhang}.", "Make the plates wider or their slabs thicker.");
            }

            if (ports.FindIndex(other => Overlaps(other, hole.Side, new(hole.At, hole.Z), new(hole.Diameter, hole.Diameter))) is >= 0 and var struck)
            {
                throw field.Error(Invariant($"A hole of the {flange.Name} flange falls in the opening of port {struck + 1}."), "Choose the flange that belongs to the guide, or move the ports apart.");
            }
        }

        return holes;
    }
}

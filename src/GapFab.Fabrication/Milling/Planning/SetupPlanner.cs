using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;
using static GapFab.Design.NumberText;

namespace GapFab.Fabrication.Milling;

/// <summary>Every setup of both plates in running order, and what came up in planning them.</summary>
/// <param name="AddedTools">The drills and taps that the library lacks.</param>
internal sealed record MillingPlan(IReadOnlyList<Setup> Setups, IReadOnlyList<Tool> AddedTools, IReadOnlyList<Finding> Findings)
{
    /// <param name="survey">One without errors.</param>
    public static MillingPlan Of(Survey survey, CancellationToken cancellation = default)
    {
        var (crib, findings) = (new ToolCrib(survey.Mill.Tools), new List<Finding>());
        List<Setup> setups = [.. survey.Plates.SelectMany(plate => new SetupPlanner(survey, plate, crib, findings, cancellation).Setups())];
        return new(setups, crib.Added, findings);
    }
}

/// <summary>Lays out one plate's setups: the inner face with the outline, the outer face, and each side that has holes or slots.</summary>
internal sealed class SetupPlanner(Survey survey, PlateSurvey plate, ToolCrib crib, List<Finding> findings, CancellationToken cancellation)
{
    /// <summary>In mm: what the first setup leaves on a flange face, so that the face is cut in one clamping with its holes.</summary>
    public const double FlangeStock = 0.1;

    /// <summary>In mm: wider holes are milled, if a cutter reaches.</summary>
    private const double WidestDrill = 13;

    private const double Clearance = 1;

    private readonly Mill mill = survey.Mill;
    private readonly Tool facer = survey.Cutters.MaxBy(tool => Speeds.Of(tool, survey.Mill) is var speeds ? speeds.Feed * speeds.StepDown * tool.Diameter : 0)!;

    /// <summary>A hole as a setup sees it.</summary>
    private sealed record Bore(Point2 At, double Diameter, double Depth, bool Through, ScrewThread? Thread);

    public IEnumerable<Setup> Setups()
    {
        var (envelope, up) = (plate.Envelope, plate.Inner.Frame.Z.Z);
        var (outerFace, top) = (plate.Outer.Origin.Z, plate.Inner.Frame.Origin.Z);
        var blank = envelope.Plan.Grown(plate.OutlineCutter is null ? 0 : mill.StockAllowance);
        var flanges = Flanges();
        yield return InnerFace(Cuboid.Of(blank, outerFace - up * mill.Grip, top + up * mill.FaceAllowance), Proud(flanges));
        yield return OuterFace(Cuboid.Of(blank, outerFace - up * mill.Grip, top));
        foreach (var (side, cavity) in plate.Sides.OrderBy(entry => entry.Key))
        {
            var setup = SideFace(side, cavity, Proud(flanges), flanges.Remove(side));
            if (setup.Operations.Count > 0)
            {
                yield return setup;
            }
        }
    }

    /// <summary>The sides whose slab keeps stock for their own setup. A pocket or slot that runs out to another edge would have to cut through that stock.</summary>
    private HashSet<Side> Flanges()
    {
        var inside = plate.Slab.Plan.Grown(-Region.Tolerance);
        int Edges(Box2 box) => new[] { box.MinX < inside.MinX, box.MaxX > inside.MaxX, box.MinY < inside.MinY, box.MaxY > inside.MaxY }.Count(touches => touches);
        var runsOut = plate.Plate.Prisms.Any(prism => prism.Source is Pocket or Slot && Edges(prism.Plan.Bounds) > (prism.Source is Slot ? 1 : 0));
        return plate.OutlineCutter is null || mill.StockAllowance <= FlangeStock || runsOut ? [] : [.. plate.Plate.SideHoles.Select(hole => hole.Side)];
    }

    private Box2 Proud(HashSet<Side> sides) => sides.Select(side => FlangeStock * side.Outward()).Aggregate(
        plate.Slab.Plan, (box, by) => box.With((plate.Slab.Min + by).Plan()).With((plate.Slab.Max + by).Plan()));

    private Setup InnerFace(Cuboid stock, Box2 proud)
    {
        var frame = plate.Inner.Frame;
        var (blank, slab) = (frame.ToProgram(stock), frame.ToProgram(plate.Slab));
        var clear = blank.Max.Z + Clearance;
        List<Bore> bores =
        [
            .. plate.Holes(counterbores: false).Select(entry => new Bore(
                frame.ToProgram(entry.Hole.At), entry.Box.Size.X, -frame.ToProgram(entry.Box).Min.Z, entry.Hole.Depth is null, entry.Hole.Kind == HoleKind.Tapped ? entry.Hole.Thread : null)),
        ];

        // Drills go in before the features are cut, so that each starts on a flat face and none works beside a free pin.
        List<Operation> operations = [Face("Face the top", blank.Plan, blank.Max.Z, clear), .. Drill(bores, clear)];
        if (plate.OutlineCutter is { } cutter)
        {
            var writer = new PathWriter(cutter, mill, clear);
            var shoulder = proud == plate.Slab.Plan ? -plate.OutlineDepth : slab.Max.Z;
            PlainCuts.Outline(writer, cutter, slab.Plan, blank.Plan, 0, shoulder, mill.Cutting.StepOver);
            PlainCuts.Outline(writer, cutter, frame.ToProgram(Cuboid.Of(proud, 0, 0)).Plan, blank.Plan, shoulder, -plate.OutlineDepth, mill.Cutting.StepOver);
            operations.Add(writer.Done("Cut the outline"));
        }

        operations.AddRange(Clear(plate.Inner, operations[^1].Tool, clear, "features"));
        return new(plate.Plate.Id, SetupKind.InnerFace, null, frame, stock, [.. operations, .. Tap(bores, clear)]);
    }

    private Setup OuterFace(Cuboid stock)
    {
        var (frame, clear) = (plate.Outer, mill.Grip + Clearance);
        var recesses = plate.Holes(counterbores: true).Select(entry => new Bore(frame.ToProgram(entry.Hole.At), entry.Box.Size.X, entry.Box.Size.Z, false, null));
        List<Operation> operations = [Face("Face to thickness", frame.ToProgram(stock).Plan, mill.Grip, clear), .. Sizes(recesses).Select(size => Helix("Counterbore", size, 0, clear))];
        return new(plate.Plate.Id, SetupKind.OuterFace, null, frame, stock, operations);
    }

    private Setup SideFace(Side side, Cavity cavity, Box2 proud, bool isFlange)
    {
        var (frame, clear) = (cavity.Frame, FlangeStock + Clearance);
        var slab = frame.ToProgram(Cuboid.Of(proud, plate.Slab.Min.Z, plate.Slab.Max.Z));
        List<Bore> bores = [];
        foreach (var hole in plate.Plate.SideHoles.Where(hole => hole.Side == side))
        {
            var mouth = hole.Mouth(survey.Part.Plates);
            var isWhole = Math.Abs(hole.Z - (plate.Slab.Min.Z + plate.Slab.Max.Z) / 2) + hole.Diameter / 2 <= plate.Slab.Size.Z / 2;
            bores.Add(new(frame.ToProgram(mouth).Plan(), hole.Diameter, hole.Depth - frame.ToProgram(mouth).Z, false, isWhole && hole.Kind == HoleKind.Tapped ? hole.Thread : null));
            if (!isWhole && !findings.Exists(finding => finding.Feature == hole.Name))
            {
                var message = $"{Spelling.Quote(hole.Name)} at z = {Short(hole.Z)} mm is not wholly in one slab, so each plate's share is drilled alone and none is tapped. "
                    + "Feed gently, or leave it out and drill and tap it with the plates bolted together.";
                findings.Add(new("split-hole", Severity.Warning, message, hole.Name, mouth));
            }
        }

        List<Operation> operations = isFlange ? [Face("Face the flange", slab.Plan, FlangeStock, clear)] : [];
        operations.AddRange(Clear(cavity, isFlange ? facer : null, clear, "slots"));
        var stock = Cuboid.Of(proud, plate.Envelope.Min.Z, plate.Envelope.Max.Z);
        return new(plate.Plate.Id, SetupKind.Side, side, frame, stock, [.. operations, .. Drill(bores, clear), .. Tap(bores, clear)]);
    }

    private Operation Face(string name, Box2 area, double top, double clear)
    {
        var writer = new PathWriter(facer, mill, clear);
        PlainCuts.Face(writer, facer, area, top, mill.Cutting.StepOver);
        return writer.Done(name);
    }

    /// <summary>Each cutter in turn works down through the bands that it reaches, and takes only what those before it left.</summary>
    private IEnumerable<Operation> Clear(Cavity cavity, Tool? loaded, double clear, string what)
    {
        var tools = CutterChoice.Fastest(cavity, survey.Cutters, mill, cavity.Pilots.Count == 0 ? loaded : null);
        var bands = cavity.Bands.Select(fit => (fit.Band, Progress: new BandProgress(fit.Band))).ToList();
        foreach (var drilling in DrillPilots(cavity, bands, clear))
        {
            yield return drilling;
        }

        var verb = "Clear and finish the";
        foreach (var tool in tools)
        {
            var writer = new PathWriter(tool, mill, clear);
            var isLast = bands.Exists(entry => tools.FindLast(entry.Band.IsReachedBy) == tool);
            foreach (var (band, progress) in bands.Where(entry => entry.Band.IsReachedBy(tool)))
            {
                cancellation.ThrowIfCancellationRequested();
                var passes = LevelPlanner.Plan(band, progress, tool.Radius, mill.Cutting.StepOver, isLast);
                foreach (var (above, z) in PlainCuts.Steps(band.Top, band.Floor, (band.Top - band.Floor) / band.Levels(writer.Speeds)))
                {
                    passes.ForEach(pass => writer.Cut(pass, above, z));
                }
            }

            if (!writer.IsEmpty)
            {
                var operation = writer.Done($"{verb} {what}");
                findings.AddRange(new SlowCuts(survey, cavity, operation).Note($"the {Words.Of(plate.Plate.Id)}'s {what}") is { } note ? [note] : []);
                yield return operation;
                verb = "Rest-mill the";
            }
        }
    }

    /// <summary>Drills the tight spots while the face is still flat, and marks them as clear in every band that they pass through.</summary>
    private List<Operation> DrillPilots(Cavity cavity, List<(Band Band, BandProgress Progress)> bands, double clear)
    {
        List<Operation> operations = [];
        foreach (var pilots in cavity.Pilots.GroupBy(pilot => (Drill: survey.DrillFor(pilot), pilot.Band.Floor)))
        {
            if (pilots.Key is ({ } drill, var floor))
            {
                var holes = new Swept(drill.Radius);
                pilots.ToList().ForEach(pilot => holes.Add(new(pilot.Spot.Middle, pilot.Spot.Middle)));
                bands.FindAll(entry => entry.Band.Floor >= floor).ForEach(entry => entry.Progress.Swept.Add(holes));
                List<Bore> bores = [.. pilots.Select(pilot => new Bore(pilot.Spot.Middle, drill.Diameter, -floor, false, null))];
                operations.Add(Canned($"Drill {Short(drill.Diameter)} mm where no cutter can ramp", drill, bores, ToolCrib.PointLength(drill) - floor, clear));
            }
        }

        return operations;
    }

    /// <summary>Holes that differ only in place, the deepest first, so that a drill added for them serves the rest.</summary>
    private static IEnumerable<List<Bore>> Sizes(IEnumerable<Bore> bores) => bores
        .GroupBy(bore => bore with { At = default, Diameter = Math.Round(bore.Diameter, 6), Depth = Math.Round(bore.Depth, 6) })
        .OrderBy(group => group.Key.Diameter).ThenByDescending(group => group.Key.Depth).Select(group => group.Distinct().ToList());

    private IEnumerable<Operation> Drill(List<Bore> bores, double clear) => Sizes(bores).Select(size =>
    {
        var (_, diameter, depth, through, thread) = size[0];
        var beyond = through ? PlateSurvey.Overshoot + 2 * (thread?.Pitch ?? 0) : 0;
        if (diameter > WidestDrill && survey.Borer(diameter, depth + beyond) is not null)
        {
            return Helix("Mill hole", size, beyond, clear);
        }

        var drill = crib.Drill(Math.Round(diameter, 6), depth + beyond, flat: !through);
        return Canned($"Drill {Short(diameter)} mm {(through ? "through" : "blind")}", drill, size, depth + beyond + ToolCrib.PointLength(drill), clear);
    });

    /// <summary>A tap's lead is about two threads long: it runs that far out of a through hole, and stops that short of a blind one's end.</summary>
    private IEnumerable<Operation> Tap(List<Bore> bores, double clear) => Sizes(bores.Where(bore => bore.Thread is not null)).Select(size =>
    {
        var (thread, hole) = (size[0].Thread!, size[0].Depth);
        var depth = size[0].Through ? hole + 2 * thread.Pitch : Math.Max(hole - 2 * thread.Pitch, hole / 2);
        return Canned($"Tap {thread.Name}", crib.Tap(thread, depth), size, depth, clear);
    });

    private Operation Canned(string name, Tool tool, List<Bore> size, double depth, double clear)
    {
        var speeds = Speeds.Of(tool, mill);
        var cycle = new Cycle([.. size.Select(bore => bore.At)], 0, -depth, speeds.StepDown, speeds.Feed);
        return new(name, tool, speeds.Rpm, [.. cycle.Moves(clear + Clearance)], cycle);
    }

    private Operation Helix(string verb, List<Bore> size, double beyond, double clear)
    {
        var (diameter, depth) = (size[0].Diameter, size[0].Depth + beyond);
        var tool = survey.Borer(diameter, depth)!;
        var writer = new PathWriter(tool, mill, clear);
        size.ForEach(bore => PlainCuts.Bore(writer, tool, bore.At, diameter, depth, mill.Cutting.StepOver));
        return writer.Done($"{verb} {Short(diameter)} mm");
    }
}

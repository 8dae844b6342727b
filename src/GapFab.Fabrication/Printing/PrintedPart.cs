using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Printing;

/// <summary>A size as drawn, and the range over a feature's copies that it takes as made, in mm.</summary>
/// <param name="Feature">Null for the plates themselves.</param>
internal sealed record SnappedSize(string? Feature, SizeKind Kind, double Drawn, Interval Made, Point3? At)
{
    /// <summary>The largest change, with its sign.</summary>
    public double Change => Math.Round(Made.Max - Drawn > Drawn - Made.Min ? Made.Max - Drawn : Made.Min - Drawn, 9) + 0.0;

    public string What => Kind switch
    {
        SizeKind.WidthX => "width in x",
        SizeKind.WidthY => "width in y",
        _ => Kind.ToString().ToLowerInvariant(),
    };
}

/// <summary>A gap is the air between a feature's top and what faces it.</summary>
internal enum SizeKind { Spacing, Height, Gap, Depth, Opening, WidthX, WidthY }

/// <summary>The part as the printer and the plating bath leave it, put together, with its inner faces at 0 and its own spacing.</summary>
internal sealed record PrintedPart(Part Part, IReadOnlyList<SnappedSize> Sizes)
{
    public static PrintedPart Of(Part drawn, Process process)
    {
        VoxelGrid[] grids = [new(drawn.Plates, PlateId.Base, process), new(drawn.Plates, PlateId.Lid, process)];
        var tops = Tops(drawn, grids).ToList();

        // The plates rest on the tallest of the features that were drawn to touch.
        var spacing = tops.Where(top => top.DrawnGap <= Flush.Tolerance).Select(top => top.MadeReach).DefaultIfEmpty(drawn.Plates.Spacing).Max();
        var plates = drawn.Plates with { Spacing = spacing, Base = grids[0].Slab, Lid = grids[1].Slab };
        List<SnappedSize> sizes = [new(null, SizeKind.Spacing, drawn.Plates.Spacing, new(spacing, spacing), null)];
        var part = new Part(plates, Snapped(drawn, PlateId.Base, grids[0], plates, sizes), Snapped(drawn, PlateId.Lid, grids[1], plates, sizes));
        sizes.AddRange(tops.Select(top => Size(top.Boss, SizeKind.Gap, top.DrawnGap, spacing - top.MadeReach)).Where(gap => gap.Drawn > Flush.Tolerance || gap.Made.Max > Flush.Tolerance));

        return new(part, [.. sizes.GroupBy(size => size.Feature).SelectMany(feature => feature.OrderBy(size => size.Kind).GroupBy(size => (size.Kind, Math.Round(size.Drawn, 6)))).Select(copies =>
            copies.MaxBy(size => Math.Abs(size.Change))! with { Made = new(copies.Min(size => size.Made.Min), copies.Max(size => size.Made.Max)) })]);
    }

    private static SnappedSize Size(Prism prism, SizeKind kind, double drawn, double made)
    {
        var middle = prism.Plan.Bounds.Middle;
        return new(prism.Source!.Name, kind, drawn, new(made, made), new(middle.X, middle.Y, prism.Z.Middle));
    }

    /// <summary>For each boss, the gap over it as drawn, and its height as made together with that of any boss which faces it.</summary>
    private static IEnumerable<(Prism Boss, double DrawnGap, double MadeReach)> Tops(Part drawn, VoxelGrid[] grids)
    {
        List<Prism>[] bosses = [.. new[] { drawn.Base, drawn.Lid }.Select(plate => plate.Prisms.Where(prism => prism.Source is Boss).ToList())];
        for (var own = 0; own < 2; own++)
        {
            var (others, tree) = (bosses[1 - own], new BoxTree(bosses[1 - own].Select(prism => prism.Plan.Bounds.Grown(-Flush.Tolerance))));
            foreach (var boss in bosses[own])
            {
                var facing = tree.Find(boss.Plan.Bounds).Select(i => others[i]).OrderByDescending(other => other.Z.Length)
                    .FirstOrDefault(other => !other.Plan.Intersect(boss.Plan).IsEmpty)?.Z.Length ?? 0;
                yield return (boss, drawn.Plates.Spacing - boss.Z.Length - facing, grids[own].Height(boss.Z.Length) + grids[1 - own].Height(facing));
            }
        }
    }

    private static Plate Snapped(Part drawn, PlateId id, VoxelGrid grid, Plates made, List<SnappedSize> sizes)
    {
        Interval FromInnerFace(Interval z, double spacing) => id == PlateId.Base ? z : new(spacing - z.Max, spacing - z.Min);
        var (slab, tallest) = (id == PlateId.Base ? drawn.Plates.Base : drawn.Plates.Lid, drawn[id].Prisms.Where(prism => prism.Adds).Max(prism => FromInnerFace(prism.Z, drawn.Plates.Spacing).Max));
        List<(Prism Drawn, Prism Made)> prisms = [];
        var additions = new BoxTree(drawn[id].Prisms.TakeWhile(prism => prism.Adds).Select(prism => prism.Plan.Bounds.Grown(-Flush.Tolerance)));
        foreach (var prism in drawn[id].Prisms)
        {
            // A boss starts on the inner face. An end of a cut that was open stays open.
            var height = FromInnerFace(prism.Z, drawn.Plates.Spacing);
            var from = height.Min <= Flush.Tolerance - slab ? -grid.Slab : grid.Height(height.Min);
            var to = prism.Adds ? grid.Height(height.Max) : height.Max >= tallest - Flush.Tolerance ? Math.Max(grid.Height(tallest), grid.Height(height.Max, -1)) : grid.Height(height.Max, -1);
            var (z, least) = (FromInnerFace(new(from, to), made.Spacing), Box2.Empty);
            foreach (var (boss, madeBoss) in prism.Source is Pocket or Slot ? additions.Find(prism.Plan.Bounds).Select(i => prisms[i]) : [])
            {
                if (boss.Source is Boss && !madeBoss.Plan.IsEmpty && Math.Abs(boss.Z.Middle - prism.Z.Middle) < (boss.Z.Length + prism.Z.Length) / 2 - Flush.Tolerance)
                {
                    var x = Through(prism.Plan.Bounds.X, boss.Plan.Bounds.X, madeBoss.Plan.Bounds.X, least.X);
                    var y = Through(prism.Plan.Bounds.Y, boss.Plan.Bounds.Y, madeBoss.Plan.Bounds.Y, least.Y);
                    (z, least) = (Through(prism.Z, boss.Z, madeBoss.Z, z), new(x.Min, y.Min, x.Max, y.Max));
                }
            }

            var plan = grid.Plan(prism, least);
            prisms.Add((prism, prism with { Plan = plan, Z = z }));
            if (prism.Source is Boss or Pocket or Slot)
            {
                var (before, after) = (prism.Plan.Bounds, plan.IsEmpty ? default : plan.Bounds);
                sizes.Add(prism.Source switch
                {
                    Boss => Size(prism, SizeKind.Height, height.Max, to),
                    Pocket => Size(prism, SizeKind.Depth, -height.Min, -from),
                    _ => Size(prism, SizeKind.Opening, height.Length, z.Length),
                });
                sizes.AddRange([Size(prism, SizeKind.WidthX, before.X.Length, after.X.Length), Size(prism, SizeKind.WidthY, before.Y.Length, after.Y.Length)]);
            }
        }

        prisms.RemoveAll(pair => pair.Made.Plan.IsEmpty || pair.Made.Z.Length <= Flush.Tolerance);
        return new(id, [.. prisms.GroupBy(pair => pair.Made.Adds).SelectMany(kind => kind.Select(pair => pair.Made).Concat(Bridges([.. kind])))], drawn[id].SideHoles);
    }

    /// <summary>Widens a cut's range to each side of a boss that it was drawn to pass through, so that no skin is left there.</summary>
    private static Interval Through(Interval cut, Interval boss, Interval madeBoss, Interval range) => new(
        cut.Min <= boss.Min + Flush.Tolerance ? Math.Min(range.Min, madeBoss.Min) : range.Min,
        cut.Max >= boss.Max - Flush.Tolerance ? Math.Max(range.Max, madeBoss.Max) : range.Max);

    /// <summary>Where two features adjoin the core has no face to snap. Snapping each alone may part them, so the slit is filled again.</summary>
    private static IEnumerable<Prism> Bridges(List<(Prism Drawn, Prism Made)> prisms)
    {
        static Interval Common(Interval a, Interval b) => new(Math.Max(a.Min, b.Min), Math.Min(a.Max, b.Max));
        static Interval Turned(Interval range) => new(Math.Min(range.Min, range.Max), Math.Max(range.Min, range.Max));
        static Box2 Straight(Region plan) => plan.Segments.Any(side => !side.IsArc) ? plan.Bounds : Box2.Empty;
        prisms.RemoveAll(pair => pair.Drawn.Source is null || Straight(pair.Drawn.Plan) == Box2.Empty);
        var tree = new BoxTree(prisms.Select(pair => pair.Drawn.Plan.Bounds.Grown(Flush.Tolerance)));
        foreach (var (i, (drawn, made)) in prisms.Index())
        {
            foreach (var (otherDrawn, otherMade) in tree.Find(drawn.Plan.Bounds).Where(j => j > i).Select(j => prisms[j]))
            {
                // Where the two do not overlap, their common range runs backwards across the slit.
                var (x, y, z) = (Common(made.Plan.Bounds.X, otherMade.Plan.Bounds.X), Common(made.Plan.Bounds.Y, otherMade.Plan.Bounds.Y), Common(made.Z, otherMade.Z));
                Interval[] spans = [x, y, z];
                if (spans.Count(span => span.Length < -Region.Tolerance) == 1 && spans.Count(span => span.Length > Flush.Tolerance) == 2
                    && Common(drawn.Z, otherDrawn.Z).Length > -Flush.Tolerance && drawn.Plan.Union(otherDrawn.Plan).Pieces().Count == 1)
                {
                    // Rounded corners keep their shape: only what both features would cover, were they to grow across the slit, is filled.
                    var reach = -spans.Min(span => span.Length);
                    var slit = Region.Rectangle(Turned(x), Turned(y)).Intersect(made.Plan.GrowSquare(reach)).Intersect(otherMade.Plan.GrowSquare(reach));
                    yield return new(slit, Turned(z), made.Adds);
                }
            }
        }
    }
}

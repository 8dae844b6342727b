using System.Text;
using GapFab.Design;
using GapFab.Geometry;
using static GapFab.Formats.StepText;

namespace GapFab.Formats;

/// <summary>Writes a solid as a STEP AP214 boundary representation, in mm.</summary>
internal static class StepFile
{
    public static void Write(Stream stream, Solid solid, string name)
    {
        using var output = new StreamWriter(stream, Encoding.ASCII, 1 << 16, leaveOpen: true);
        var title = Quoted(name);

        // The date is fixed so that one design always gives one file.
        output.Write(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Gap waveguide plate'),'2;1');\n"
            + $"FILE_NAME({title},'2000-01-01T00:00:00',(''),(''),'GapFab','GapFab','');\n"
            + "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n");
        var step = new StepText(output);
        var shell = step.Add($"CLOSED_SHELL('',{List(AddFaces(step, solid))})");
        AddProduct(step, title, step.Add($"MANIFOLD_SOLID_BREP({title},#{shell})"));
        output.Write("ENDSEC;\nEND-ISO-10303-21;\n");
    }

    private static List<int> AddFaces(StepText step, Solid solid)
    {
        int[] points = [.. solid.Vertices.Select(step.Point)];
        int[] vertices = [.. points.Select(point => step.Add($"VERTEX_POINT('',#{point})"))];
        int Curve(Edge edge) => edge.IsArc
            ? step.Add($"CIRCLE('',#{step.Placement(edge.Centre, edge.Normal, edge.Normal.X == 0 ? new(1, 0, 0) : new(0, 0, 1))},{Real(edge.Radius)})")
            : step.Add($"LINE('',#{points[edge.From]},#{step.UnitVector(solid.Vertices[edge.To] - solid.Vertices[edge.From])})");
        int[] edges = [.. solid.Edges.Select(edge => step.Add($"EDGE_CURVE('',#{vertices[edge.From]},#{vertices[edge.To]},#{Curve(edge)},.T.)"))];

        int Bound(IReadOnlyList<EdgeUse> loop, int place)
        {
            var uses = List(loop.Select(use => step.Add($"ORIENTED_EDGE('',*,*,#{edges[use.Edge]},{Flag(use.Forward)})")));
            return step.Add($"{(place == 0 ? "FACE_OUTER_BOUND" : "FACE_BOUND")}('',#{step.Add($"EDGE_LOOP('',{uses})")},.T.)");
        }

        Dictionary<Surface, int> surfaces = new(ReferenceEqualityComparer.Instance);
        int Carrier(Surface surface) => surfaces.TryGetValue(surface, out var known) ? known : surfaces[surface] = AddSurface(step, surface);
        return [.. solid.Faces.Select(face =>
            step.Add($"ADVANCED_FACE('',{List(SimpleLoops(solid, face).Select(Bound))},#{Carrier(face.Surface)},{Flag(face.Surface.IsConvex)})"))];
    }

    /// <summary>A loop that touches itself at a vertex is written as two, the outer one first.</summary>
    private static IEnumerable<IReadOnlyList<EdgeUse>> SimpleLoops(Solid solid, Face face)
    {
        List<IReadOnlyList<EdgeUse>> loops = [];
        foreach (var loop in face.Loops)
        {
            List<EdgeUse> open = [];
            Dictionary<int, int> leftAt = [];
            int Start(EdgeUse use) => use.Forward ? solid.Edges[use.Edge].From : solid.Edges[use.Edge].To;
            foreach (var use in loop)
            {
                leftAt[Start(use)] = open.Count;
                open.Add(use);
                if (leftAt.TryGetValue(Start(use with { Forward = !use.Forward }), out var start))
                {
                    loops.Add(open[start..]);
                    open[start..].ForEach(closed => leftAt.Remove(Start(closed)));
                    open.RemoveRange(start, open.Count - start);
                }
            }
        }

        return loops.Count == face.Loops.Count ? loops : loops.OrderByDescending(loop => Paths.Area([.. loop.Select(use => use.Trace)]));
    }

    private static int AddSurface(StepText step, Surface surface) => surface.IsCylinder
        ? step.Add($"CYLINDRICAL_SURFACE('',#{step.Placement(surface.Origin, surface.U.Cross(surface.V), surface.U)},{Real(surface.Radius)})")
        : step.Add($"PLANE('',#{step.Placement(surface.Origin, surface.Axis, surface.U)})");

    private static void AddProduct(StepText step, string title, int body)
    {
        var millimetre = step.Add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
        var radian = step.Add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
        var steradian = step.Add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
        var uncertainty = step.Add($"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-06),#{millimetre},'distance_accuracy_value','')");
        var space = step.Add(
            $"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#{uncertainty}))\n"
            + $"GLOBAL_UNIT_ASSIGNED_CONTEXT((#{millimetre},#{radian},#{steradian}))REPRESENTATION_CONTEXT('',''))");
        var origin = step.Placement(default, new Point3(0, 0, 1), new Point3(1, 0, 0));
        var representation = step.Add($"ADVANCED_BREP_SHAPE_REPRESENTATION({title},(#{origin},#{body}),#{space})");

        var application = step.Add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        step.Add($"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#{application})");
        var product = step.Add($"PRODUCT({title},{title},'',(#{step.Add($"PRODUCT_CONTEXT('',#{application},'mechanical')")}))");
        step.Add($"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#{product}))");
        var formation = step.Add($"PRODUCT_DEFINITION_FORMATION('','',#{product})");
        var definition = step.Add($"PRODUCT_DEFINITION('design','',#{formation},#{step.Add($"PRODUCT_DEFINITION_CONTEXT('part definition',#{application},'design')")})");
        step.Add($"SHAPE_DEFINITION_REPRESENTATION(#{step.Add($"PRODUCT_DEFINITION_SHAPE('','',#{definition})")},#{representation})");
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Height;
using GapFab.Fields.Loss;
using GapFab.Fields.Matching;
using GapFab.Fields.Plan;
using GapFab.Geometry;

namespace GapFab.Fields.Scattering;

/// <summary>The TE or TM mode (<paramref name="Across"/>, <paramref name="Mode"/>) of a port's guide, with unit norm.</summary>
internal sealed record GuideMode(Port Port, int Across, int Mode, bool Magnetic) : SideOutlet(Port.Side, Mode)
{
    public double Cutoff => Math.PI * double.Hypot(Across / Port.A, Mode / Port.B);

    public string Name => FormattableString.Invariant($"{(Magnetic ? "TM" : "TE")}{Across}{Mode}");

    /// <summary>The modes besides TE10 that have fallen by less than some nepers at the end of a piece of guide.</summary>
    public static List<GuideMode> Higher(Port port, double k, double length, double nepers)
    {
        var (modes, limit) = (new List<GuideMode>(), double.Hypot(k, nepers / length));
        for (var m = 0; m * Math.PI / port.A < limit; m++)
        {
            for (var n = m < 2 ? 1 : 0; new GuideMode(port, m, n, false) is var mode && mode.Cutoff < limit; n++)
            {
                modes.AddRange(m > 0 && n > 0 ? [mode, mode with { Magnetic = true }] : [mode]);
            }
        }

        return modes;
    }

    public override (double Upright, double Level) At(double along, Layer layer)
    {
        var s = (along - Port.At) / Port.A + 0.5;
        if (s is < 0 or > 1 || Math.Abs(layer.Z.Middle - Port.Floor - Port.B / 2) > 1e-6)
        {
            return default;
        }

        var (sin, cos) = Math.SinCos(Across * Math.PI * s);
        var (wide, high, scale) = (Across * Math.PI / Port.A, Mode * Math.PI / Port.B, Math.Sqrt((Across == 0 ? 1 : 2) / Port.A) / Cutoff);
        return Magnetic ? (scale * high * sin, scale * wide * cos) : (scale * wide * sin, -scale * high * cos);
    }

    /// <summary>The propagation constant, and the admittance that matches it. TE10 feels the walls, as the meshed piece of guide does.</summary>
    public (Complex Gamma, Complex Admittance) Wave(double k, Skin skin)
    {
        skin = Across == 1 && Mode == 0 ? skin : default;
        var floors = 1 - 2 * skin.Floors / Port.B;
        var gamma = Complex.ImaginaryOne * Complex.Sqrt((k * k + 4 * Math.PI * Math.PI / Math.Pow(Port.A, 3) * skin.Walls) / floors - Cutoff * Cutoff);
        gamma = gamma.Real < 0 ? -gamma : gamma.Magnitude < 1e-9 ? 1e-9 : gamma;
        return (gamma, Magnetic ? -k * k / gamma : floors * gamma);
    }
}

/// <summary>A linear form on the unknowns, with few entries.</summary>
internal sealed record SparseForm(int[] Unknowns, double[] Weights)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(double[] field)
    {
        var sum = 0.0;
        for (var i = 0; i < Unknowns.Length; i++)
        {
            sum += Weights[i] * field[Unknowns[i]];
        }

        return sum;
    }

    public void AddTo(Lanes[] bundle, Lanes factors)
    {
        for (var i = 0; i < Unknowns.Length; i++)
        {
            bundle[Unknowns[i]] += factors * Weights[i];
        }
    }
}

internal static class Outlets
{
    /// <summary>For each class of symmetry, each outlet's overlap with the field of the whole part, scaled to the energy of the meshed part.</summary>
    public static SparseForm[][] Forms(FieldModel model, Enclosure enclosure, IReadOnlyList<Outlet> outlets)
    {
        var forms = new Dictionary<int, double>[enclosure.Classes * outlets.Count];
        for (var i = 0; i < forms.Length; i++)
        {
            forms[i] = [];
        }

        var (reflections, rule) = (enclosure.Reflections(), Gauss.Rule(model.Shapes.Order + 6));
        void Add(int outlet, Patch patch, double[] local, Mirror[] mirrors)
        {
            Vectors.Scale(local, 1 / Math.Sqrt(reflections.Count));
            for (var symmetry = 0; symmetry < enclosure.Classes; symmetry++)
            {
                Vectors.Scale(local, symmetry == 1 && Array.IndexOf(mirrors, enclosure.Split) >= 0 ? -1 : 1);
                patch.Scatter(local, forms[symmetry * outlets.Count + outlet]);
            }
        }

        foreach (var cell in model.Cells)
        {
            for (var side = 0; side < 3; side++)
            {
                var edge = model.Mesh.Edges[model.Mesh.Triangles[cell.Triangle].Edges[side]];
                foreach (var mirrors in edge.Free ? reflections : [])
                {
                    var (from, to) = (Mirror.Image(mirrors, edge.Curve.From), Mirror.Image(mirrors, edge.Curve.To));
                    var on = enclosure.SideOf(0.5 * (from + to));
                    for (var o = 0; o < outlets.Count && on is not null; o++)
                    {
                        if (outlets[o] is SideOutlet whole && whole.Mode < cell.Modes.Length && whole.On(on.Value) is { } outlet)
                        {
                            Add(o, cell.Modes[outlet.Mode], OnEdge(outlet, cell, side, Enclosure.Axis(on.Value) == 0 ? new(from.Y, to.Y) : new(from.X, to.X), rule), mirrors);
                        }
                    }
                }
            }

            foreach (var lift in cell.Lifts)
            {
                reflections.ForEach(mirrors => OnFace(outlets, cell, lift, mirrors).ForEach(each => Add(each.Outlet, lift.Patch, each.Local, mirrors)));
            }
        }

        var all = Array.ConvertAll(forms, form => new SparseForm([.. form.Keys], [.. form.Values]));
        return enclosure.Classes == 1 ? [all] : [all[..outlets.Count], all[outlets.Count..]];
    }

    /// <summary>Each outlet's form on each field.</summary>
    public static double[][] Overlaps(SparseForm[][] forms, Subspace space)
    {
        var overlaps = new double[forms[0].Length][];
        for (var outlet = 0; outlet < overlaps.Length; outlet++)
        {
            overlaps[outlet] = new double[space.Count];
            for (var i = 0; i < space.Count; i++)
            {
                overlaps[outlet][i] = forms[space.ClassOf[i]][outlet].Of(space.Fields[i]);
            }
        }

        return overlaps;
    }

    /// <summary>The overlaps of a lift's functions, seen through some mirrors, with each outlet that covers it there.</summary>
    private static List<(int Outlet, double[] Local)> OnFace(IReadOnlyList<Outlet> outlets, Cell cell, Lift lift, Mirror[] mirrors)
    {
        var element = cell.Element;
        var middle = Box2.Around(Mirror.Image(mirrors, cell.Origin + element.Map.Offset(1.0 / 3, 1.0 / 3)));
        List<(int Outlet, double[] Local)> covering = [.. Enumerable.Range(0, outlets.Count)
            .Where(o => outlets[o] is FaceOutlet face && face.Plate == lift.Plate && face.Bounds.Meets(middle)).Select(o => (o, new double[lift.Patch.Functions]))];
        var (x, y, spare) = (new double[element.Vectors], new double[element.Vectors], new double[element.Vectors]);
        double Sense(int axis) => Array.Exists(mirrors, mirror => mirror.Axis == axis) ? -1 : 1;
        foreach (var point in element.Shapes.Crowded)
        {
            var (weight, place) = (point.Weight * element.Evaluate(point, spare, x, y, spare), Mirror.Image(mirrors, cell.Origin + element.Map.Offset(point.U, point.V)));
            foreach (var (o, local) in covering)
            {
                var field = ((FaceOutlet)outlets[o]).At(place);
                Vectors.Add(local.AsSpan(element.Scalars), weight * Sense(0) * field.X, x);
                Vectors.Add(local.AsSpan(element.Scalars), weight * Sense(1) * field.Y, y);
            }
        }

        return covering;
    }

    /// <param name="ends">Where along the side the edge starts and ends; it may run either way.</param>
    private static double[] OnEdge(SideOutlet outlet, Cell cell, int side, Interval ends, Node[] rule)
    {
        var (patch, shapes) = (cell.Modes[outlet.Mode], cell.Element.Shapes);
        var local = new double[patch.Functions];
        foreach (var (t, weight) in rule)
        {
            var (upright, level) = outlet.At(ends.Min + t * ends.Length, cell.Layer);
            (upright, level) = (upright * weight * Math.Abs(ends.Length), level * weight * Math.Sign(ends.Length));
            for (var function = 0; function <= shapes.Order; function++)
            {
                var scalar = function == 0 ? ShapeFunctions.Start(side) : function == 1 ? ShapeFunctions.End(side) : 1 + side * shapes.PerEdge + function;
                var (value, slope) = ShapeFunctions.OnEdge(function, t);
                local[scalar] += outlet.Mode == 0 ? upright * value : upright * value * patch.Kappa + level * slope;
                if (outlet.Mode > 0 && function > 0)
                {
                    local[cell.Element.Scalars + (function == 1 ? side : shapes.Swirls + scalar)] += level * slope;
                }
            }
        }

        return local;
    }
}

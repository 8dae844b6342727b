using GapFab.Fields.Algebra;
using GapFab.Fields.Plan;
using GapFab.Geometry;

namespace GapFab.Fields.Matching;

/// <summary>What a <see cref="Lift"/> adds to K and M with one other set of unknowns on its triangle. The lift's own come first.</summary>
internal sealed class LiftPiece : Piece
{
    private readonly double[] _stiffness;
    private readonly double[] _mass;
    private readonly int[] _columns;

    /// <summary>On a step the two sets share unknowns.</summary>
    private LiftPiece(Patch lift, int[] blocks, int[] unknowns)
        : base([.. lift.Blocks.Union(blocks)], [.. lift.Unknowns.Union(unknowns)])
    {
        (_stiffness, _mass) = (new double[Unknowns.Length * Unknowns.Length], new double[Unknowns.Length * Unknowns.Length]);
        _columns = Array.ConvertAll(unknowns, unknown => Array.IndexOf(Unknowns, unknown));
    }

    /// <summary>With the patch of a mode, of another lift, or its own.</summary>
    /// <param name="values">The overlap in height of the two level fields.</param>
    /// <param name="slopes">That of their slopes in height; with mode 0, that of the lift's slope and the mode's E_z.</param>
    public static LiftPiece With(Patch lift, Patch other, double values, double slopes)
    {
        var (piece, element, times) = (new LiftPiece(lift, other.Blocks, other.Unknowns), lift.Element, other == lift ? 0.5 : 1);
        var (ns, nv, nc) = (element.Scalars, element.Vectors, element.Curls);
        foreach (var own in lift.Shares)
        {
            foreach (var share in other.Shares)
            {
                var (v, w, weight) = (own.Function - ns, share.Function - ns, times * own.Weight * share.Weight);
                var product = w < 0 ? element.Mixed[share.Function * nv + v] : element.VectorMass[v * nv + w];
                var stiffness = other.Kappa == 0 ? -slopes * product : w < 0 ? 0 : slopes * product + (v < nc && w < nc ? values * element.CurlMass[v * nc + w] : 0);
                piece.Add(own.Column, share.Column, weight * stiffness, weight * values * product);
            }
        }

        return piece;
    }

    /// <summary>
    /// With the tail at a step, which dies away from it as the first mode of the tail does. The product is summed over the triangle, though the lift
    /// is nearly even there: taken on the step alone it could outweigh the two fields' own energies, and make a spurious resonance.
    /// </summary>
    /// <param name="step">With the layer on its left if <paramref name="turn"/> is 1, and on its right if that is −1.</param>
    /// <param name="overlaps">In height, of the lift with the tail of each profile.</param>
    public static LiftPiece? With(Cell cell, Patch lift, Tail tail, Segment step, int turn, double[] overlaps)
    {
        var (element, kappa, nv) = (cell.Element, cell.Layer.Kappa(cell.Layer.Modes + 1), cell.Element.Vectors);
        double[] scalars = new double[element.Scalars], x = new double[nv], y = new double[nv], curls = new double[nv];
        double[] along = new double[(element.Shapes.Order + 1) * nv], across = new double[along.Length];
        foreach (var point in element.Shapes.Crowded)
        {
            var place = cell.Origin + element.Map.Offset(point.U, point.V);
            if (step.FractionAt(place) is > 0 and < 1 and var t && turn * step.Direction(t).Left is var inward && inward.Dot(place - step.At(t)) is > 0 and var depth)
            {
                var weight = point.Weight * element.Evaluate(point, scalars, x, y, curls) * kappa * Math.Exp(-kappa * depth);
                for (var function = 0; function <= element.Shapes.Order; function++)
                {
                    var (value, slope) = ShapeFunctions.OnEdge(function, t);
                    Vectors.Add(along.AsSpan(function * nv, nv), weight * turn * slope / step.Length, curls);
                    Vectors.Add(across.AsSpan(function * nv, nv), -weight * value * inward.X, x);
                    Vectors.Add(across.AsSpan(function * nv, nv), -weight * value * inward.Y, y);
                }
            }
        }

        var piece = Array.TrueForAll(along, value => value == 0) ? null : new LiftPiece(lift, tail.Blocks, tail.Unknowns);
        foreach (var (i, trace) in tail.Traces.Index())
        {
            foreach (var own in lift.Shares)
            {
                var (entry, size) = (trace.Function * nv + own.Function - element.Scalars, own.Weight * overlaps[trace.Profile]);
                piece?.Add(own.Column, i, size * trace.Along * along[entry], size * trace.Potential * across[entry]);
            }
        }

        return piece;
    }

    public override bool IsSameAs(Piece other) =>
        other is LiftPiece piece && piece.Blocks.AsSpan().SequenceEqual(Blocks) && piece._stiffness.AsSpan().SequenceEqual(_stiffness) && piece._mass.AsSpan().SequenceEqual(_mass);

    public override void Fill(double kSquared, Span<double> matrix)
    {
        _stiffness.CopyTo(matrix);
        Vectors.Add(matrix[.._mass.Length], -kSquared, _mass);
    }

    public override void Apply(Lanes[] x, Lanes[] y, Lanes stiffness, Lanes mass, Lanes[] work)
    {
        var size = Unknowns.Length;
        Span<Lanes> local = work.AsSpan(0, size), stiff = work.AsSpan(size, size), heavy = work.AsSpan(2 * size, size);
        for (var i = 0; i < size; i++)
        {
            local[i] = x[Unknowns[i]];
        }

        Multiply(_stiffness, size, local, stiff);
        Multiply(_mass, size, local, heavy);
        for (var i = 0; i < size; i++)
        {
            y[Unknowns[i]] += stiffness * stiff[i] + mass * heavy[i];
        }
    }

    /// <summary>Adds an entry and its transpose, between one of the lift's unknowns and one of the others.</summary>
    private void Add(int row, int other, double stiffness, double mass)
    {
        var column = _columns[other];
        foreach (var place in (ReadOnlySpan<int>)[row * Unknowns.Length + column, column * Unknowns.Length + row])
        {
            _stiffness[place] += stiffness;
            _mass[place] += mass;
        }
    }
}

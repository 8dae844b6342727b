using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GapFab.Fields.Algebra;
using GapFab.Fields.Matching;
using GapFab.Fields.Meshing;
using GapFab.Fields.Plan;

namespace GapFab.Fields.Loss;

/// <summary>One thread's share of the <see cref="WallCurrents"/>, as lower triangles with a row of bundles for each field.</summary>
internal sealed class CurrentSums(FieldModel model, Lanes[][] bundles)
{
    private readonly int _stride = model.Shapes.Swirls + model.Shapes.Scalars + 3;
    private Lanes[] _h = [];
    private Lanes[] _lifted = [];
    private Lanes[] _rows = [];

    public Lanes[] Floors { get; } = new Lanes[bundles.Length * bundles.Length * Bundles.Width];

    public Lanes[] Walls { get; } = new Lanes[bundles.Length * bundles.Length * Bundles.Width];

    /// <summary>Finds each mode's H in plan, as vector coefficients: −∇u for mode 0 and κ a for the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Cell cell, EdgeLoss?[] borders)
    {
        var (element, modes, count) = (cell.Element, cell.Modes.Length, cell.Element.Vectors);
        Span<Lanes> local = stackalloc Lanes[2 * _stride];
        Reserve(ref _h, bundles.Length * modes * _stride);
        for (var b = 0; b < bundles.Length; b++)
        {
            for (var n = 0; n < modes; n++)
            {
                cell.Modes[n].Gather(bundles[b], local);
                var h = H(b, n, modes);
                var scale = cell.Layer.Amplitude(n) * cell.Modes[n].Kappa;
                for (var v = 0; v < count; v++)
                {
                    h[v] = n == 0 ? Lanes.Zero : local[element.Scalars + v] * scale;
                }

                if (n == 0)
                {
                    element.AddGradient(h, -cell.Layer.Amplitude(0), local);
                }
            }
        }

        if (cell.Lifts.Length == 0)
        {
            // Floor and ceiling see the sum and the difference of the even and odd modes, so together twice each alone.
            AddLevel(cell, 1, 0, 2);
            AddLevel(cell, 0, 1, 2);
        }
        else
        {
            AddLifts(cell, local);
            if (cell.Lifts is [var only])
            {
                AddLevel(cell, 1, Lift.Sense(only.Plate), 1);
            }
        }

        for (var side = 0; side < 3; side++)
        {
            if (borders[side] is { } border)
            {
                AddBorder(cell, side, border);
            }
        }
    }

    private static void Reserve(ref Lanes[] buffer, int length)
    {
        buffer = buffer.Length < length ? new Lanes[2 * length] : buffer;
        buffer.AsSpan(0, length).Clear();
    }

    private Span<Lanes> H(int bundle, int mode, int modes) => _h.AsSpan((bundle * modes + mode) * _stride, _stride);

    /// <summary>A lift's slope is even in height, so it joins mode 0's H in plan. Its a is kept too, for its H_z.</summary>
    private void AddLifts(Cell cell, Span<Lanes> local)
    {
        var (element, modes) = (cell.Element, cell.Modes.Length);
        Reserve(ref _lifted, cell.Lifts.Length * bundles.Length * _stride);
        foreach (var (i, lift) in cell.Lifts.Index())
        {
            for (var b = 0; b < bundles.Length; b++)
            {
                lift.Patch.Gather(bundles[b], local);
                local.Slice(element.Scalars, element.Vectors).CopyTo(_lifted.AsSpan((i * bundles.Length + b) * _stride));
                for (var v = 0; v < element.Vectors; v++)
                {
                    H(b, 0, modes)[v] += local[element.Scalars + v] * (Lift.Sense(lift.Plate) / cell.Layer.Z.Length);
                }
            }
        }
    }

    /// <summary>Adds the square of H in plan, with the even and the odd modes weighted apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLevel(Cell cell, double even, double odd, double weight)
    {
        var (modes, count) = (cell.Modes.Length, cell.Element.Vectors);
        if (even == 0 && modes == 1)
        {
            return;
        }

        Reserve(ref _rows, bundles.Length * count);
        for (var b = 0; b < bundles.Length; b++)
        {
            for (var n = 0; n < modes; n++)
            {
                var h = H(b, n, modes);
                var factor = n % 2 == 0 ? even : odd;
                for (var v = 0; v < count && factor != 0; v++)
                {
                    _rows[b * count + v] += h[v] * factor;
                }
            }
        }

        Accumulate(Floors, _rows, cell.Element.VectorMass, count, weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBorder(Cell cell, int side, EdgeLoss border)
    {
        var (element, layer, modes, size) = (cell.Element, cell.Layer, cell.Modes.Length, border.Size);
        var edge = model.Mesh.Edges[model.Mesh.Triangles[cell.Triangle].Edges[side]];
        var (length, turn, all) = (edge.Curve.Length, edge.Left == cell.Triangle ? 1 : -1, bundles.Length * size);
        Span<double> scalars = stackalloc double[_stride], x = stackalloc double[_stride], y = stackalloc double[_stride], curls = stackalloc double[_stride];
        Span<double> slopes = stackalloc double[model.Shapes.Order + 1];
        for (var q = 0; q < model.Shapes.AlongEdge.Length; q++)
        {
            var (t, weight) = model.Shapes.AlongEdge[q];

            // Where a triangle closes to a cusp its functions' H grows as one over its width, which no true current does.
            var open = element.Evaluate(model.Shapes.OnEdges[side][q], scalars, x, y, curls) / Math.Abs(element.Map.Straight);
            weight *= Math.Min(1, 16 * open * open);
            var along = turn / length * TriangleMap.Velocity(edge.Curve, t);
            for (var function = 0; function < slopes.Length; function++)
            {
                slopes[function] = turn / length * ShapeFunctions.OnEdge(function, t).Slope;
            }

            Reserve(ref _rows, 3 * all);
            for (var b = 0; b < bundles.Length; b++)
            {
                Span<Lanes> level = _rows.AsSpan(b * size), upright = _rows.AsSpan(all + b * size), floor = _rows.AsSpan(2 * all + b * size);
                for (var n = 0; n < modes; n++)
                {
                    var h = H(b, n, modes);
                    var (hx, hy) = (Dot(h, x[..element.Vectors]), Dot(h, y[..element.Vectors]));
                    level[n] = hy * along.X - hx * along.Y;
                    floor[n] = hx * along.X + hy * along.Y;
                    upright[n] = n == 0 ? Lanes.Zero : Dot(h, curls[..element.Curls]) * (1 / layer.Kappa(n));
                }

                for (var i = 0; i < cell.Lifts.Length; i++)
                {
                    var curl = upright[size - cell.Lifts.Length + i] = Dot(_lifted.AsSpan((i * bundles.Length + b) * _stride), curls[..element.Curls]);
                    for (var n = 1; n < modes; n++)
                    {
                        upright[n] += curl * (layer.Amplitude(n) * cell.Lifts[i].Overlap(layer, n));
                    }
                }

                for (var i = 0; cell.Tails[side] is { } tail && i < tail.Traces.Length; i++)
                {
                    var (trace, row) = (tail.Traces[i], layer.Modes + 1 + tail.Traces[i].Profile);
                    floor[row] = upright[row] += bundles[b][tail.Unknowns[i]] * (trace.Along * slopes[trace.Function]);
                }
            }

            if (border.HasWall)
            {
                Accumulate(Walls, _rows, border.Level, size, weight * length);
                Accumulate(Walls, _rows.AsSpan(all), border.Upright, size, weight * length);
            }

            if (cell.Tails[side] is not null)
            {
                Accumulate(Floors, _rows.AsSpan(2 * all), border.Floors, size, weight * length);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Dot(ReadOnlySpan<Lanes> coefficients, ReadOnlySpan<double> values)
    {
        Lanes sum = default;
        for (var i = 0; i < values.Length; i++)
        {
            sum = Vector512.MultiplyAddEstimate(coefficients[i], Vector512.Create(values[i]), sum);
        }

        return sum;
    }

    /// <summary>Adds weight × rowsᵀ form rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private unsafe void Accumulate(Lanes[] total, Span<Lanes> rows, double[] form, int size, double weight)
    {
        var product = stackalloc Lanes[size];
        fixed (Lanes* start = rows, sums = total)
        {
            for (var right = 0; right < bundles.Length; right++)
            {
                Piece.Multiply(form, size, rows[(right * size)..], new Span<Lanes>(product, size));
                for (var left = right; left < bundles.Length; left++)
                {
                    for (var lane = 0; lane < Bundles.Width; lane += 4)
                    {
                        Lanes a = default, b = default, c = default, d = default;
                        var values = (double*)(start + left * size) + lane;
                        for (var i = 0; i < size; i++, values += Bundles.Width)
                        {
                            a = Vector512.MultiplyAddEstimate(product[i], Vector512.Create(values[0]), a);
                            b = Vector512.MultiplyAddEstimate(product[i], Vector512.Create(values[1]), b);
                            c = Vector512.MultiplyAddEstimate(product[i], Vector512.Create(values[2]), c);
                            d = Vector512.MultiplyAddEstimate(product[i], Vector512.Create(values[3]), d);
                        }

                        var target = sums + (left * Bundles.Width + lane) * bundles.Length + right;
                        target[0] += a * weight;
                        target[bundles.Length] += b * weight;
                        target[2 * bundles.Length] += c * weight;
                        target[3 * bundles.Length] += d * weight;
                    }
                }
            }
        }
    }
}

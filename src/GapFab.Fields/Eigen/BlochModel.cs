using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Matching;

namespace GapFab.Fields.Eigen;

/// <summary>
/// A cell whose far sides repeat its near sides with a phase. The problem is Hermitian; with each unknown's real and
/// imaginary parts side by side it is real and symmetric, with every mode twice.
/// </summary>
internal sealed class BlochModel
{
    private readonly int[] _master;
    private readonly int[] _turns;
    private readonly int[][] _unknowns;
    private readonly Elimination _plan;

    public BlochModel(PeriodicCell cell, Band band, Resolution resolution, SolveOptions options)
    {
        // A step just beyond the seam is out of sight, so no mode may be dropped for its distance from one.
        Field = FieldModel.Of(cell.Map, cell.IsSeam, resolution with { Decay = double.PositiveInfinity }, band, true, options, cell.Outline);
        (_master, _turns) = (new int[Field.Count], new int[Field.Count]);
        var (mesh, starts, blockOf, known) = (Field.Mesh, new List<int> { 0 }, new int[Field.Homes.Count], new List<(Point2 At, Home Home, int Block)>());
        for (var b = 0; b < blockOf.Length; b++)
        {
            var (home, size, turns, at) = (Field.Homes[b], Field.Starts[b + 1] - Field.Starts[b], 0, (Point2?)null);
            if (home.Entity >= 0)
            {
                var place = home.Entity < mesh.Vertices.Length ? mesh.Vertices[home.Entity] : mesh.Edges[home.Entity - mesh.Vertices.Length].Curve.At(0.5);
                turns = (cell.Repeats[0] && place.X > cell.Outline.MaxX - 1e-7 ? 1 : 0) + (cell.Repeats[1] && place.Y > cell.Outline.MaxY - 1e-7 ? 2 : 0);
                at = cell.IsSeam(new(place, place)) ? place - new Point2(turns % 2 * cell.Outline.X.Length, turns / 2 * cell.Outline.Y.Length) : null;
            }

            var twin = at is not { } near ? -1 : known.FindIndex(other => (other.At - near).Length < 1e-6 && other.Home.Of == home.Of && other.Home.Mode == home.Mode);
            blockOf[b] = twin >= 0 ? known[twin].Block : starts.Count - 1;
            if (twin < 0)
            {
                known.AddRange(at is { } first ? [(first, home, blockOf[b])] : []);
                starts.Add(starts[^1] + 2 * size);
            }

            for (var i = 0; i < size; i++)
            {
                (_master[Field.Starts[b] + i], _turns[Field.Starts[b] + i]) = (starts[blockOf[b]] + 2 * i, turns);
            }
        }

        var blocks = Array.ConvertAll(Field.Pieces, piece => piece.Blocks.Select(block => blockOf[block]).Distinct().ToArray());
        _unknowns = Array.ConvertAll(blocks, own => own.SelectMany(block => Enumerable.Range(starts[block], starts[block + 1] - starts[block])).ToArray());
        _plan = new Elimination([.. starts], blocks, new bool[starts.Count - 1]);
        options.RequireMemory(Environment.ProcessorCount * (_plan.Bytes + 2500.0 * _plan.Count), "about");
    }

    public FieldModel Field { get; }

    /// <param name="phase">The lag over one period along x and along y, in half turns.</param>
    public Spectrum At(Point2 phase, CancellationToken cancel)
    {
        var wave = new Wave(this, phase);
        return new Spectrum(wave, k => new SparseFactor(_plan, new Shifted(wave, k * k), cancel), cancel);
    }

    /// <summary>xᵀ (K − k² M) x for a field at a phase. Its slope by the phase, for a mode, is that of k².</summary>
    public double Stored(double[] field, Point2 phase, double k)
    {
        var (x, y) = (Bundles.Of([field])[0], new Lanes[field.Length]);
        new Wave(this, phase).Apply(x, y, Lanes.One, Lanes.One * (-k * k));
        return Bundles.Products([field], y)[0][0];
    }

    /// <summary>A mode's real and imaginary parts over the whole cell.</summary>
    public List<double[]> Unfold(double[] field, Point2 phase)
    {
        var factors = new Wave(this, phase).Factors;
        var whole = _master.Select((master, i) => factors[_turns[i]] * new Complex(field[master], field[master + 1])).ToList();
        return [[.. whole.Select(value => value.Real)], [.. whole.Select(value => value.Imaginary)]];
    }

    private sealed class Wave(BlochModel model, Point2 phase) : IPencil
    {
        private readonly Lanes[][] _work = [new Lanes[model.Field.Count], new Lanes[model.Field.Count], new Lanes[model.Field.WorkSize]];

        public BlochModel Model => model;

        public Complex[] Factors { get; } = Array.ConvertAll([0, phase.X, phase.Y, phase.X + phase.Y], lag => Complex.FromPolarCoordinates(1, -Math.PI * lag));

        public int Count => model._plan.Count;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Apply(Lanes[] x, Lanes[] y, Lanes stiffness, Lanes mass)
        {
            var (master, whole, product) = (model._master, _work[0], _work[1]);
            Array.Clear(y);
            for (var part = 0; part < 2; part++)
            {
                for (var i = 0; i < master.Length; i++)
                {
                    var row = Row(i, part);
                    (whole[i], product[i]) = (x[master[i]] * row.Real + x[master[i] + 1] * row.Imaginary, Lanes.Zero);
                }

                foreach (var piece in model.Field.Pieces)
                {
                    piece.Apply(whole, product, stiffness, mass, _work[2]);
                }

                for (var i = 0; i < master.Length; i++)
                {
                    var row = Row(i, part);
                    y[master[i]] += product[i] * row.Real;
                    y[master[i] + 1] += product[i] * row.Imaginary;
                }
            }
        }

        /// <summary>What an unknown's real (0) or imaginary (1) part takes from its master's two parts.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Complex Row(int unknown, int part)
        {
            var factor = Factors[model._turns[unknown]];
            return part == 0 ? new Complex(factor.Real, -factor.Imaginary) : new Complex(factor.Imaginary, factor.Real);
        }
    }

    private sealed class Shifted(Wave wave, double kSquared) : IElements
    {
        public int[] Unknowns(int element) => wave.Model._unknowns[element];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Fill(int element, Span<double> matrix)
        {
            var (model, folded) = (wave.Model, Unknowns(element));
            var (piece, size) = (model.Field.Pieces[element], folded.Length);
            var (count, plain) = (piece.Unknowns.Length, ArrayPool<double>.Shared.Rent(piece.Unknowns.Length * piece.Unknowns.Length));
            Span<int> places = stackalloc int[count];
            Span<Complex> factors = stackalloc Complex[count];
            for (var i = 0; i < count; i++)
            {
                (places[i], factors[i]) = (folded.AsSpan().IndexOf(model._master[piece.Unknowns[i]]), wave.Factors[model._turns[piece.Unknowns[i]]]);
            }

            piece.Fill(kSquared, plain);
            matrix[..(size * size)].Clear();
            for (var i = 0; i < count; i++)
            {
                for (var j = 0; j < count; j++)
                {
                    var (value, at) = (Complex.Conjugate(factors[i]) * factors[j] * plain[i * count + j], places[i] * size + places[j]);
                    matrix[at] += value.Real;
                    matrix[at + 1] -= value.Imaginary;
                    matrix[at + size] += value.Imaginary;
                    matrix[at + size + 1] += value.Real;
                }
            }

            ArrayPool<double>.Shared.Return(plain);
        }
    }
}

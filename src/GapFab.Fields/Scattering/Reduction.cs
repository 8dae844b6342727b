using System.Numerics;
using GapFab.Fields.Algebra;
using GapFab.Fields.Matching;

namespace GapFab.Fields.Scattering;

/// <summary>
/// Builds the reduced model of a band from one factorisation. Each round corrects the model's own answer at the frequencies
/// where it last changed most, and keeps the corrections as fields. With plain ports this spans the Krylov space;
/// unlike a Krylov run, it also follows outlets whose admittance is no polynomial in k².
/// </summary>
internal sealed class Reduction
{
    private const int MostFields = 800;
    private const double Tolerance = 1e-4;

    private readonly FieldModel _model;
    private readonly Surroundings _surroundings;
    private readonly SparseForm[][] _forms;
    private readonly Lanes[] _bundle;
    private readonly Lanes[] _residual;
    private int _draws;

    /// <param name="wanted">The wavenumbers of the sweep, at which the model must settle.</param>
    public Reduction(FieldModel model, Surroundings surroundings, SparseFactor factor, double[] wanted, CancellationToken cancel)
    {
        (_model, _surroundings, _forms) = (model, surroundings, Outlets.Forms(model, surroundings.Enclosure, surroundings.Outlets));
        (_bundle, _residual, Space) = (new Lanes[model.Count], new Lanes[model.Count], new Subspace(model, _forms.Length));
        Seed(factor);

        var (band, probes) = (model.Scale.Band, new double[12]);
        for (var i = 0; i < probes.Length; i++)
        {
            probes[i] = (band.Low + band.High) / 2 + (band.High - band.Low) / 2 * Math.Cos(Math.PI * i / (probes.Length - 1));
        }

        // A few probes steer until they settle. Then the sweep's own points must hold still for a round too.
        var (before, checking) = ((Scatter[]?)null, false);
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            Result = Reduce();
            var (now, changes, order) = (Work.Map(probes.Length, i => Result.At(probes[i], default)), new double[probes.Length], new int[probes.Length]);
            for (var i = 0; i < probes.Length; i++)
            {
                (order[i], changes[i]) = (i, before is null || i >= before.Length ? -1 : -Differences.Largest(now[i].S, before[i].S));
            }

            Array.Sort(changes, order);
            Unsettled = -changes[0];
            if ((Unsettled < Tolerance && checking) || Space.Count > MostFields)
            {
                return;
            }

            if (Correct(factor, Array.ConvertAll(order, i => (probes[i], now[i]))) == 0)
            {
                Unsettled = 0;
                return;
            }

            if (Unsettled < Tolerance)
            {
                (checking, probes) = (true, [.. probes, .. wanted]);
                now = Work.Map(probes.Length, i => i < now.Length ? now[i] : Result.At(probes[i], default));
            }

            before = now;
        }
    }

    public Subspace Space { get; }

    public ReducedModel Result { get; }

    /// <summary>The largest change of any S-parameter in the last round.</summary>
    public double Unsettled { get; }

    /// <summary>Starts with the response to each outlet, less those that symmetry makes equal or zero.</summary>
    private void Seed(SparseFactor factor)
    {
        var (forms, classes) = (new List<SparseForm>(), new List<int>());
        var dense = new double[_model.Count];
        for (var c = 0; c < _forms.Length; c++)
        {
            var kept = new List<SparseForm>();
            foreach (var form in _forms[c])
            {
                for (var i = 0; i < form.Unknowns.Length; i++)
                {
                    dense[form.Unknowns[i]] = form.Weights[i];
                }

                var norm = Vectors.Norm(form.Weights);
                if (norm > 1e-10 && !kept.Exists(other => Math.Abs(other.Of(dense)) > (1 - 1e-10) * norm * Vectors.Norm(other.Weights)))
                {
                    kept.Add(form);
                    classes.Add(c);
                }

                Array.ForEach(form.Unknowns, unknown => dense[unknown] = 0);
            }

            forms.AddRange(kept);
        }

        for (var first = 0; first < forms.Count; first += Bundles.Width)
        {
            var lanes = classes.GetRange(first, Math.Min(Bundles.Width, forms.Count - first));
            Array.Clear(_residual);
            for (var lane = 0; lane < lanes.Count; lane++)
            {
                forms[first + lane].AddTo(_residual, Bundles.Each(i => i == lane ? 1 : 0));
            }

            Grow(factor, lanes, 1e-7);
        }
    }

    /// <summary>Each lane takes a frequency, a class and an arbitrary mix of the ports and of real and imaginary parts.</summary>
    private int Correct(SparseFactor factor, (double K, Scatter Answer)[] worstFirst)
    {
        var (classes, mixes) = (new List<int>(), new Complex[Bundles.Width][]);
        for (var lane = 0; lane < Bundles.Width; lane++)
        {
            classes.Add(lane % _forms.Length);
            mixes[lane] = new Complex[_surroundings.Ports];
            for (var p = 0; p < mixes[lane].Length; p++)
            {
                mixes[lane][p] = Complex.FromPolarCoordinates(1, Math.Pow(++_draws, 1.5));
            }
        }

        Lanes Mixed(int ofClass, Func<Scatter, Complex[][]> part, int index) => Bundles.Each(lane =>
        {
            var (sum, perPort) = (0.0, part(worstFirst[lane / _forms.Length].Answer));
            for (var p = 0; p < perPort.Length && classes[lane] == ofClass; p++)
            {
                sum += (mixes[lane][p] * perPort[p][index]).Real;
            }

            return sum;
        });

        var weights = new Lanes[Space.Count];
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = Mixed(Space.ClassOf[i], answer => answer.Weights, i);
        }

        Space.Combine(weights, _bundle);
        _model.Apply(_bundle, _residual, Lanes.One, Bundles.Each(lane => -Math.Pow(worstFirst[lane / _forms.Length].K, 2)));
        for (var c = 0; c < _forms.Length; c++)
        {
            for (var outlet = 0; outlet < _forms[c].Length; outlet++)
            {
                _forms[c][outlet].AddTo(_residual, Mixed(c, answer => answer.Currents, outlet));
            }
        }

        return Grow(factor, classes, 0.1);
    }

    private int Grow(SparseFactor factor, List<int> classes, double distinct)
    {
        factor.Solve(_residual, Bundles.Each(lane => lane < classes.Count && classes[lane] == 1 ? 0 : 1));
        return Space.Grow(_residual, classes, distinct);
    }

    private ReducedModel Reduce() => new(_surroundings, Space.Stiffness, Space.Mass, Outlets.Overlaps(_forms, Space));
}

internal static class Differences
{
    public static double Largest(Complex[,] a, Complex[,] b)
    {
        var largest = 0.0;
        for (var i = 0; i < a.GetLength(0); i++)
        {
            for (var j = 0; j < a.GetLength(1); j++)
            {
                largest = Math.Max(largest, (a[i, j] - b[i, j]).Magnitude);
            }
        }

        return largest;
    }
}

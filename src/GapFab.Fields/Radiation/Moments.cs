using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Radiation;

/// <summary>The outside at one wavenumber.</summary>
/// <param name="Admittance">Between the windows' waves.</param>
/// <param name="Leak">What the grid lets through the metal from the same waves set just inside it. The exact value is zero.</param>
/// <param name="Currents">For each wave, jηJ/k on the body: all the currents of one eighth after another.</param>
internal sealed record Outside(Complex[,] Admittance, Complex[,] Leak, Complex[][] Currents);

/// <summary>The method of moments for magnetic currents on a closed metal box, solved as eight classes of symmetry.</summary>
internal sealed class Moments
{
    private readonly Body _body;
    private readonly int _waves;
    private readonly int _even;
    private readonly Energies _own;
    private readonly Energies[] _metal;
    private readonly Illumination[] _driven;
    private readonly Complex[][][] _jumps;
    private readonly ConcurrentStack<(Complex[][][]? Matrices, SymmetricSystem System)> _spent = new();

    /// <param name="even">The bits of the mirrors about which only even fields are driven. The odd ones are left unsolved.</param>
    public Moments(Body body, Panel[] windows, int waves, int even)
    {
        (_body, _waves, _even, _own) = (body, waves, even, new Energies(windows, windows, waves));
        _metal = Work.Map(8, i => new Energies(body.Images[0], body.Images[i], body.Currents));
        _driven = Work.Map(8, i => new Illumination(body.Images[i], body.Currents, windows, waves));
        _jumps = ToClasses(Array.ConvertAll(_driven, reactions => reactions.Jump()));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outside Solve(Complex k, CancellationToken cancel)
    {
        var (spent, system) = _spent.TryPop(out var earlier) ? earlier : (null, new SymmetricSystem(_body.Currents, _waves));
        var (own, metal, fields) = (_own.At(k), Metal(k, spent), ToClasses(Array.ConvertAll(_driven, each => each.At(k))));
        var (admittance, leak, currents) = (new Complex[_waves, _waves], new Complex[_waves, _waves], new Complex[8][][]);
        for (var odd = 0; odd < 8; odd++)
        {
            cancel.ThrowIfCancellationRequested();
            var kept = (odd & _even) == 0 ? _body.CurrentsOf(odd) : [];
            var (outside, inside) = (Drive(odd, kept, fields[odd], -0.5), Drive(odd, kept, fields[odd], 0.5));
            var solved = system.Solve(metal[odd], kept, outside);
            currents[odd] = new Complex[_waves][];
            for (var a = 0; a < _waves; a++)
            {
                currents[odd][a] = new Complex[_body.Currents];
                for (var i = 0; i < kept.Length; i++)
                {
                    currents[odd][a][kept[i]] = solved[a][i];
                }

                for (var b = 0; b < _waves; b++)
                {
                    admittance[a, b] -= 8 * k * k * solved[a].Dot(0, kept.Length, outside[b], 0);
                    leak[a, b] -= 8 * k * k * solved[a].Dot(0, kept.Length, inside[b], 0);
                }
            }
        }

        _spent.Push((metal, system));
        var eighths = ToClasses(currents);
        var whole = new Complex[_waves][];
        for (var a = 0; a < _waves; a++)
        {
            whole[a] = new Complex[8 * _body.Currents];
            for (var eighth = 0; eighth < 8; eighth++)
            {
                eighths[eighth][a].CopyTo(whole[a], eighth * _body.Currents);
            }
        }

        return new Outside(Symmetric(admittance, own), Symmetric(leak, own), whole);
    }

    /// <summary>The sums and differences over three mirrors, in place. It also leads back from classes to eighths. Empty entries are passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[][][] ToClasses(Complex[][][] eighths)
    {
        foreach (var (low, high) in (ReadOnlySpan<(int, int)>)[(0, 1), (2, 3), (4, 5), (6, 7), (0, 2), (1, 3), (4, 6), (5, 7), (0, 4), (1, 5), (2, 6), (3, 7)])
        {
            for (var row = 0; row < eighths[high].Length; row++)
            {
                var (a, b) = (eighths[low][row], eighths[high][row]);
                for (var i = 0; i < a.Length; i++)
                {
                    (a[i], b[i]) = (a[i] + b[i], a[i] - b[i]);
                }
            }
        }

        return eighths;
    }

    private static Complex[,] Symmetric(Complex[,] induced, Complex[][] own)
    {
        var sum = new Complex[own.Length, own.Length];
        for (var a = 0; a < own.Length; a++)
        {
            for (var b = 0; b < own.Length; b++)
            {
                sum[a, b] = (induced[a, b] + induced[b, a] + own[a][b] + own[b][a]) / 2;
            }
        }

        return sum;
    }

    /// <summary>The matrix of each class that is solved. Images in a mirror with only even fields are summed as they come, which halves the memory.</summary>
    /// <param name="spent">An earlier result, whose memory is used again.</param>
    private Complex[][][] Metal(Complex k, Complex[][][]? spent)
    {
        var classes = spent ?? [.. Enumerable.Range(0, 8).Select(odd => new Complex[(odd & _even) == 0 ? _body.Currents : 0][])];
        foreach (var row in spent?.SelectMany(matrix => matrix) ?? [])
        {
            Array.Clear(row);
        }

        for (var image = 0; image < 8; image++)
        {
            _metal[image].At(k, classes[image & ~_even]);
        }

        foreach (var (current, norm) in _body.Dampers)
        {
            classes[0][current][current] += Complex.ImaginaryOne * k * norm;
        }

        return ToClasses(classes);
    }

    /// <summary>What each wave asks of one class's currents, when it lies just outside the metal (−½) or just inside it (½).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SplitVector[] Drive(int odd, int[] kept, Complex[][] field, double side)
    {
        var drives = Array.ConvertAll(new int[_waves], _ => new SplitVector(kept.Length));
        for (var i = 0; i < kept.Length; i++)
        {
            for (var a = 0; a < _waves; a++)
            {
                drives[a][i] = -0.125 * (field[kept[i]][a] + side * _jumps[odd][kept[i]][a].Real);
            }
        }

        return drives;
    }
}

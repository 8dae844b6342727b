using System.Numerics;
using System.Runtime.CompilerServices;
using GapFab.Fields.Algebra;
using GapFab.Fields.Loss;

namespace GapFab.Fields.Scattering;

/// <summary>The part at one frequency.</summary>
/// <param name="Weights">For a unit wave into each port, the coefficients of the model's fields.</param>
/// <param name="Currents">For each port, what flows into each outlet, less the drive.</param>
/// <param name="Leaked">For each port, the part of its power that leaves through open sides.</param>
/// <param name="Converted">The part that leaves in the ports' higher modes.</param>
/// <param name="Imbalance">The most by which the power that leaves and the power lost in the walls miss the power that enters.</param>
internal sealed record Scatter(Complex[,] S, Complex[][] Weights, Complex[][] Currents, double[] Leaked, double[] Converted, double Imbalance);

/// <summary>The field equations on a few dozen fields that span the part's response over a band.</summary>
/// <param name="Overlaps">Each outlet's form on each field.</param>
internal sealed record ReducedModel(Surroundings Surroundings, double[][] Stiffness, double[][] Mass, double[][] Overlaps, WallCurrents? Currents = null)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Scatter At(double k, Skin skin)
    {
        var (size, ports, outlets) = (Stiffness.Length, Surroundings.Ports, Overlaps.Length);
        var (system, admittance, scales) = (new ComplexSystem(size, ports), Surroundings.Admittance(k, skin), new Complex[ports]);
        var loaded = new ComplexSystem(Math.Max(size, outlets), 0);
        for (var a = 0; a < outlets; a++)
        {
            for (var b = 0; b < outlets; b++)
            {
                loaded.Add(a, admittance[a, b], Overlaps[b]);
            }
        }

        for (var p = 0; p < ports; p++)
        {
            scales[p] = Complex.Sqrt(admittance[p, p] / Complex.ImaginaryOne);
        }

        for (var i = 0; i < size; i++)
        {
            system.Add(i, 1, Stiffness[i]);
            system.Add(i, -k * k, Mass[i]);
            if (Currents is not null)
            {
                system.Add(i, -skin.Floors, Currents.Floors[i]);
                system.Add(i, -skin.Walls, Currents.Walls[i]);
            }

            for (var a = 0; a < outlets; a++)
            {
                system.Add(i, Overlaps[a][i], loaded.Real(a)[..size]);
                system.Add(i, new Complex(0, Overlaps[a][i]), loaded.Imaginary(a)[..size]);
            }

            for (var p = 0; p < ports; p++)
            {
                system.SetSide(i, p, new Complex(0, 2) * scales[p] * Overlaps[p][i]);
            }
        }

        return Read(system.Solve(), admittance, scales, k, skin);
    }

    /// <summary>
    /// Refers S from the lossy guides' complex admittances to those of lossless feeds, so that |S|² is power.
    /// The two differ by about 1e-4, so first order is enough.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[,] InPowerWaves(Complex[,] s, Complex[,] admittance, double k)
    {
        var (result, ports) = ((Complex[,])s.Clone(), s.GetLength(0));
        for (var p = 0; p < ports; p++)
        {
            var lossless = Surroundings.Wave(p, k, default).Admittance;
            var mismatch = (admittance[p, p] - lossless) / (admittance[p, p] + lossless);
            result[p, p] -= mismatch;
            for (var i = 0; i < ports * ports; i++)
            {
                result[i / ports, i % ports] += s[i / ports, p] * mismatch * s[p, i % ports];
            }
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Scatter Read(Complex[][] weights, Complex[,] admittance, Complex[] scales, double k, Skin skin)
    {
        var (ports, outlets, imbalance) = (scales.Length, Overlaps.Length, 0.0);
        var (s, currents, leaked, converted) = (new Complex[ports, ports], new Complex[ports][], new double[ports], new double[ports]);
        var (voltages, real, imaginary, shifts) = (new Complex[outlets], new double[Stiffness.Length], new double[Stiffness.Length], new Complex[ports]);
        for (var p = 0; p < ports; p++)
        {
            shifts[p] = Surroundings.ToOutline(p, k, skin);
        }

        for (var p = 0; p < ports; p++)
        {
            for (var i = 0; i < real.Length; i++)
            {
                (real[i], imaginary[i]) = (weights[p][i].Real, weights[p][i].Imaginary);
            }

            for (var a = 0; a < outlets; a++)
            {
                voltages[a] = new Complex(Vectors.Dot(Overlaps[a], real), Vectors.Dot(Overlaps[a], imaginary));
            }

            currents[p] = new Complex[outlets];
            currents[p][p] = new Complex(0, -2) * scales[p];
            var (balance, entering) = (0.0, Math.Pow(shifts[p].Magnitude, 2));
            for (var a = 0; a < outlets; a++)
            {
                for (var b = 0; b < outlets; b++)
                {
                    currents[p][a] += admittance[a, b] * voltages[b];
                }

                var power = (Complex.Conjugate(voltages[a]) * currents[p][a]).Imaginary;
                balance += power;
                if (a < ports)
                {
                    s[a, p] = (scales[a] * voltages[a] - (a == p ? 1 : 0)) * shifts[a] * shifts[p];
                }
                else
                {
                    (a < Surroundings.Guided ? converted : leaked)[p] += power * entering;
                }
            }

            for (var i = 0; Currents is not null && i < real.Length; i++)
            {
                balance -= skin.Floors.Imaginary * (real[i] * Vectors.Dot(Currents.Floors[i], real) + imaginary[i] * Vectors.Dot(Currents.Floors[i], imaginary))
                    + skin.Walls.Imaginary * (real[i] * Vectors.Dot(Currents.Walls[i], real) + imaginary[i] * Vectors.Dot(Currents.Walls[i], imaginary));
            }

            imbalance = Math.Max(imbalance, Math.Abs(balance));
        }

        return new Scatter(InPowerWaves(s, admittance, k), weights, currents, leaked, converted, imbalance);
    }
}

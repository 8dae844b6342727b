using System.Runtime.CompilerServices;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Height;

/// <summary>
/// Sums over a layer's tail between every two of some profiles, for the modes near one κ. What a mode does in plan
/// changes smoothly with 1/κ, so it is worked out for a few such rungs and each mode is shared between the nearest two.
/// </summary>
/// <param name="Magnetic">The spectra's products, weighted by about κ.</param>
/// <param name="Electric">Likewise; the two differ at order k².</param>
/// <param name="Flat">Unweighted.</param>
/// <param name="Short">Weighted by 1/γ.</param>
internal sealed record TailSums(double Gamma, double[,] Magnetic, double[,] Electric, double[,] Flat, double[,] Short)
{
    private static readonly double[] Rungs = [1, 0.6, 0.3, 0.1, 0.005];

    /// <summary>The weights of a layer's modes in each sum of each rung.</summary>
    /// <param name="k">The wavenumber about which the tail's weak dependence on frequency is made linear in k².</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[][] Weights(Layer layer, double k)
    {
        var weights = new double[4 * Rungs.Length][];
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = new double[layer.Last + 1];
        }

        var (first, rung) = (Decay(layer.Kappa(layer.Modes + 1), k), 0);
        for (var n = layer.Modes + 1; n <= layer.Last; n++)
        {
            var (kappa, gamma) = (layer.Kappa(n), Decay(layer.Kappa(n), k));
            while (rung < Rungs.Length - 2 && first / gamma < Rungs[rung + 1])
            {
                rung++;
            }

            var onward = Math.Clamp((Rungs[rung] - first / gamma) / (Rungs[rung] - Rungs[rung + 1]), 0, 1);
            for (var r = rung; r <= rung + 1; r++)
            {
                var share = r == rung ? 1 - onward : onward;
                weights[4 * r][n] = share * layer.Beyond(n) * (gamma + k * k / (2 * gamma));
                weights[4 * r + 1][n] = share * layer.Beyond(n) * kappa * kappa / gamma;
                (weights[4 * r + 2][n], weights[4 * r + 3][n]) = (share, share / gamma);
            }
        }

        return weights;
    }

    public static TailSums[] Of(Layer layer, Profiles[] profiles, double[][] weights, double k)
    {
        var (spectra, sums) = (layer.Spectra(profiles), new TailSums[Rungs.Length]);
        for (var r = 0; r < sums.Length; r++)
        {
            double[,] Sum(int kind) => Vectors.Gram(spectra, weights[4 * r + kind]);
            sums[r] = new TailSums(Decay(layer.Kappa(layer.Modes + 1), k) / Rungs[r], Sum(0), Sum(1), Sum(2), Sum(3));
        }

        return sums;
    }

    private static double Decay(double kappa, double k) => Math.Sqrt(kappa * kappa - k * k);
}

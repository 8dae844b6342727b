using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using GapFab.Design;
using GapFab.Fields.Algebra;

namespace GapFab.Fields.Height;

/// <summary>
/// Air between one floor and one ceiling, and its parallel-plate modes. Those up to <see cref="Modes"/> are solved in plan.
/// The higher ones, its tail, die so near a step that they are summed there in closed form.
/// </summary>
internal sealed class Layer
{
    private readonly ConcurrentDictionary<Aperture, double[][]> _apertures = new();
    private readonly ConcurrentDictionary<Profiles, double[][]> _profiles = new();

    /// <param name="apertures">All that open into this layer. The narrowest sets how far the tail is summed.</param>
    public Layer(Interval z, int modes, IEnumerable<Aperture> apertures)
    {
        (Z, Modes, Last) = (z, modes, modes);
        foreach (var aperture in apertures)
        {
            // A Bessel function takes its asymptotic form only past the square of its order.
            var reach = Math.Max(311.7, 1.13 * Math.Pow(aperture.Degree(aperture.Count), 2));
            Last = Math.Max(Last, (int)Math.Clamp(reach * z.Length / (Math.PI * aperture.HalfWidth), 8 * modes + 8, 100_000));
        }
    }

    public Interval Z { get; }

    public int Modes { get; }

    /// <summary>The last mode that is summed.</summary>
    public int Last { get; }

    /// <summary>The mode's wavenumber in height.</summary>
    public double Kappa(int mode) => mode * Math.PI / Z.Length;

    /// <summary>The peak of a mode's cosine or sine when its square integrates to one.</summary>
    public double Amplitude(int mode) => Math.Sqrt((mode == 0 ? 1 : 2) / Z.Length);

    public bool Holds(Interval heights) => Z.Min <= heights.Min && heights.Max <= Z.Max;

    /// <summary>
    /// A mode's weight in a sum of energies. Their terms fall as n^(-7/3), so counting the last octave more heavily stands for all beyond it.
    /// </summary>
    public double Beyond(int mode) => 2 * mode > Last ? 1.657963 : 1;

    /// <summary>The products of spectra as the electrostatic energy of a half-space weighs them.</summary>
    public double[,] Energies(double[][] spectra)
    {
        var weights = new double[Last + 1];
        for (var n = 1; n <= Last; n++)
        {
            weights[n] = Kappa(n) * Beyond(n);
        }

        return Vectors.Gram(spectra, weights);
    }

    /// <summary>For each function of E_z its share of each mode: of E_z itself for mode 0, and of its potential for the others.</summary>
    public double[][] Spectra(Aperture aperture) => _apertures.GetOrAdd(aperture, Transform);

    public double[][] Spectra(Profiles profiles) => _profiles.TryGetValue(profiles, out var known) ? known : _profiles.GetOrAdd(profiles, Mix(profiles));

    public double[][] Spectra(Profiles[] profiles) => [.. profiles.SelectMany(Spectra)];

    private double[][] Mix(Profiles profiles)
    {
        var primitives = profiles.Apertures.SelectMany(Spectra).ToArray();
        return Array.ConvertAll(profiles.Mixes, mix =>
        {
            var spectrum = new double[Last + 1];
            for (var i = 0; i < mix.Length; i++)
            {
                Vectors.Add(spectrum, mix[i], primitives[i]);
            }

            return spectrum;
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Transform(Aperture aperture)
    {
        var spectra = new double[aperture.Count][];
        for (var j = 0; j < spectra.Length; j++)
        {
            spectra[j] = new double[Last + 1];
        }

        Span<double> bessel = stackalloc double[aperture.Degree(aperture.Count - 1) + 1];
        for (var n = 0; n <= Last; n++)
        {
            Bessel.Scaled(Kappa(n) * aperture.HalfWidth, bessel);
            var (sin, cos) = Math.SinCos(Kappa(n) * (aperture.Centre - Z.Min));
            var scale = Amplitude(n) / (n == 0 ? 1 : Kappa(n));
            for (var j = 0; j < spectra.Length; j++)
            {
                var degree = aperture.Degree(j);
                spectra[j][n] = scale * bessel[degree] * (degree % 2 == 0 ? cos : -sin) * (degree % 4 < 2 ? 1 : -1);
            }
        }

        return spectra;
    }
}

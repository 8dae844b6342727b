using GapFab.Design;

namespace GapFab.Fields.Height;

/// <summary>
/// The heights over which air passes a step, and how many functions describe E_z there. They are Gegenbauer polynomials
/// weighted by the r^(-1/3) of a square metal edge. At an end without an edge, where floor or ceiling runs on, they are mirrored.
/// The first has unit integral and the others none, so that their integrals, which go as r^(2/3), describe E along the step.
/// </summary>
internal sealed record Aperture(Interval Z, bool EdgeBelow, bool EdgeAbove, int Count)
{
    public bool Mirrored => EdgeBelow != EdgeAbove;

    public double Centre => !Mirrored ? Z.Middle : EdgeBelow ? Z.Max : Z.Min;

    public double HalfWidth => Mirrored ? Z.Length : Z.Length / 2;

    public int Degree(int function) => Mirrored ? 2 * function : function;
}

/// <summary>
/// The functions of height at one edge or vertex of the mesh, each a mix of the functions of a few apertures, taken in order.
/// The first has unit integral and the others none.
/// </summary>
internal sealed class Profiles(Aperture[] apertures, double[][] mixes)
{
    public Aperture[] Apertures { get; } = apertures;

    public double[][] Mixes { get; } = mixes;

    public Interval Z => Apertures[0].Z;

    public int Count => Mixes.Length;

    /// <summary>
    /// The first aperture's functions, and what the others add to them. An edge needs the functions of a narrower aperture at its end,
    /// or that aperture's crowded field would reach all along it.
    /// </summary>
    public static Profiles Of(Aperture[] apertures)
    {
        var layer = new Layer(apertures[0].Z, 0, apertures);
        var primitives = new List<double[]>();
        var candidates = new List<double[]>();
        var total = apertures.Sum(aperture => aperture.Count);
        foreach (var aperture in apertures)
        {
            for (var j = 0; j < aperture.Count; j++)
            {
                var mix = new double[total];
                mix[0] = j == 0 ? -1 : 0;
                mix[primitives.Count + j] += 1;
                candidates.Add(mix);
            }

            primitives.AddRange(layer.Spectra(aperture));
        }

        var gram = layer.Energies([.. primitives]);
        double Product(double[] a, double[] b)
        {
            var sum = 0.0;
            for (var i = 0; i < total * total; i++)
            {
                sum += a[i / total] * gram[i / total, i % total] * b[i % total];
            }

            return sum;
        }

        candidates[0][0] = 1;
        var kept = new List<double[]>();
        for (var i = 1; i < total; i++)
        {
            var (mix, before) = (candidates[i], Product(candidates[i], candidates[i]));
            kept.ForEach(old => Algebra.Vectors.Add(mix, -Product(mix, old), old));
            var left = Product(mix, mix);
            if (i < apertures[0].Count || left > Math.Max(0.01 * before, 1e-5))
            {
                Algebra.Vectors.Scale(mix, 1 / Math.Sqrt(left));
                kept.Add(mix);
            }
        }

        return new Profiles(apertures, [candidates[0], .. kept]);
    }
}

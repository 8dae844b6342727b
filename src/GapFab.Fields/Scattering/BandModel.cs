using GapFab.Fields.Algebra;
using GapFab.Fields.Loss;
using GapFab.Fields.Matching;

namespace GapFab.Fields.Scattering;

/// <summary>One band solved at one level of refinement.</summary>
/// <param name="Unsettled">The largest change of an S-parameter in the last round of the reduction.</param>
internal sealed record BandModel(FieldModel Field, Subspace Space, ReducedModel Reduced, double Unsettled)
{
    private const int MostChecked = 201;

    public static BandModel Solve(Enclosure enclosure, double[] gigahertz, Resolution resolution, SolveOptions options)
    {
        var band = Band.Gigahertz(gigahertz[0], gigahertz[^1]);
        options.Progress?.Invoke("meshing");
        var model = FieldModel.Of(enclosure.Map, enclosure.IsFree, resolution, band, false, options, faces: enclosure.OpenFaces);
        var plan = model.Plan(enclosure.IsOnSplit);
        options.Progress?.Invoke(FormattableString.Invariant($"factoring {model.Count} unknowns"));
        var wanted = new double[Math.Min(MostChecked, gigahertz.Length)];
        for (var i = 0; i < wanted.Length; i++)
        {
            wanted[i] = Band.PerGigahertz * gigahertz[(int)((long)i * gigahertz.Length / wanted.Length)];
        }

        Reduction reduction;
        using (var factor = model.Factor(plan, band.Centre, options))
        {
            options.Progress?.Invoke("sweeping");
            reduction = new Reduction(model, new Surroundings(enclosure, band, resolution, options.Cancel), factor, wanted, options.Cancel);
        }

        var currents = options.WallLoss ? WallCurrents.Between(model, reduction.Space) : null;
        return new BandModel(model, reduction.Space, reduction.Result with { Currents = currents }, reduction.Unsettled);
    }
}

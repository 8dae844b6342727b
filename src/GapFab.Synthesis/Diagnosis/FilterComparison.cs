using GapFab.Design;
using GapFab.Synthesis.Extraction;
using GapFab.Synthesis.Prototypes;

namespace GapFab.Synthesis.Diagnosis;

/// <summary>The coupling matrices of a filter as predicted and as measured, in the same form and band.</summary>
internal sealed record FilterComparison(FilterModel Predicted, FilterModel Measured)
{
    private const int HighestOrder = 12;

    /// <summary>In units of half the bandwidth: far enough for the transmission zeros, and near enough for the model to hold.</summary>
    private const double Window = 3;

    /// <summary>Null unless a matrix of some order fits the prediction, and the measurement has enough points for it.</summary>
    /// <param name="measured">With its feed lines taken off.</param>
    /// <param name="predict">The response at any frequencies within those that were measured.</param>
    public static FilterComparison? Of(Func<double[], Network> predict, Network measured, Interval edges)
    {
        var band = Passband.Between(edges);
        var near = measured.Frequencies.Zip(measured.S).Where(point => Math.Abs(band.Omega(point.First)) <= Window).ToList();
        measured = new([.. near.Select(point => point.First)], [.. near.Select(point => point.Second)]);
        var predicted = new Lazy<Network>(() => predict(new Sweep(near[0].First, near[^1].First, 101).Frequencies()));
        var model = Enumerable.Range(1, HighestOrder).TakeWhile(order => 4 * order + 10 <= near.Count)
            .Select(order => MatrixFit.Extract(predicted.Value, band, order)).FirstOrDefault(fit => fit.Misfit < 0.01);
        if (model is null)
        {
            return null;
        }

        // The prediction is fitted again at the measured points, so that both have the same bias.
        model = MatrixFit.Refit(predict([.. measured.Frequencies]), model);

        // Starting from the prediction keeps its signs. A filter that is far off needs a start of its own.
        var refitted = MatrixFit.Refit(measured, model);
        var best = refitted.Misfit > 0.02 && MatrixFit.Extract(measured, band, model.Matrix.Order) is var afresh && afresh.Misfit < 0.8 * refitted.Misfit ? afresh : refitted;
        return double.IsFinite(best.Misfit) ? new(model, best) : null;
    }
}

using GapFab.Design;
using GapFab.Fields.Eigen;
using GapFab.Geometry;

namespace GapFab.Workflow;

/// <summary>The directions in which a design's outline repeats.</summary>
public enum Periodicity
{
    /// <summary>Both: an endless lattice.</summary>
    Lattice,

    /// <summary>An endless line along x, closed by metal at its sides.</summary>
    AlongX,

    /// <summary>An endless line along y, closed by metal at its sides.</summary>
    AlongY,
}

public static partial class Shop
{
    /// <summary>Takes a design's outline as one period, and finds its modes and stopbands within the sweep.</summary>
    /// <exception cref="InputException">The design has no sweep.</exception>
    /// <exception cref="LimitException">The verifier refuses the cell.</exception>
    public static StopbandResult Stopband(
        GapDesign design, Periodicity periodicity = Periodicity.Lattice, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        var job = new Job(design, options ?? new(), progress, cancellation);
        var (plates, range) = (job.Design.Plates, job.RequireRange());
        var cell = PeriodicCell.Of(job.Solved, new Box2(plates.X.Min, plates.Y.Min, plates.X.Max, plates.Y.Max), periodicity != Periodicity.AlongY, periodicity != Periodicity.AlongX);
        var dispersion = Dispersion.Of(cell, range, job.Solving("Finding the Bloch modes"));
        return new StopbandResult(job, dispersion, periodicity == Periodicity.Lattice ? null : LineModes.Of(dispersion, job.Walls, cancellation));
    }

    /// <summary>Finds every resonance within the sweep, with metal closing the ports and the sides.</summary>
    /// <exception cref="InputException">The design has no sweep.</exception>
    /// <exception cref="LimitException">The verifier refuses the part.</exception>
    public static ResonanceResult Resonances(GapDesign design, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        var job = new Job(design, options ?? new(), progress, cancellation);
        return new ResonanceResult(job, Fields.Eigen.Resonances.Of(job.Solved, job.RequireRange(), job.Walls, job.Solving("Finding the resonances")));
    }
}

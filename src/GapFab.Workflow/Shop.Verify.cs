using GapFab.Design;
using GapFab.Formats;

namespace GapFab.Workflow;

public static partial class Shop
{
    /// <summary>Predicts a design's S-parameters.</summary>
    /// <param name="design">The design. It needs ports and a sweep.</param>
    /// <param name="touchstone">The Touchstone file to write, or null for none.</param>
    /// <param name="options">The process, for its surface, and the accuracy.</param>
    /// <param name="progress">Told of each step in a few words.</param>
    /// <param name="cancellation">Stops the solve.</param>
    /// <exception cref="InputException">The design has nothing to solve, or the file cannot be written.</exception>
    /// <exception cref="LimitException">The verifier refuses the part.</exception>
    public static VerifyResult Verify(GapDesign design, string? touchstone = null, ShopOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        Fields.WarmUp.Start();
        var job = new Job(design, options ?? new(), progress, cancellation);
        if (job.Design.Ports.Count == 0)
        {
            throw new InputException(design.FileName, null, "The design has no ports, so it has no S-parameters.", "Add \"ports\", or use \"gapfab resonances\" or \"gapfab stopband\".");
        }

        // Other programs take the number of ports from the name, and would misread the file.
        var (wanted, given) = (TouchstoneWriter.Extension(job.Design.Ports.Count), Path.GetExtension(touchstone)?.ToLowerInvariant());
        if (given is ['.', 's', .. var digits, 'p'] && digits.Length > 0 && digits.All(char.IsAsciiDigit) && given != wanted)
        {
            throw new InputException(touchstone, null, "The name gives the wrong number of ports for this design.", $"End it in {wanted}.");
        }

        var verification = Verification.Of(job, job.Solved, job.Options.AsMade ? "as made" : "as drawn");
        if (touchstone is not null)
        {
            OutputFile.Write(touchstone, verification.WriteTouchstone);
        }

        return new VerifyResult(verification);
    }
}

using GapFab.Design.Processes;

namespace GapFab.Workflow;

/// <summary>How a part is to be made.</summary>
public sealed record ShopOptions
{
    /// <summary>A built-in process, or the path of a process file.</summary>
    public string Process { get; init; } = ProcessFile.Default;

    /// <summary>The path of the shop's tool library, or null for the process's own cutters.</summary>
    public string? Tools { get; init; }

    /// <summary>A built-in post, or the path of a post file.</summary>
    public string Post { get; init; } = "haas";

    /// <summary>Whether <see cref="Shop.Verify"/> solves the part as its process leaves it, and not as drawn.</summary>
    public bool AsMade { get; init; }

    /// <summary>Whether a tool library that gives no unit is in inches; null to go by what it holds.</summary>
    public bool? InchTools { get; init; }

    /// <summary>The reach, in diameters, of a cutter whose library gives none; null for its flute length.</summary>
    public double? ToolReach { get; init; }

    /// <summary>Whether programs are in inches; null for the post's own unit.</summary>
    public bool? InchPrograms { get; init; }

    /// <summary>Whether finishing passes take the control's radius offset, even if the process does not ask for it.</summary>
    public bool WearCompensation { get; init; }

    /// <summary>Whether a build solves the response of a design that has ports.</summary>
    public bool Verify { get; init; } = true;

    /// <summary>Whether a build finds the tolerances that a yield of 95 % needs, and puts them on its sheets and drawings.</summary>
    public bool Tolerances { get; init; }

    /// <summary>How finely the verifier solves.</summary>
    public Accuracy Accuracy { get; init; } = Accuracy.Normal;

    /// <summary>The frequency of the report's field map, or null for the one at which most power passes.</summary>
    public double? FieldGhz { get; init; }

    /// <summary>Set by a watch: the number by which the report tells that a later build has replaced it.</summary>
    internal long? LiveBuild { get; init; }

    internal Fabrication.Milling.LibraryHints LibraryHints => new(InchTools is { } inch ? inch ? 25.4 : 1 : null, ToolReach);
}

using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fields;
using GapFab.Geometry;

namespace GapFab.Synthesis.Tuning;

/// <summary>How the part is to be made and solved, and whom to tell of progress.</summary>
/// <param name="Process">With the shop's own cutters, if it has named them.</param>
/// <param name="Made">From the part as drawn to the part as made.</param>
internal sealed record Making(Process Process, Func<Part, Part> Made, WallImpedance Walls, Refinement Refinement, Action<string> Say, CancellationToken Cancel);

namespace GapFab.Design;

/// <summary>A thread, and the recess that sinks the head of its socket cap screw.</summary>
internal sealed record Screw(ScrewThread Thread, Counterbore Head);

/// <summary>Coarse metric and unified threads, in mm.</summary>
internal static class Threads
{
    public static Screw[] All { get; } =
    [
        Make("M1.6", 1.6, 0.35, 1.25, 1.8, 3.5),
        Make("M2", 2, 0.4, 1.6, 2.4, 4.4),
        Make("M2.5", 2.5, 0.45, 2.05, 2.9, 5.5),
        Make("M3", 3, 0.5, 2.5, 3.4, 6.5),
        Make("M4", 4, 0.7, 3.3, 4.5, 8),
        Make("M5", 5, 0.8, 4.2, 5.5, 10),
        Make("M6", 6, 1, 5, 6.6, 11),
        Make("0-80", 1.524, 25.4 / 80, 1.19, 1.8, 3.2),
        Make("2-56", 2.184, 25.4 / 56, 1.78, 2.45, 4.8),
        Make("4-40", 2.845, 25.4 / 40, 2.26, 3, 5.6),
        Make("6-32", 3.505, 25.4 / 32, 2.7, 3.8, 7.1),
        Make("8-32", 4.166, 25.4 / 32, 3.45, 4.5, 7.9),
        Make("10-32", 4.826, 25.4 / 32, 4.04, 5.1, 9.5),
    ];

    /// <summary>Takes <c>#4-40 UNC</c> for <c>4-40</c>, and <c>M3x0.5</c> for <c>M3</c>.</summary>
    public static Screw? Find(string name)
    {
        var typed = Spelling.Fold(name).TrimStart('#').Replace(',', '.').Replace('*', 'x');
        return Array.Find(All, screw => Spelling.Fold(screw.Thread.Name) is var known
            && (typed == known || typed == known + "unc" || typed == known + "unf" || typed == $"{known}x{NumberText.Exact(screw.Thread.Pitch)}"));
    }

    // A cap screw's head is as high as its thread is wide.
    private static Screw Make(string name, double major, double pitch, double tapDrill, double clearance, double recess) =>
        new(new ScrewThread(name, major, pitch, tapDrill, clearance), new Counterbore(recess, Math.Round(major + 0.3, 1)));
}

namespace GapFab.Cli;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>The part fails a check or a limit.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;

    /// <summary>A fault in GapFab itself.</summary>
    public const int Fault = 3;

    /// <summary>What shells report for Ctrl-C.</summary>
    public const int Interrupted = 130;
}

namespace GapFab.Design;

/// <summary>A valid design that GapFab cannot handle, or not within a limit. The message gives the cause and a remedy.</summary>
public sealed class LimitException : Exception
{
    internal LimitException(string message)
        : base(message)
    {
    }
}

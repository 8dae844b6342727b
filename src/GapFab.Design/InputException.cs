namespace GapFab.Design;

/// <summary>A file or argument that cannot be used. The message gives the file, the place, the cause and a likely fix.</summary>
public sealed class InputException : Exception
{
    internal InputException(string? file, int? line, string cause, string remedy)
        : base(FormattableString.Invariant($"{file}{(line is null ? "" : ":")}{line}{(file is null ? "" : ": ")}{cause} {remedy}"))
    {
        File = file;
        Line = line;
    }

    /// <summary>The file at fault, if the fault is in a file.</summary>
    public string? File { get; }

    /// <summary>The line at fault, counted from 1, if one is known.</summary>
    public int? Line { get; }
}
